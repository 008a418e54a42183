/**
 * A Cartesian grid that is cut by the walls of any region (Le-Cao, Mai-Duy, Tran and Tran-Cong
 * 2010).
 */
@NullMarked
package org.irbf.internal.discretisation.cut;

import org.jspecify.annotations.NullMarked;
