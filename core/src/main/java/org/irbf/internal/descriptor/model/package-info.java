/** What a model declares so that a case file can state it and its results can be drawn. */
@NullMarked
package org.irbf.internal.descriptor.model;

import org.jspecify.annotations.NullMarked;
