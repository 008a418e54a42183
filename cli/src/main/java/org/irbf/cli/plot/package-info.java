/** Pictures of solutions, drawn into memory with no display. */
@NullMarked
package org.irbf.cli.plot;

import org.jspecify.annotations.NullMarked;
