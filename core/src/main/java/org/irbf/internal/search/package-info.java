/** Roots of functions of one variable, and extrema of fields in any dimension. */
@NullMarked
package org.irbf.internal.search;

import org.jspecify.annotations.NullMarked;
