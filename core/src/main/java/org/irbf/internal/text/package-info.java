/** Wording shared by error messages. */
@NullMarked
package org.irbf.internal.text;

import org.jspecify.annotations.NullMarked;
