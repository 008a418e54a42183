/**
 * Sparse second-order cone programmes, and an interior-point method that solves them on a device.
 */
@NullMarked
package org.irbf.solid.internal.cone;

import org.jspecify.annotations.NullMarked;
