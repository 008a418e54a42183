package org.irbf.internal.expression;

/** A number. */
public record Constant(double value) implements Expression {}
