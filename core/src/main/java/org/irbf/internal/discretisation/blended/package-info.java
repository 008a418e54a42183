/**
 * Trial functions for weak forms on scattered nodes, after Le (2010): each node has a patch that
 * interpolates its neighbours by integrated multiquadrics and a polynomial, and the patches are
 * blended over the nodes' Delaunay triangles. The region may have slits. Start at {@link
 * org.irbf.internal.discretisation.blended.BlendedSpace}.
 */
@NullMarked
package org.irbf.internal.discretisation.blended;

import org.jspecify.annotations.NullMarked;
