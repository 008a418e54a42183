/** Benchmarks for developers. {@code bench/run NAME} starts the class of that name. */
@NullMarked
package org.irbf.bench;

import org.jspecify.annotations.NullMarked;
