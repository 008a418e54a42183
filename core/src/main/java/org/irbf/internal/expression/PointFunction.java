package org.irbf.internal.expression;

import java.util.List;
import java.util.function.Function;
import org.irbf.internal.device.Program;
import org.irbf.internal.device.cpu.Interpreter;

/** An expression evaluated on the host, for wall data, probes and pictures. */
public final class PointFunction {
  private final List<Variable> variables;
  private final Program program;

  /** For an expression in the coordinates, data functions and fields. */
  public PointFunction(Expression expression) {
    variables = List.copyOf(expression.variables());
    program = Programs.compile(List.of(expression), variables, List.of());
  }

  /** The value at a point, of an expression without fields. */
  public double at(double x, double y) {
    return at(new double[] {x}, new double[] {y})[0];
  }

  /** The values at the points (x[k], y[k]), of an expression without fields. */
  public double[] at(double[] x, double[] y) {
    return at(Coordinates.of(x, y));
  }

  /** The values at some points, of an expression without fields. */
  public double[] at(Coordinates points) {
    return at(
        points,
        field -> {
          throw new IllegalArgumentException("nothing supplies " + field);
        });
  }

  /** The values at the points (x[k], y[k]), given those of each field there. */
  public double[] at(double[] x, double[] y, Function<Derivative, double[]> fields) {
    return at(Coordinates.of(x, y), fields);
  }

  /** The values at some points, given those of each field there. */
  public double[] at(Coordinates points, Function<Derivative, double[]> fields) {
    double[][] inputs = new double[variables.size()][];
    for (int k = 0; k < inputs.length; k++) {
      Variable variable = variables.get(k);
      if (variable instanceof Derivative field) {
        inputs[k] = fields.apply(field);
      } else if (variable instanceof DataFunction given) {
        inputs[k] = given.at(points);
      } else if (variable instanceof Symbol symbol && symbol.isCoordinate()) {
        inputs[k] = points.along(symbol.axis());
      } else {
        throw new IllegalArgumentException("nothing supplies " + variable);
      }
    }
    return Interpreter.run(program, inputs, points.size());
  }
}
