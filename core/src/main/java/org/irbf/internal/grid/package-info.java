/** Tensor grids on rectangles, whose derivatives are products with line operators. */
@NullMarked
package org.irbf.internal.grid;

import org.jspecify.annotations.NullMarked;
