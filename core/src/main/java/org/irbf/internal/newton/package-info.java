/** Newton's method and GMRES, on any system of equations that lives on a device. */
@NullMarked
package org.irbf.internal.newton;

import org.jspecify.annotations.NullMarked;
