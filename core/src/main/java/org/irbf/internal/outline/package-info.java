/**
 * The walls of a region as schemes need them: oriented, parametrised pieces, with their corners,
 * point location and crossings with grid lines.
 */
@NullMarked
package org.irbf.internal.outline;

import org.jspecify.annotations.NullMarked;
