/** Roots of functions of one variable. */
@NullMarked
package org.irbf.internal.roots;

import org.jspecify.annotations.NullMarked;
