/** Tests that a back end can run on a user's machine, to show that it computes correctly there. */
@NullMarked
package org.irbf.internal.check;

import org.jspecify.annotations.NullMarked;
