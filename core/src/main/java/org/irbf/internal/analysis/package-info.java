/**
 * Analyses, which know no physics and no grid: GMRES, Newton's method, continuation, refinement and
 * error estimates.
 */
@NullMarked
package org.irbf.internal.analysis;

import org.jspecify.annotations.NullMarked;
