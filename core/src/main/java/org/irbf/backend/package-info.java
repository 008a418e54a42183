/**
 * Where the work runs. Open a back end with {@link org.irbf.backend.Backends#named}, pass it to any
 * number of solves, and close it.
 */
@NullMarked
package org.irbf.backend;

import org.jspecify.annotations.NullMarked;
