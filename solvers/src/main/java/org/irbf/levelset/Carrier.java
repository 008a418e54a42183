package org.irbf.levelset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.irbf.flow.FlowSolution;
import org.irbf.geometry.Point;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.discretisation.tensor.TensorGrid;
import org.irbf.internal.expression.DataFunction;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.feature.Datum;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.model.PostProcessor;
import org.irbf.method.Analysis;
import org.irbf.method.Scheme;
import org.irbf.result.Field;

/**
 * The velocity that carries an interface.
 *
 * @param jumps the corners at which it changes too abruptly for a grid, as at the end of a lid
 * @param data those of a given velocity; none for a solved flow
 * @param error the typical error of a solved flow's speed
 */
record Carrier(Expression u, Expression v, List<Point> jumps, List<Datum> data, double error) {
  private static final int NODES = 257;

  /**
   * That of a solved flow, tabulated because a field's own values may cost a sum over all its nodes
   * each.
   */
  static Carrier of(FlowSolution flow, Rectangle box) {
    TensorGrid table = new TensorGrid(box, Scheme.IRBF, 0.9, NODES, NODES);
    List<Point> jumps = new ArrayList<>();
    double speed =
        Math.max(
            PostProcessor.largest(flow.u().values()), PostProcessor.largest(flow.v().values()));
    for (double x : new double[] {box.left(), box.right()}) {
      for (double y : new double[] {box.bottom(), box.top()}) {
        double besideX = x + 0.01 * (box.centre().x() - x);
        double besideY = y + 0.01 * (box.centre().y() - y);
        if (Math.hypot(
                flow.u().at(besideX, y) - flow.u().at(x, besideY),
                flow.v().at(besideX, y) - flow.v().at(x, besideY))
            > 0.1 * speed) {
          jumps.add(new Point(x, y));
        }
      }
    }
    return new Carrier(
        tabulated(flow.u(), table),
        tabulated(flow.v(), table),
        List.copyOf(jumps),
        List.of(),
        error(flow));
  }

  /** A velocity that is given by formulas. */
  static Carrier of(Expression u, Expression v) {
    return new Carrier(
        u, v, List.of(), List.of(Datum.inside("velocity", u), Datum.inside("velocity", v)), 0);
  }

  /** A flow's estimated relative error. */
  static double relativeError(FlowSolution flow) {
    return flow.refinements().get(flow.refinements().size() - 1).relativeError();
  }

  /** That times its root mean square speed. */
  private static double error(FlowSolution flow) {
    Lattice points = Lattice.inside(flow.domain().bounds(), 32);
    double squares =
        Stream.of(flow.u(), flow.v())
            .flatMapToDouble(field -> Arrays.stream(field.sample(points.x(), points.y())))
            .map(value -> value * value)
            .average()
            .orElseThrow();
    return relativeError(flow) * Math.sqrt(2 * squares);
  }

  /** How far that error may carry an interface in a run, as a share of a box. */
  double drift(Analysis analysis, Rectangle box) {
    return error * (analysis.end() - analysis.start()) / Math.min(box.width(), box.height());
  }

  private static Expression tabulated(Field field, TensorGrid table) {
    Lattice lines = table.lines();
    double[] values = field.sample(lines.x(), lines.y());
    Arrays.setAll(values, k -> Double.isFinite(values[k]) ? values[k] : 0);
    return new DataFunction(
        (x, y) ->
            table.interpolate(values, new Lattice(new double[] {x}, new double[] {y}), true)[0]);
  }
}
