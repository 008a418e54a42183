/**
 * The schemes of elasticity and plasticity. {@link org.irbf.solid.internal.continuum.SolidSchemes}
 * chooses among them.
 */
@NullMarked
package org.irbf.solid.internal.continuum;

import org.jspecify.annotations.NullMarked;
