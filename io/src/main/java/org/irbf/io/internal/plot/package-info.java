/** Pictures of solutions, drawn into memory with no display. */
@NullMarked
package org.irbf.io.internal.plot;

import org.jspecify.annotations.NullMarked;
