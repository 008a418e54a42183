/** Paths of solutions in a parameter, with their folds, branch points and Hopf points. */
@NullMarked
package org.irbf.internal.analysis.path;

import org.jspecify.annotations.NullMarked;
