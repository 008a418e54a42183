/** What is read off a solved solid: stresses, support forces and stress intensity factors. */
@NullMarked
package org.irbf.solid.internal.continuum.stress;

import org.jspecify.annotations.NullMarked;
