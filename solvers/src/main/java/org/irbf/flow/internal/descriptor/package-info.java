/** The descriptor of the Navier-Stokes model, and the keys and figures that all flows share. */
@NullMarked
package org.irbf.flow.internal.descriptor;

import org.jspecify.annotations.NullMarked;
