/**
 * Schemes on scattered nodes in any region, and the integrated multiquadrics of the plane that they
 * use.
 */
@NullMarked
package org.irbf.internal.discretisation.scattered;

import org.jspecify.annotations.NullMarked;
