/** The states that a run saves, so that it can be resumed. */
@NullMarked
package org.irbf.internal.analysis.checkpoint;

import org.jspecify.annotations.NullMarked;
