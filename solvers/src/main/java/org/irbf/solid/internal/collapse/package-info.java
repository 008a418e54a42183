/** Limit analysis: the cone programmes whose optima bracket the collapse load. */
@NullMarked
package org.irbf.solid.internal.collapse;

import org.jspecify.annotations.NullMarked;
