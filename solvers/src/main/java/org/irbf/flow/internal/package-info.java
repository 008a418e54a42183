/** The momentum equation, as every model of a fluid shares it. */
@NullMarked
package org.irbf.flow.internal;

import org.jspecify.annotations.NullMarked;
