/**
 * Many variations of one case. A {@link org.irbf.io.internal.sweep.Design} lists them, a {@link
 * org.irbf.io.internal.sweep.Sweep} hands those that its folder lacks to a {@link
 * org.irbf.io.internal.sweep.Runner}, and the folder's table is made from what is stored there.
 * Nothing here is part of the library's API.
 */
@NullMarked
package org.irbf.io.internal.sweep;

import org.jspecify.annotations.NullMarked;
