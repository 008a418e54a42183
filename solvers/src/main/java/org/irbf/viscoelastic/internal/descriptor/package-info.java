/** The descriptor of the viscoelastic model. */
@NullMarked
package org.irbf.viscoelastic.internal.descriptor;

import org.jspecify.annotations.NullMarked;
