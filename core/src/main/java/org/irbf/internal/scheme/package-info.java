/**
 * What each scheme takes: the keys of {@code [method]}, their defaults, and the shapes and analyses
 * that it serves. The choice of a scheme, its refusals and the key reference follow from these.
 */
@NullMarked
package org.irbf.internal.scheme;

import org.jspecify.annotations.NullMarked;
