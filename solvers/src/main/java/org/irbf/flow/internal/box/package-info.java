/** Flows in velocity and pressure: in a box, or on a rectangle with slip or periodic walls. */
@NullMarked
package org.irbf.flow.internal.box;

import org.jspecify.annotations.NullMarked;
