/**
 * What a solve gives: fields, quantities with their estimated errors, and how they were reached.
 * All of it lives on the host, and outlasts the back end.
 */
@NullMarked
package org.irbf.result;

import org.jspecify.annotations.NullMarked;
