/** Galerkin's scheme for a solid: its grids, elements, loads and equations of equilibrium. */
@NullMarked
package org.irbf.solid.internal.continuum.weakform;

import org.jspecify.annotations.NullMarked;
