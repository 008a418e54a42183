package org.irbf.internal.expression;

import org.jspecify.annotations.Nullable;

/** A number. */
public record Constant(double value) implements Expression {

  // Written out, because the generated forms are slow until compiled and this is a busy key.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Constant that && Double.compare(value, that.value) == 0;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(value);
  }
}
