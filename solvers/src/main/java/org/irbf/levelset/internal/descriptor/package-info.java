/** The descriptor of the level-set model. */
@NullMarked
package org.irbf.levelset.internal.descriptor;

import org.jspecify.annotations.NullMarked;
