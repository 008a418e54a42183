/** Declarations of the keys of a case file: the name, type, default and meaning of each. */
@NullMarked
package org.irbf.internal.descriptor;

import org.jspecify.annotations.NullMarked;
