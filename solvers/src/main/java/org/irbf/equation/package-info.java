/** Ordinary and partial differential equations that the user writes out. */
@NullMarked
package org.irbf.equation;

import org.jspecify.annotations.NullMarked;
