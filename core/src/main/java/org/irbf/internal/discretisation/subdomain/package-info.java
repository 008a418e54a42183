/** Unions of rectangles, cut into subdomains that join smoothly. */
@NullMarked
package org.irbf.internal.discretisation.subdomain;

import org.jspecify.annotations.NullMarked;
