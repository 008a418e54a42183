/**
 * Expressions in coordinates, parameters, fields and their derivatives: how they are parsed,
 * differentiated, and compiled to pointwise programs.
 */
@NullMarked
package org.irbf.internal.expression;

import org.jspecify.annotations.NullMarked;
