/** The descriptor of typed equations. */
@NullMarked
package org.irbf.equation.internal.descriptor;

import org.jspecify.annotations.NullMarked;
