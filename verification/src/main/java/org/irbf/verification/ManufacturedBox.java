package org.irbf.verification;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.irbf.convection.Convection;
import org.irbf.convection.Thermal;
import org.irbf.flow.Velocity;
import org.irbf.formula.Formula;
import org.irbf.geometry.Box;
import org.irbf.internal.device.Operation;
import org.irbf.internal.discretisation.tensor.Side;
import org.irbf.internal.expression.Coordinates;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.sampling.Bounds;
import org.irbf.result.Mesh;
import org.irbf.result.Solution;

/**
 * A flow with heat in a box, whose force and heat source are made to fit a chosen solution. The
 * velocity is a vortex of Taylor and Green's kind, whose advection is no gradient. It has no flow
 * through, and no shear on, the planes where a coordinate is a whole number, and the period 2.
 */
final class ManufacturedBox {
  private static final double RAYLEIGH = 20;
  private static final double PRANDTL = 0.3;

  private static final List<Expression> VELOCITY =
      List.of(
          sin(Symbol.X).times(cos(Symbol.Y)).times(cos(Symbol.Z)),
          cos(Symbol.X).times(sin(Symbol.Y)).times(cos(Symbol.Z)),
          cos(Symbol.X).times(cos(Symbol.Y)).times(sin(Symbol.Z)).times(-2));
  private static final Expression PRESSURE =
      sin(Symbol.X).times(0.1).plus(Symbol.Y.times(Symbol.Z)).apply(Operation.EXP);
  private static final Expression TEMPERATURE =
      cos(Symbol.X)
          .times(0.1)
          .plus(Symbol.Y)
          .minus(Symbol.Z.squared().times(0.5))
          .apply(Operation.EXP);

  /** The kinds of wall. The bottom always has a temperature, and the others a heat flux. */
  enum Walls {
    /** A given velocity on all, with flow through each. */
    VELOCITY,
    /** Slip on all. */
    SLIP,
    /** Periodic along x, a given velocity across y, and slip across z. */
    PERIODIC;

    private Box box() {
      return switch (this) {
        case VELOCITY -> new Box(0.1, 0.9, 0.2, 1.1, -0.3, 0.4);
        case SLIP -> Box.unit();
        case PERIODIC -> new Box(0, 2, 0.2, 0.9, 0, 1);
      };
    }

    private Velocity on(Side side) {
      if (this == VELOCITY || (this == PERIODIC && side.axis() == 1)) {
        List<Formula> exact = ManufacturedBox.VELOCITY.stream().map(Formula::new).toList();
        return Velocity.velocity(exact.get(0), exact.get(1), exact.get(2));
      }
      return this == PERIODIC && side.axis() == 0 ? Velocity.periodic() : Velocity.slip();
    }
  }

  private ManufacturedBox() {}

  private static Expression sin(Symbol coordinate) {
    return coordinate.times(Math.PI).apply(Operation.SIN);
  }

  private static Expression cos(Symbol coordinate) {
    return coordinate.times(Math.PI).apply(Operation.COS);
  }

  /** u . grad(f) - diffusivity lap(f). */
  private static Expression transport(Expression field, double diffusivity) {
    Expression sum = field.laplacian(3).times(-diffusivity);
    for (int axis = 0; axis < 3; axis++) {
      sum = sum.plus(VELOCITY.get(axis).times(field.along(axis)));
    }
    return sum;
  }

  private static Formula force(int axis) {
    Expression buoyancy = TEMPERATURE.times(axis == 1 ? RAYLEIGH * PRANDTL : 0);
    return new Formula(
        transport(VELOCITY.get(axis), PRANDTL).plus(PRESSURE.along(axis)).minus(buoyancy));
  }

  static Convection problem(Walls walls) {
    Convection problem =
        Convection.on(walls.box())
            .rayleigh(RAYLEIGH)
            .prandtl(PRANDTL)
            .force(force(0), force(1), force(2))
            .heatSource(new Formula(transport(TEMPERATURE, 1)));
    for (Side side : Side.of(3)) {
      problem = problem.wall(side.wall(), walls.on(side));
      if (side == Side.BOTTOM) {
        problem = problem.wall(side.wall(), Thermal.temperature(new Formula(TEMPERATURE)));
      } else if (walls != Walls.PERIODIC || side.axis() != 0) {
        problem =
            problem.wall(side.wall(), Thermal.heatFlux(new Formula(side.normal(TEMPERATURE))));
      }
    }
    return problem;
  }

  /** The largest error of each field over all nodes, those on walls and edges included. */
  static Map<String, Double> errors(Solution solution) {
    Mesh mesh = solution.mesh().orElseThrow();
    Coordinates nodes = Coordinates.of(mesh.x(), mesh.y(), mesh.z());
    double level =
        new PointFunction(PRESSURE).at(Bounds.of(solution.domain()).centre().lattice().points())[0];
    List<String> names = List.of("u", "v", "w", "p", "T");
    List<Expression> exact =
        Stream.concat(VELOCITY.stream(), Stream.of(PRESSURE.minus(level), TEMPERATURE)).toList();
    Map<String, Double> errors = new LinkedHashMap<>();
    for (int k = 0; k < names.size(); k++) {
      errors.put(
          names.get(k),
          Errors.largest(
              solution.field(names.get(k)).values(), new PointFunction(exact.get(k)).at(nodes)));
    }
    return errors;
  }
}
