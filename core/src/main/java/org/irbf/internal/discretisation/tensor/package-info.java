/** Tensor grids on rectangles, whose derivatives are products with line operators. */
@NullMarked
package org.irbf.internal.discretisation.tensor;

import org.jspecify.annotations.NullMarked;
