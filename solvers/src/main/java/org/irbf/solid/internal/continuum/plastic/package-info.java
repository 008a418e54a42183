/** The study of a plastic body along its history of loads. */
@NullMarked
package org.irbf.solid.internal.continuum.plastic;

import org.jspecify.annotations.NullMarked;
