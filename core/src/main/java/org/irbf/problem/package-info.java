/** What the Java API of every model has in common. */
@NullMarked
package org.irbf.problem;

import org.jspecify.annotations.NullMarked;
