/** The descriptor of the softening bar. */
@NullMarked
package org.irbf.bar.internal.descriptor;

import org.jspecify.annotations.NullMarked;
