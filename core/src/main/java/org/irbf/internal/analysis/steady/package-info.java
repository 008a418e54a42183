/** Steady states: Newton's method, helped by continuation and by steps in pseudo-time. */
@NullMarked
package org.irbf.internal.analysis.steady;

import org.jspecify.annotations.NullMarked;
