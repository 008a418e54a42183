/** Solving on ever finer grids, and the error estimates that come from comparing them. */
@NullMarked
package org.irbf.internal.analysis.refinement;

import org.jspecify.annotations.NullMarked;
