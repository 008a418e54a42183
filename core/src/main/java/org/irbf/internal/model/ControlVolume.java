package org.irbf.internal.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.discretisation.tensor.TensorGrids;
import org.irbf.internal.expression.Constant;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.feature.Panels;
import org.irbf.internal.local.Points;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Vector2;

/**
 * The part of a region that a balance is taken over, as a smooth weight phi. For div(F) = s,
 *
 * <pre>
 * integral(phi s) = wall integral(phi F . n) - integral(grad(phi) . F)
 * </pre>
 *
 * which is the mean of the balances inside the contours of phi. The weight is 1 unless F is
 * singular on a wall; it then falls to 0 there, where no grid could integrate F.
 */
public final class ControlVolume {
  private static final int MOST_SINGULAR_POINTS = 12;

  /** How far the weight is lowered round a singular point, as a share of the box's shorter side. */
  private static final double REACH = 0.25;

  private final Region region;
  private final Expression weight;
  private final Map<Expression, Double> inside = new HashMap<>();
  private final Map<Map.Entry<String, Expression>, Double> along = new HashMap<>();

  private ControlVolume(Region region, Expression weight) {
    this.region = region;
    this.weight = weight;
  }

  /** All of a region. */
  public static ControlVolume whole(Region region) {
    return new ControlVolume(region, Expression.of(1));
  }

  /** A rectangle, with a weight that vanishes on the walls together with its slope. */
  public static ControlVolume inner(Rectangle box) {
    Expression x = Symbol.X.minus(box.left()).times(1 / box.width());
    Expression y = Symbol.Y.minus(box.bottom()).times(1 / box.height());
    return new ControlVolume(
        box, x.times(x.minus(1)).times(y).times(y.minus(1)).times(16).squared());
  }

  /**
   * A region, with a weight that falls as r^4 towards each singular point; none if there are very
   * many. A rectangle gets its inner volume instead, since on a tensor grid a singular point spoils
   * the derivatives all along the walls.
   *
   * @param roughWalls whether wall data have kinks or jumps at other points, so that only a
   *     rectangle's inner volume will do
   */
  public static Optional<ControlVolume> avoiding(
      Region region, List<Vector2> singular, boolean roughWalls) {
    if (singular.isEmpty() && !roughWalls) {
      return Optional.of(whole(region));
    }
    if (region instanceof Rectangle box) {
      return Optional.of(inner(box));
    }
    if (roughWalls || singular.size() > MOST_SINGULAR_POINTS) {
      return Optional.empty();
    }
    double reach = REACH * Math.min(region.bounds().width(), region.bounds().height());
    Expression weight = Expression.of(1);
    for (Vector2 point : singular) {
      Expression square =
          Symbol.X.minus(point.x()).squared().plus(Symbol.Y.minus(point.y()).squared());
      weight = weight.times(square.over(square.plus(Expression.of(reach * reach))).squared());
    }
    return Optional.of(new ControlVolume(region, weight));
  }

  /**
   * Whether any of some expressions in x, y and the normal has a kink, a jump or a narrow feature
   * within a piece of a wall.
   */
  public static boolean isRoughOn(Outline outline, String wall, List<Expression> data) {
    return outline.pieces().stream()
        .filter(piece -> piece.wall().equals(wall))
        .anyMatch(piece -> data.stream().anyMatch(one -> isRoughOn(piece, one)));
  }

  private static boolean isRoughOn(Piece piece, Expression data) {
    return !(data instanceof Constant)
        && (!TensorGrids.isSmooth(trace(piece, data), 0, 1)
            || Arrays.stream(Panels.along(piece, data)).anyMatch(t -> t > 1e-6 && t < 1 - 1e-6));
  }

  private static DoubleUnaryOperator trace(Piece piece, Expression data) {
    PointFunction function = new PointFunction(data);
    return t -> {
      Vector2 normal = piece.normal(t);
      return function
          .at(
              new double[] {piece.at(t).x()},
              new double[] {piece.at(t).y()},
              part -> new double[] {part.equals(Points.NORMAL_X) ? normal.x() : normal.y()})[0];
    };
  }

  /** The weight. */
  public Expression weight() {
    return weight;
  }

  /** Whether it is a rectangle's inner volume, so that nothing on the walls counts. */
  public boolean isInner() {
    return region instanceof Rectangle && !weight.is(1);
  }

  Region region() {
    return region;
  }

  /** The weighted integral of given data, which is computed without the grid, and cached. */
  double total(Expression data) {
    return data.is(0)
        ? 0
        : inside.computeIfAbsent(data, any -> Totals.inside(region.outline(), weight.times(data)));
  }

  /** The same along a wall. */
  double totalOn(String wall, Expression data) {
    return data.is(0) || isInner()
        ? 0
        : along.computeIfAbsent(
            Map.entry(wall, data), any -> Totals.along(region.outline(), wall, weight.times(data)));
  }
}
