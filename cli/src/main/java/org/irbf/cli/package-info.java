/** The {@code irbf} command. */
@NullMarked
package org.irbf.cli;

import org.jspecify.annotations.NullMarked;
