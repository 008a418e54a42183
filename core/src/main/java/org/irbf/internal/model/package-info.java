/**
 * What every physical model shares: its parameters, the way from equations to a solution, and the
 * reading of quantities off fields.
 */
@NullMarked
package org.irbf.internal.model;

import org.jspecify.annotations.NullMarked;
