/** Sparse matrices as the host builds them, and their factorisation by nested dissection. */
@NullMarked
package org.irbf.internal.sparse;

import org.jspecify.annotations.NullMarked;
