package org.irbf.flow.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.irbf.InvalidInputException;
import org.irbf.formula.Formula;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.integral.Points;
import org.irbf.internal.line.RunningIntegral;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.model.Walls;
import org.irbf.internal.outline.Loop;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector;
import org.irbf.internal.text.Numbers;

/**
 * The velocity on the walls of any region, and the stream function that it implies along each loop.
 */
final class OutlineFlow {
  /** A net inflow below this share of the flow through the walls is taken for rounded input. */
  private static final double IMBALANCE = 1e-9;

  private final Outline outline;
  private final Walls<List<Formula>> formulas;
  private final Map<String, List<Expression>> velocities = new HashMap<>();
  private final Map<Piece, DoubleUnaryOperator> streamFunctions = new HashMap<>();
  private double speed;

  OutlineFlow(Outline outline, Walls<List<Formula>> formulas, Parameters parameters) {
    this.outline = outline;
    this.formulas = formulas;
    for (String wall : outline.pieces().stream().map(Piece::wall).distinct().toList()) {
      List<Expression> velocity =
          formulas.of(wall).orElse(FlowData.ZERO).stream()
              .map(formula -> parameters.read(formula, key(wall)))
              .toList();
      velocities.put(wall, velocity);
      for (Expression component : velocity) {
        speed = Math.max(speed, Points.along(outline, wall).largest(component, key(wall)));
      }
    }
    outline.loops().forEach(this::integrate);
  }

  /** With the fluid on its left, psi rises along a wall by the flow out through it. */
  private void integrate(Loop loop) {
    double outflow = 0;
    double through = 0;
    String culprit = "";
    for (Piece piece : loop.pieces()) {
      double start = outflow;
      if (velocity(piece.wall()).stream().allMatch(component -> component.is(0))) {
        streamFunctions.put(piece, t -> start);
        continue;
      }
      DoubleFunction<Vector> velocity = along(piece);
      RunningIntegral rise =
          new RunningIntegral(
              t -> velocity.apply(t).cross(piece.velocity(t)) + speed * loop.size(), 0, 1);
      // The constant keeps the quadrature from chasing the rounding errors of a sliding wall.
      streamFunctions.put(piece, t -> start + rise.upTo(t) - t * speed * loop.size());
      outflow += rise.total() - speed * loop.size();
      through += rise.magnitude();
      culprit = piece.wall();
    }
    if (!(Math.abs(outflow) <= IMBALANCE * through)) {
      throw new InvalidInputException(
          key(culprit),
          "the velocities give a net inflow of "
              + Numbers.rounded(-outflow, 4)
              + (loop.equals(outline.outer())
                  ? " through the outer wall"
                  : " through the hole '" + culprit + "'")
              + "; it must be 0 for the outer wall and for each hole");
    }
  }

  private DoubleFunction<Vector> along(Piece piece) {
    PointFunction u = new PointFunction(velocity(piece.wall()).get(0));
    PointFunction v = new PointFunction(velocity(piece.wall()).get(1));
    return t -> {
      Vector at = piece.at(t);
      return new Vector(u.at(at.x(), at.y()), v.at(at.x(), at.y()));
    };
  }

  String key(String wall) {
    return "boundary." + formulas.source(wall) + ".velocity";
  }

  List<Expression> velocity(String wall) {
    return Objects.requireNonNull(velocities.get(wall));
  }

  /** From 0 at the start of its loop. */
  double streamFunction(Place place) {
    return Objects.requireNonNull(streamFunctions.get(place.piece())).applyAsDouble(place.t());
  }

  /** The largest velocity component on any wall. */
  double speed() {
    return speed;
  }

  /** Whether the stress is unbounded: at a re-entrant corner, or where the velocity jumps. */
  boolean isSingular() {
    return outline.joints().stream()
        .anyMatch(
            joint ->
                joint.angle() > Math.PI + 1e-6
                    || along(joint.before()).apply(1).minus(along(joint.after()).apply(0)).length()
                        > 1e-10 * speed);
  }
}
