/** The response of a material at a point: elastic, or plastic by radial return. */
@NullMarked
package org.irbf.solid.internal.continuum.material;

import org.jspecify.annotations.NullMarked;
