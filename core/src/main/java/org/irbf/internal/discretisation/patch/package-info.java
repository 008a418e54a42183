/** Unions of rectangles, cut into subdomains that join smoothly. */
@NullMarked
package org.irbf.internal.discretisation.patch;

import org.jspecify.annotations.NullMarked;
