/**
 * The CPU back ends. They share every loop written in Java, and differ in where memory lives and
 * which library does products and factorisations.
 */
@NullMarked
package org.irbf.internal.device.cpu;

import org.jspecify.annotations.NullMarked;
