/** The schemes of the biharmonic model. */
@NullMarked
package org.irbf.plate.internal;

import org.jspecify.annotations.NullMarked;
