/** The errors that every part of irbf reports. */
@NullMarked
package org.irbf;

import org.jspecify.annotations.NullMarked;
