package org.irbf.internal.expression;

/** A linear map that acts on a field in space: a partial derivative, or a named operator. */
public sealed interface SpatialOperator permits MultiIndex, NamedOperator {}
