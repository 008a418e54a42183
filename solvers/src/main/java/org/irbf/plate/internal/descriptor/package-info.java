/** The descriptor of the biharmonic model. */
@NullMarked
package org.irbf.plate.internal.descriptor;

import org.jspecify.annotations.NullMarked;
