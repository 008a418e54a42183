/** How typed equations are read, analysed and given to a scheme. */
@NullMarked
package org.irbf.equation.internal;

import org.jspecify.annotations.NullMarked;
