/** The descriptor of molecular dynamics, and its XYZ files. */
@NullMarked
package org.irbf.particles.internal.descriptor;

import org.jspecify.annotations.NullMarked;
