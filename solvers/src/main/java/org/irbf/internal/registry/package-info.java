/** The list of the models, each with its descriptor. */
@NullMarked
package org.irbf.internal.registry;

import org.jspecify.annotations.NullMarked;
