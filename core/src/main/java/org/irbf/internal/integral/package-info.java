/**
 * Boundary integrals for the Laplace, biharmonic and Stokes operators on any region. A {@link
 * org.irbf.internal.integral.Boundary} carries the densities, {@link
 * org.irbf.internal.integral.Layers} integrates kernels over it, and a {@link
 * org.irbf.internal.integral.Volume} supplies the volume terms. Nonlinear terms are sources, which
 * the shared Newton solver finds.
 */
@NullMarked
package org.irbf.internal.integral;

import org.jspecify.annotations.NullMarked;
