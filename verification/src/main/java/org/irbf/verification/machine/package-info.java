/** Finds the back ends of this machine, and tests them. */
@NullMarked
package org.irbf.verification.machine;

import org.jspecify.annotations.NullMarked;
