/** The descriptor of the laminated plate. */
@NullMarked
package org.irbf.laminate.internal.descriptor;

import org.jspecify.annotations.NullMarked;
