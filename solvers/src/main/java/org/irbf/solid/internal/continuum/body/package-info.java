/** A solid as it was stated, and read and checked: its shape, material, loads and cracks. */
@NullMarked
package org.irbf.solid.internal.continuum.body;

import org.jspecify.annotations.NullMarked;
