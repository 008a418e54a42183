/** The descriptor of the convection model. */
@NullMarked
package org.irbf.convection.internal.descriptor;

import org.jspecify.annotations.NullMarked;
