/**
 * Approximation along one line: integrated bases, the derivative matrices they give, and the
 * polynomial stencils used for preconditioning, interpolation and quadrature.
 */
@NullMarked
package org.irbf.internal.line;

import org.jspecify.annotations.NullMarked;
