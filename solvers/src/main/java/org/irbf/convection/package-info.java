/** Flow driven by buoyancy. Start from {@link org.irbf.convection.Convection}. */
@NullMarked
package org.irbf.convection;

import org.jspecify.annotations.NullMarked;
