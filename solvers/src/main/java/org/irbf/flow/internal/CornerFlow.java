package org.irbf.flow.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.irbf.geometry.Point;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.grid.Side;
import org.irbf.internal.model.Parameters;

/**
 * The Stokes flows that carry a jump in wall velocity at the corners (Taylor 1962): psi = theta (c
 * xi + d eta), with omega and p growing as 1 / r. Solving only for what is left of the flow
 * restores fast convergence, as in Botella and Peyret 1998.
 */
final class CornerFlow {
  private final List<Wedge> wedges = new ArrayList<>();
  private boolean singular;

  private record Wedge(Corner corner, Expression c, Expression d) {
    Expression slope() {
      return c.times(corner.xi()).plus(d.times(corner.eta()));
    }

    Expression radiusSquared() {
      return corner.xi().squared().plus(corner.eta().squared());
    }

    /** -1 where the local coordinates are a mirror image of x and y. */
    int handedness() {
      return corner.upright().outward() * corner.level().outward();
    }
  }

  /**
   * For these wall velocities.
   *
   * @param largestJump larger ones are left to the grid
   */
  CornerFlow(Rectangle box, WallFlow walls, double largestJump, Parameters parameters) {
    for (Corner corner : Corner.of(box)) {
      // From theta = 0 to pi / 2, psi_xi gains c pi / 2 - d, and psi_eta gains d pi / 2 - c.
      Expression alongXi = corner.jump(walls::v, parameters).times(corner.upright().outward());
      Expression alongEta = corner.jump(walls::u, parameters).times(-corner.level().outward());
      double jump = Math.hypot(parameters.largest(alongXi), parameters.largest(alongEta));
      boolean real = jump > 1e-12 * walls.speed();
      singular |= real;
      if (real && jump <= largestJump) {
        double right = Math.PI / 2;
        wedges.add(
            new Wedge(
                corner,
                alongXi.times(right).plus(alongEta).over(Expression.of(right * right - 1)),
                alongEta.times(right).plus(alongXi).over(Expression.of(right * right - 1))));
      }
    }
  }

  boolean isSingular() {
    return singular;
  }

  /** The corners whose flow is subtracted. */
  List<Point> points() {
    return wedges.stream()
        .map(Wedge::corner)
        .map(corner -> corner.upright().point(corner.box(), corner.level().position(corner.box())))
        .toList();
  }

  Expression streamFunction() {
    return sum(wedge -> wedge.corner().theta().times(wedge.slope()));
  }

  /** The stream function on a wall, in a form that can be differentiated along it at its ends. */
  Expression streamFunctionOn(Side side) {
    return sum(wedge -> wedge.corner().thetaOn(side).times(wedge.slope()));
  }

  Expression vorticity() {
    return sum(
        wedge ->
            wedge
                .c()
                .times(2)
                .times(wedge.corner().eta())
                .minus(wedge.d().times(2).times(wedge.corner().xi()))
                .over(wedge.radiusSquared()));
  }

  /** For viscosity 1: the harmonic conjugate of the vorticity. */
  Expression pressure() {
    return sum(wedge -> wedge.slope().times(2 * wedge.handedness()).over(wedge.radiusSquared()));
  }

  private Expression sum(Function<Wedge, Expression> term) {
    Expression sum = Expression.of(0);
    for (Wedge wedge : wedges) {
      sum = sum.plus(term.apply(wedge));
    }
    return sum;
  }
}
