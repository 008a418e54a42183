/** Timed jobs that compare back ends, for {@code irbf bench} and for JMH. */
@NullMarked
package org.irbf.verification.timing;

import org.jspecify.annotations.NullMarked;
