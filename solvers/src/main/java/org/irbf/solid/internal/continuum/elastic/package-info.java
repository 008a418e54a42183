/**
 * The studies of an elastic body: by Galerkin's scheme, or by collocation of first-order equations.
 */
@NullMarked
package org.irbf.solid.internal.continuum.elastic;

import org.jspecify.annotations.NullMarked;
