/**
 * How a problem is solved. Every choice has a default, so most callers need nothing from here but a
 * tolerance.
 */
@NullMarked
package org.irbf.method;

import org.jspecify.annotations.NullMarked;
