package org.irbf.verification;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.irbf.backend.Backend;
import org.irbf.flow.NavierStokes;
import org.irbf.flow.Velocity;
import org.irbf.formula.Formula;
import org.irbf.geometry.Ellipse;
import org.irbf.geometry.Point;
import org.irbf.geometry.Region;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Parser;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.expression.Symbol;
import org.irbf.method.Method;
import org.irbf.method.Scheme;
import org.irbf.result.Quantity;
import org.irbf.result.Solution;
import org.irbf.result.Status;

/** Cut grids against exact solutions. */
final class CutGridEntries {
  private static final int SHIFTS = 100;
  private static final Point ORIGIN = new Point(0, 0);

  /** A stream function. */
  private static final String SWIRL = "sin(3 * x + 1) * cos(2 * y) / 3 + x * y / 2";

  private CutGridEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.slow(
            "two-holes",
            "The order of a flow round two holes (manufactured)",
            CutGridEntries::twoHoles),
        Entry.slow(
            "shifted-shapes",
            "One flow on " + SHIFTS + " random shifts of a hole against the grid (manufactured)",
            CutGridEntries::shifted),
        Entry.quick(
            "cut-plate",
            "A clamped plate with a hole, on three coarse grids (exact; Mai-Duy, Strunin and"
                + " Karunasena 2022)",
            CutGridEntries::plate),
        Entry.slow(
            "first-order-curved",
            "Poisson's equation as a first-order system on a quarter annulus (exact; Le 2010)",
            CutGridEntries::firstOrder));
  }

  /** At Re 10, under the force that makes the swirl the flow, with a pressure of sin(x + 2 y). */
  private static NavierStokes manufactured(Region region, Point shift) {
    Expression psi = moved(SWIRL, shift);
    Expression u = psi.dy();
    Expression v = psi.dx().negated();
    Expression p = moved("sin(x + 2 * y)", shift);
    UnaryOperator<Expression> change =
        part -> u.times(part.dx()).plus(v.times(part.dy())).minus(part.laplacian().times(0.1));
    return NavierStokes.on(region)
        .reynolds(10)
        .force(new Formula(change.apply(u).plus(p.dx())), new Formula(change.apply(v).plus(p.dy())))
        .wall("all", Velocity.velocity(new Formula(u), new Formula(v)));
  }

  private static Expression moved(String formula, Point shift) {
    return Parser.parse(
        formula, name -> new Symbol(name).minus(name.equals("x") ? shift.x() : shift.y()));
  }

  private static List<Check> twoHoles(Backend backend) {
    Region region =
        Ellipse.of(ORIGIN, 1.2, 1)
            .withHole("one", Ellipse.circle(new Point(-0.5, 0.1), 0.22))
            .withHole("two", Ellipse.of(new Point(0.45, -0.2), 0.2, 0.3));
    int[] lines = {31, 45, 63, 89, 127};
    double[] errors = new double[lines.length];
    for (int k = 0; k < lines.length; k++) {
      Solution flow =
          manufactured(region, ORIGIN)
              .method(Method.automatic().grid(lines[k], lines[k]))
              .attempt(backend);
      errors[k] =
          Math.max(
              largestError(flow, "u", moved(SWIRL, ORIGIN).dy()),
              largestError(flow, "v", moved(SWIRL, ORIGIN).dx().negated()));
    }
    return List.of(
        Check.order("largest error in velocity", lines, errors, 3),
        Check.below("that on the finest grid", errors[lines.length - 1], 1e-5));
  }

  private static double largestError(Solution solution, String field, Expression exact) {
    return Errors.largest(solution, field, 1, new PointFunction(exact));
  }

  /**
   * The grid is tied to the box of the outline, so a hole is moved together with the flow. The
   * force on it and the velocity at a point that moves along are then the same in every run.
   */
  private static List<Check> shifted(Backend backend) {
    Random random = new Random(7);
    List<List<Quantity>> runs = new ArrayList<>();
    for (int run = 0; run < SHIFTS; run++) {
      Point shift = new Point(0.3 * (random.nextDouble() - 0.5), 0.3 * (random.nextDouble() - 0.5));
      Region region =
          Ellipse.of(ORIGIN, 1, 0.8 + 0.1 * random.nextDouble())
              .withHole("body", Ellipse.of(shift, 0.3, 0.2));
      Solution flow =
          manufactured(region, shift)
              .probe(shift.x() + 0.35, shift.y() + 0.1)
              .method(Method.automatic().stretch(0).tolerance(1e-3))
              .attempt(backend);
      if (flow.status() == Status.CONVERGED) {
        runs.add(
            Stream.concat(
                    Stream.of("force_x_body", "force_y_body", "torque_body").map(flow::quantity),
                    flow.probes().get(0).values().stream()
                        .filter(value -> List.of("u", "v", "omega").contains(value.name())))
                .toList());
      }
    }
    List<Check> checks =
        new ArrayList<>(List.of(new Check("runs that converged", runs.size(), SHIFTS, 0)));
    for (int k = 0; !runs.isEmpty() && k < runs.get(0).size(); k++) {
      int index = k;
      double[] sorted = runs.stream().mapToDouble(run -> run.get(index).value()).sorted().toArray();
      double worst =
          runs.stream()
              .map(run -> run.get(index))
              .mapToDouble(one -> Math.abs(one.value() - sorted[sorted.length / 2]) / one.error())
              .max()
              .orElseThrow();
      checks.add(
          Check.below(
              runs.get(0).get(k).name() + ": furthest from the median, in its own estimates",
              worst,
              1));
    }
    return checks;
  }

  private static List<Check> plate(Backend backend) {
    String w = "(1 - cos(2 * pi * x)) * (1 - cos(2 * pi * y))";
    ExactPlate plate =
        ExactPlate.manufactured(
            ExactPlate.square(-0.5, 0.5).withHole("hole", Ellipse.circle(ORIGIN, 0.125)), w);
    int[] lines = {10, 14, 18};
    Method even = Method.automatic().scheme(Scheme.IRBF).stretch(0);
    IntFunction<Solution> solved = count -> plate.solve(backend, even.grid(count, count));
    double[] errors =
        Errors.onGrids(lines, count -> largestError(solved.apply(count), "w", plate.exact("w")));
    return List.of(Check.order("largest error", lines, errors, 6));
  }

  private static List<Check> firstOrder(Backend backend) {
    TypedCase system = new TypedCase(backend, "first-order-annulus");
    Solution solution = system.solve();
    return List.of(
        Check.between("nodes", solution.mesh().map(mesh -> mesh.x().length).orElse(0), 2700, 3100),
        Check.below("error", system.error(solution), 1e-4),
        Check.below("flux error", PlaneEntries.fluxError(solution), 5e-4));
  }
}
