/** Text: the wording of messages and numbers, and the reading of text files and tables. */
@NullMarked
package org.irbf.internal.text;

import org.jspecify.annotations.NullMarked;
