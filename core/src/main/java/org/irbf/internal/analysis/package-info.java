/**
 * What all analyses share: the problem as they see it, and the answer on one grid. They know no
 * physics and no grid. Each analysis has a package below this one.
 */
@NullMarked
package org.irbf.internal.analysis;

import org.jspecify.annotations.NullMarked;
