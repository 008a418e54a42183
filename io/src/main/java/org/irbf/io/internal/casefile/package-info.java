/**
 * Case files: TOML text, with settings from the command line, read into a problem. Every error
 * names the file, the line and the cause. A model's own keys are read by its descriptor.
 */
@NullMarked
package org.irbf.io.internal.casefile;

import org.jspecify.annotations.NullMarked;
