package org.irbf.internal.expression;

/** A leaf whose value is supplied when an expression is evaluated. */
public sealed interface Variable extends Expression permits Symbol, Derivative, DataFunction {}
