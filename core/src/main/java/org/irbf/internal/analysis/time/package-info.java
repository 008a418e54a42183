/** Runs in time: the time loop and its steppers. */
@NullMarked
package org.irbf.internal.analysis.time;

import org.jspecify.annotations.NullMarked;
