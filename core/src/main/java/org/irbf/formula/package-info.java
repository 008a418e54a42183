/** Values that vary in space: wall data, sources and first guesses. */
@NullMarked
package org.irbf.formula;

import org.jspecify.annotations.NullMarked;
