/** Sharing work among threads, and ending it when the caller's thread is interrupted. */
@NullMarked
package org.irbf.internal.thread;

import org.jspecify.annotations.NullMarked;
