/**
 * Boundary integrals for the Laplace, biharmonic and Stokes operators on any region. A {@link
 * org.irbf.internal.discretisation.integral.Boundary} carries the densities, {@link
 * org.irbf.internal.discretisation.integral.Layers} integrates kernels over it, and a {@link
 * org.irbf.internal.discretisation.integral.Volume} supplies the volume terms. Nonlinear terms are
 * sources, which the shared Newton solver finds.
 */
@NullMarked
package org.irbf.internal.discretisation.integral;

import org.jspecify.annotations.NullMarked;
