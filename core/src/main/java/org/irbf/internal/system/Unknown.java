package org.irbf.internal.system;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.irbf.internal.expression.Expression;

/**
 * A field to be solved for, with the expressions that must vanish to fix it.
 *
 * @param known a part of the physical field that is known in x and y; the unknown is the rest
 * @param interior vanishes away from the walls
 * @param walls for each wall, the condition on the value and then one for each end derivative
 * @param level vanishes at one interior node instead, where nothing else fixes the field's level
 * @param guess the user's first guess for the physical field, in x and y
 * @param smallestScale changes are judged against the field's variation, but at least against this
 */
public record Unknown(
    String name,
    Space space,
    Expression known,
    Expression interior,
    Map<String, List<Expression>> walls,
    Optional<Expression> level,
    Optional<Expression> guess,
    double smallestScale) {
  /** The same with another equation inside. */
  public Unknown withInterior(Expression changed) {
    return new Unknown(name, space, known, changed, walls, level, guess, smallestScale);
  }
}
