/** The descriptors of elasticity, plasticity and limit analysis. */
@NullMarked
package org.irbf.solid.internal.descriptor;

import org.jspecify.annotations.NullMarked;
