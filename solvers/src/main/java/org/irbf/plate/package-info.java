/** Thin plates, and other problems of the biharmonic operator. */
@NullMarked
package org.irbf.plate;

import org.jspecify.annotations.NullMarked;
