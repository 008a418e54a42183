package org.irbf.internal.feature;

import org.irbf.internal.expression.Expression;

/**
 * Something that a user has given: a load, a source, a coefficient, a wall value or a starting
 * state. Only the parts of its expression that are free of the fields are searched.
 *
 * @param key the setting that it came from, for messages
 * @param wall the wall that it is given on; empty for the inside
 */
public record Datum(String key, Expression expression, Kind kind, String wall) {
  /** How a datum enters the problem. */
  public enum Kind {
    /** In the equations. */
    INSIDE,
    /** In the equations by its derivatives, so a jump in it is a sheet that no joint can carry. */
    DIFFERENTIATED,
    /** As the state that a run in time starts from. */
    INITIAL,
    /** In a wall's conditions. */
    WALL,
    /** As what differs between two walls that are joined, where it should be periodic. */
    SEAM
  }

  /** One in the equations. */
  public static Datum inside(String key, Expression expression) {
    return new Datum(key, expression, Kind.INSIDE, "");
  }

  /** One whose derivatives are in the equations. */
  public static Datum differentiated(String key, Expression expression) {
    return new Datum(key, expression, Kind.DIFFERENTIATED, "");
  }

  /** A starting state. It is searched only for a run in time; otherwise it is a mere guess. */
  public static Datum initial(String key, Expression expression) {
    return new Datum(key, expression, Kind.INITIAL, "");
  }

  /** One on a wall. */
  public static Datum onWall(String key, Expression expression, String wall) {
    return new Datum(key, expression, Kind.WALL, wall);
  }
}
