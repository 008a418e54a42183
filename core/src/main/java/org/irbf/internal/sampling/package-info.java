/** Fields sampled on lattices of any dimension, and the search for their extrema. */
@NullMarked
package org.irbf.internal.sampling;

import org.jspecify.annotations.NullMarked;
