/**
 * Case files: TOML text, with settings from the command line, read into a problem. Every error
 * names the file, the line and the cause. To add a model, write a {@link
 * org.irbf.io.internal.casefile.ModelReader} and list it in {@link
 * org.irbf.io.internal.casefile.Case}.
 */
@NullMarked
package org.irbf.io.internal.casefile;

import org.jspecify.annotations.NullMarked;
