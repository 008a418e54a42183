/** Modes and linear stability, by shift-and-invert Arnoldi. */
@NullMarked
package org.irbf.internal.analysis.eigen;

import org.jspecify.annotations.NullMarked;
