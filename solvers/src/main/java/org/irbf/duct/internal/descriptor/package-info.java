/** The descriptor of the duct model. */
@NullMarked
package org.irbf.duct.internal.descriptor;

import org.jspecify.annotations.NullMarked;
