package org.irbf.verification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.irbf.backend.Backend;
import org.irbf.duct.internal.CefStress;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.line.Lattice;
import org.irbf.result.Field;
import org.irbf.result.Solution;

/** Fully developed flow along ducts. */
final class DuctEntries {
  private static final int PAPERS_NODES = 41;
  private static final double EDDY = 1.154952e-5;

  private DuctEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.quick(
            "cef-shear", "The stresses of a CEF fluid in simple shear (exact)", backend -> shear()),
        Entry.quick(
            "duct-eddies",
            "Secondary flow in a square duct (bench/run References)",
            DuctEntries::eddies),
        Entry.slow(
            "power-law-pipe",
            "The flow rate of power-law fluids in a round pipe (exact)",
            DuctEntries::pipe));
  }

  private static List<Check> shear() {
    Expression zero = Expression.of(0);
    Expression rate = Expression.of(1.7);
    CefStress law =
        new CefStress(
            Symbol.Y.times(rate),
            zero,
            new Expression[][] {{zero, rate, zero}, {zero, zero, zero}, {zero, zero, zero}},
            new Expression[][] {{zero, rate, zero}, {rate, zero, zero}, {zero, zero, zero}});
    BiFunction<Integer, Integer, Double> stress =
        (i, j) ->
            new PointFunction(
                    law.entry(i, j, Expression.of(3), Expression.of(0.7), Expression.of(-0.1)))
                .at(0, 1);
    return List.of(
        Check.relative(
            "shear rate squared", new PointFunction(law.rateSquared()).at(0, 1), 1.7 * 1.7, 1e-14),
        Check.relative("shear stress", stress.apply(0, 1), 3 * 1.7, 1e-14),
        Check.relative(
            "first normal-stress difference",
            stress.apply(0, 0) - stress.apply(1, 1),
            0.7 * 1.7 * 1.7,
            1e-14),
        Check.relative(
            "second normal-stress difference",
            stress.apply(1, 1) - stress.apply(2, 2),
            -0.1 * 1.7 * 1.7,
            1e-14));
  }

  private static List<Check> eddies(Backend backend) {
    TypedCase duct =
        new TypedCase(backend, "duct-eddies", "method.scheme=irbf", "method.stretch=0");
    Solution flow = duct.on(PAPERS_NODES, PAPERS_NODES);
    Solution straight = duct.with("second_normal_coefficient=-0.1").on(PAPERS_NODES, PAPERS_NODES);
    Field psi = flow.field("psi");
    // Each eddy has an image in every eighth of the square, so its place is folded into one.
    double x = Math.abs(flow.quantity("psi_max_x").value());
    double y = Math.abs(flow.quantity("psi_max_y").value());
    return List.of(
        Check.absolute(flow, "w_max", 0.29468577, 2e-5),
        Check.absolute(flow, "flow_rate", 0.56230901, 2e-5),
        Check.relative(flow, "psi_max", EDDY, 0.01),
        Check.relative("psi at (0.336, 0.6967)", psi.at(0.336, 0.6967), EDDY, 0.01),
        Check.relative("psi at (0.6967, 0.336)", psi.at(0.6967, 0.336), -EDDY, 0.01),
        new Check("an eddy's nearer coordinate", Math.min(x, y), 0.33599, 0.003),
        new Check("its further one", Math.max(x, y), 0.69672, 0.003),
        new Check("eddies", count(psi, 0.01 * flow.quantity("psi_max").value()), 8, 0),
        Check.absolute(straight, "psi_max", 0, 1e-8).about("constant coefficient"),
        Check.absolute(straight, "psi_min", 0, 1e-8).about("constant coefficient"));
  }

  /** The local maxima of |psi| above some size, on a lattice. */
  private static int count(Field psi, double least) {
    int side = 61;
    double[] lines = Lattice.between(-1, 1, side);
    double[] sizes = Arrays.stream(psi.sample(lines, lines)).map(Math::abs).toArray();
    return (int)
        IntStream.range(side + 1, sizes.length - side - 1)
            .filter(
                k ->
                    sizes[k] > least
                        && IntStream.of(1, side - 1, side, side + 1)
                            .allMatch(
                                step -> sizes[k] > Math.max(sizes[k - step], sizes[k + step])))
            .count();
  }

  private static List<Check> pipe(Backend backend) {
    List<Check> checks = new ArrayList<>();
    for (double n : new double[] {0.25, 0.5, 1, 1.5}) {
      Solution flow =
          Entry.solve(backend, "power-law-pipe", "parameters.n=" + n, "method.tolerance=1e-3");
      double exact = Math.PI * n / (3 * n + 1) / Math.pow(2, 1 / n);
      checks.add(Check.relative(flow, "flow_rate", exact, 0.002).about("n = " + n));
      checks.add(Check.honest(flow, "flow_rate", exact, 1e-8).about("n = " + n));
    }
    return checks;
  }
}
