/**
 * The catalogue of published and exact results that {@code irbf verify} reruns. Reference values
 * live here and in tests, and nowhere else.
 */
@NullMarked
package org.irbf.verification;

import org.jspecify.annotations.NullMarked;
