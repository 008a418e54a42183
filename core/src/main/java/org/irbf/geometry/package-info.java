/** The regions that problems are posed on, and their named walls. */
@NullMarked
package org.irbf.geometry;

import org.jspecify.annotations.NullMarked;
