/** Steady incompressible flow. Start from {@link org.irbf.flow.NavierStokes}. */
@NullMarked
package org.irbf.flow;

import org.jspecify.annotations.NullMarked;
