/** Smooth functions through scattered data, with their derivatives. */
@NullMarked
package org.irbf.fit;

import org.jspecify.annotations.NullMarked;
