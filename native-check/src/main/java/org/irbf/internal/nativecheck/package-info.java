/**
 * Finds and loads native libraries by their exact versioned names, and says why one does not load.
 * It knows no library in particular, and nothing else of irbf.
 */
@NullMarked
package org.irbf.internal.nativecheck;

import org.jspecify.annotations.NullMarked;
