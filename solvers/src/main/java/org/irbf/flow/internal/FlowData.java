package org.irbf.flow.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.irbf.formula.Formula;
import org.irbf.geometry.Point;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.discretisation.tensor.Side;
import org.irbf.internal.discretisation.tensor.TensorGrids;
import org.irbf.internal.expression.Constant;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.feature.Datum;
import org.irbf.internal.feature.Panels;
import org.irbf.internal.local.Points;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.model.Walls;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.text.Spelling;

/**
 * What a caller has said of a flow, before its formulas are read. Vectors are lists of two, and an
 * outflow has an empty list for its velocity.
 */
public record FlowData(
    Region region,
    Walls<List<Formula>> velocities,
    List<Formula> force,
    Map<String, Formula> guesses) {
  static final List<Formula> ZERO = List.of(Formula.of(0), Formula.of(0));

  /** Fixed walls and no force. */
  public static FlowData atRest(Region region) {
    return new FlowData(region, new Walls<>(region), ZERO, Map.of());
  }

  /** With a wall's velocity. */
  public FlowData withVelocity(String wall, List<Formula> velocity) {
    return new FlowData(region, velocities.with(wall, velocity), force, guesses);
  }

  /** With a body force. */
  public FlowData withForce(Formula alongX, Formula alongY) {
    return new FlowData(region, velocities, List.of(alongX, alongY), guesses);
  }

  /** With a first guess for one of the fields that take one. */
  public FlowData withGuess(String field, Formula guess, List<String> known) {
    Spelling.requireKnown("initial." + field, "field to guess", field, known);
    Map<String, Formula> more = new HashMap<>(guesses);
    more.put(field, guess);
    return new FlowData(region, velocities, force, more);
  }

  /** With the same outflows, every other wall at rest, and no force or guess. */
  public FlowData withoutDrive() {
    FlowData still = atRest(region);
    for (String wall : region.walls()) {
      still = isOutflow(wall) ? still.withVelocity(wall, List.of()) : still;
    }
    return still;
  }

  /** The region's box. */
  public Rectangle box() {
    return region.bounds();
  }

  /** The shorter side of that. */
  public double length() {
    return Math.min(box().width(), box().height());
  }

  /** The speed that a force could give the fluid, against its inertia or else its viscosity. */
  double drivenSpeed(double push, double viscosity) {
    return Math.min(Math.sqrt(push * length()), 0.01 * push * length() * length() / viscosity);
  }

  /** Whether the fluid leaves freely through a wall. */
  boolean isOutflow(String wall) {
    return velocities.of(wall).orElse(ZERO).isEmpty();
  }

  /** Whether a tensor grid can take it: a rectangle with a velocity on every wall. */
  public boolean isBoxed() {
    return region instanceof Rectangle && region.walls().stream().noneMatch(this::isOutflow);
  }

  /** Where the pressure is 0: in the middle of an outflow, or at the centre, or else on a wall. */
  public Point datum() {
    Outline outline = region.outline();
    Optional<Piece> outflow =
        outline.pieces().stream().filter(piece -> isOutflow(piece.wall())).findFirst();
    Point centre = box().centre();
    if (outflow.isEmpty()
        && outline.contains(centre.x(), centre.y())
        && outline.nearest(new Vector2(centre.x(), centre.y()), 1e-6 * length()).isEmpty()) {
      return centre;
    }
    Vector2 onWall = outflow.orElse(outline.pieces().get(0)).at(0.5);
    return new Point(onWall.x(), onWall.y());
  }

  /**
   * The part of a vector along the normal that points out of the fluid, as a grid's rows want it.
   */
  public Expression outwards(String wall, Expression alongX, Expression alongY) {
    if (region instanceof Rectangle) {
      Side side = Side.named(wall);
      return (side.isVertical() ? alongX : alongY).times(side.outward());
    }
    return alongX.times(Points.NORMAL_X).plus(alongY.times(Points.NORMAL_Y));
  }

  /** A formula over the whole region, checked to be finite. */
  public Expression inside(Formula formula, String key, Parameters parameters) {
    Expression expression = parameters.read(formula, key);
    largestInside(expression, key);
    return expression;
  }

  private double largestInside(Expression expression, String key) {
    if (region instanceof Rectangle box) {
      return Parameters.requireFinite(
          expression, key, new Point(box.left(), box.bottom()), new Point(box.right(), box.top()));
    }
    return expression.is(0) ? 0 : Points.within(region).largest(expression, key);
  }

  /** The largest magnitude of an expression in the region during the run, which must be finite. */
  public double largestInside(Expression expression, String key, Parameters parameters) {
    double largest = 0;
    for (Expression sample : parameters.throughout(expression)) {
      largest = Math.max(largest, largestInside(sample, key));
    }
    return largest;
  }

  /** The largest magnitude of an expression on a wall, which must be finite. */
  public double largestOn(String wall, Expression expression, String key) {
    double atFeatures =
        expression instanceof Constant
            ? 0
            : Panels.pointsAlong(region.outline(), wall, expression).largest(expression, key);
    if (region instanceof Rectangle box) {
      Side side = Side.named(wall);
      return Math.max(
          atFeatures,
          Parameters.requireFinite(
              expression, key, side.point(box, side.start(box)), side.point(box, side.end(box))));
    }
    return Math.max(atFeatures, Points.along(region.outline(), wall).largest(expression, key));
  }

  /** Whether a datum suits the Chebyshev scheme in one piece, throughout the run. */
  boolean isSmooth(Datum datum, Parameters parameters) {
    return datum.kind() == Datum.Kind.INITIAL
        || parameters.throughout(datum.expression()).stream()
            .allMatch(
                sample ->
                    datum.kind() == Datum.Kind.WALL
                        ? isSmoothOn(datum.wall(), sample)
                        : isSmoothInside(sample));
  }

  /** Whether an expression along a wall suits the Chebyshev scheme. */
  public boolean isSmoothOn(String wall, Expression expression) {
    if (!(region instanceof Rectangle box)) {
      return false;
    }
    Side side = Side.named(wall);
    return expression instanceof Constant
        || TensorGrids.isSmooth(side.trace(box, expression), side.start(box), side.end(box));
  }

  /** The same inside. */
  public boolean isSmoothInside(Expression expression) {
    if (expression instanceof Constant || !(region instanceof Rectangle box)) {
      return region instanceof Rectangle;
    }
    return TensorGrids.isSmooth(new PointFunction(expression), box);
  }
}
