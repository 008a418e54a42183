/**
 * From equations to a discrete system. A model states {@link org.irbf.internal.system.Equations}
 * once; a {@link org.irbf.internal.system.Discretisation} supplies nodes and derivatives; the
 * residual, the Jacobian and both linear solvers follow from the two.
 */
@NullMarked
package org.irbf.internal.system;

import org.jspecify.annotations.NullMarked;
