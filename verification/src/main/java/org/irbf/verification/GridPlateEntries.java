package org.irbf.verification;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.irbf.backend.Backend;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.analysis.Observation;
import org.irbf.internal.text.Numbers;
import org.irbf.method.Method;
import org.irbf.method.Scheme;
import org.irbf.plate.internal.CompactPlate;
import org.irbf.plate.internal.GridPlate;
import org.irbf.plate.internal.Plate;
import org.irbf.plate.internal.PlateSchemes;
import org.irbf.result.Solution;

/** The published errors of the plate schemes on grids. Ne is the relative L2 error at the nodes. */
final class GridPlateEntries {
  private static final String CHEBYSHEV = "Mai-Duy and Tanner, integrated Chebyshev polynomials";
  private static final String COMPACT = "Mai-Duy, Strunin and Karunasena 2022";
  private static final String DOMAIN = "Mai-Duy, Tran-Cong and Tanner 2006";
  private static final ExactPlate COSINES =
      ExactPlate.manufactured(
          ExactPlate.square(-1, 1), "(1 + cos(pi * x)) * (1 + cos(pi * y)) / pi^4");
  private static final ExactPlate WAVES =
      ExactPlate.manufactured(
          ExactPlate.square(-1, 1),
          "sin(2 * pi * x) * cosh(2 * y) - cos(2 * pi * x) * sinh(2 * y)");

  private GridPlateEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.quick(
            "plate-chebyshev",
            "Errors for three exact plates (" + CHEBYSHEV + ", tables 3 to 5)",
            GridPlateEntries::chebyshev),
        Entry.quick(
            "plate-chebyshev-condition",
            "Condition numbers (" + CHEBYSHEV + ", tables 3 and 4)",
            GridPlateEntries::conditions),
        Entry.quick(
            "plate-irbf",
            "The same scheme in multiquadrics (exact; Mai-Duy and Tran-Cong print no errors)",
            backend -> List.of(multiquadrics(backend, 21, 2e-4), multiquadrics(backend, 41, 3e-5))),
        Entry.quick(
            "plate-compact-table",
            "Largest errors at order 8 ("
                + COMPACT
                + ", table 1), and weights from bench/run References",
            GridPlateEntries::compactTable),
        Entry.quick(
            "plate-compact-orders",
            "Orders of example 1 (exact; " + COMPACT + ")",
            GridPlateEntries::compactOrders),
        Entry.quick(
            "plate-bie-domain",
            "Errors of the domain-type method (" + DOMAIN + ", table 1)",
            GridPlateEntries::domain),
        Entry.quick(
            "plate-bie-domain-nonlinear",
            "A load in w^2 (" + DOMAIN + ", table 2)",
            GridPlateEntries::nonlinear));
  }

  private static List<Check> chebyshev(Backend backend) {
    List<Check> checks = new ArrayList<>();
    ExactPlate sines = ExactPlate.sines(false);
    double[] laplacians = {5.53e-3, 7.25e-5, 7.19e-7, 6.39e-9, 4.60e-11};
    checks.addAll(series(backend, "simply supported", sines, "laplacian", laplacians, 1e-13, 20));
    double[] deflections = {1.10e-2, 1.33e-4, 9.84e-7, 7.78e-9, 5.27e-11};
    checks.addAll(series(backend, "simply supported", sines, "w", deflections, 1e-13, 20));
    double[] clamped = {2.12e-2, 1.31e-4, 8.39e-7, 5.27e-9, 2.97e-11};
    checks.addAll(series(backend, "clamped", COSINES, "w", clamped, 5e-12, 16, 18, 20));
    double[] waves = {8.25e-1, 5.03e-2, 1.71e-3, 5.33e-5, 1.54e-6, 3.88e-8, 8.37e-10};
    checks.addAll(series(backend, "with wall data", WAVES, "w", waves, 2e-10, 20, 22, 24));
    return checks;
  }

  /**
   * The published errors on 6, 8, 10 .. nodes, and then a limit on grids where rounding sets it.
   */
  private static List<Check> series(
      Backend backend,
      String subject,
      ExactPlate plate,
      String field,
      double[] published,
      double limit,
      int... finest) {
    IntToDoubleFunction error =
        nodes ->
            plate.error(
                plate.on(backend, Scheme.CHEBYSHEV, 4, nodes), field, ExactPlate.Nodes.INSIDE);
    String label = subject + ": Ne(" + field + ") on ";
    List<Check> checks = new ArrayList<>();
    for (int k = 0; k < published.length; k++) {
      checks.add(
          Check.relative(label + (6 + 2 * k), error.applyAsDouble(6 + 2 * k), published[k], 0.02));
    }
    for (int nodes : finest) {
      checks.add(Check.below(label + nodes, error.applyAsDouble(nodes), limit));
    }
    return checks;
  }

  private static Check multiquadrics(Backend backend, int nodes, double limit) {
    Observation plate = WAVES.on(backend, Scheme.IRBF, 4, nodes);
    return Check.below("Ne on " + nodes, WAVES.error(plate, "w", ExactPlate.Nodes.INSIDE), limit);
  }

  private static List<Check> conditions(Backend backend) {
    double[][] published = {
      {1.77e1, 5.14e1, 1.24e2, 2.60e2, 4.89e2, 8.49e2, 1.38e3, 2.13e3},
      {1.68e2, 1.50e3, 8.85e3, 3.89e4, 1.37e5, 4.12e5, 1.08e6, 2.59e6}
    };
    List<Check> checks = new ArrayList<>();
    for (int row = 0; row < 2; row++) {
      Plate plate = ExactPlate.sines(row == 1).plate();
      for (int k = 0; k < published[row].length; k++) {
        List<Integer> grid = List.of(6 + 2 * k, 6 + 2 * k);
        double ours =
            ExactPlate.condition(
                backend,
                arena ->
                    ((GridPlate)
                            PlateSchemes.dense(
                                arena, plate, Scheme.CHEBYSHEV, Method.automatic(), grid))
                        .matrix(arena));
        checks.add(
            Check.relative(
                (row == 1 ? "clamped" : "simply supported") + " on " + grid.get(0),
                ours,
                published[row][k],
                0.02));
      }
    }
    return checks;
  }

  private static double compactError(
      Backend backend, ExactPlate exact, CompactPlate.Constants constants, int nodes) {
    return exact.largestError(
        ExactPlate.observe(
            backend,
            exact.plate(),
            (arena, plate) -> new CompactPlate(arena, plate, constants, List.of(nodes, nodes))));
  }

  private static List<Check> compactTable(Backend backend) {
    ExactPlate plate = ExactPlate.manufactured(Rectangle.unit(), "((x - x^2) * (y - y^2))^2");
    // The paper's least-norm coefficients are those on the plate's own [0, 1].
    CompactPlate.Constants constants = new CompactPlate.Constants(8, 1e-3, 1e-3, 0, 1);
    double[] published = {2.8706e-5, 2.5461e-6, 7.8680e-9, 4.9778e-10};
    List<Check> checks = new ArrayList<>();
    for (int k = 0; k < published.length; k++) {
      checks.add(
          Check.relative(
              "h = 1/" + (4 + k),
              compactError(backend, plate, constants, 5 + k),
              published[k],
              0.01));
    }
    checks.add(Check.below("h = 1/8", compactError(backend, plate, constants, 9), 4e-11));
    double[][] weights = {
      {5.142147, -10.284294, 5.142147, 2.642341, -2.642341},
      {1.651297, -3.302594, 1.651297, -0.325649, -0.325649}
    };
    for (int row = 0; row < 2; row++) {
      double[] ours = CompactPlate.weights(Entry.device(backend), 8, 0.01, row + 1);
      for (int k = 0; k < weights[row].length; k++) {
        checks.add(
            new Check(
                "weight " + (k + 1) + " of " + (row == 0 ? "w" : "lap(w)"),
                ours[k],
                weights[row][k],
                1e-6));
      }
    }
    return checks;
  }

  private static List<Check> compactOrders(Backend backend) {
    ExactPlate plate = ExactPlate.sines(true);
    // The paper shows its errors in figures only, so these limits are our own.
    double[][] limits = {{3.5e-5, 2.2e-6, 4.4e-7}, {1.6e-5, 2.35e-7}, {5.5e-6}};
    double[] leastOrders = {3.8, 5.8, 7.9};
    List<Check> checks = new ArrayList<>();
    for (int row = 0; row < limits.length; row++) {
      CompactPlate.Constants constants = CompactPlate.Constants.of(4 + 2 * row);
      double[] errors =
          IntStream.of(11, 21, 31)
              .mapToDouble(nodes -> compactError(backend, plate, constants, nodes))
              .toArray();
      String subject = "IRBF" + constants.order();
      for (int k = 0; k < limits[row].length; k++) {
        checks.add(
            Check.below("error on " + (11 + 10 * k), errors[k], limits[row][k]).about(subject));
      }
      double order = Math.log(errors[0] / errors[2]) / Math.log(3);
      checks.add(
          Check.order("order from 11 to 31", order, leastOrders[row], constants.order() + 1)
              .about(subject));
      for (double width : row == 0 ? new double[0] : new double[] {1e-4, 1e-2, 1}) {
        CompactPlate.Constants other =
            new CompactPlate.Constants(constants.order(), width, 1e-3, -1, 1);
        checks.add(
            Check.relative(
                    "on 21, stencil width " + Numbers.rounded(width, 1),
                    compactError(backend, plate, other, 21),
                    errors[1],
                    0.1)
                .about(subject));
      }
    }
    return checks;
  }

  private static List<Check> domain(Backend backend) {
    ExactPlate plate = ExactPlate.benchmark(ExactPlate.square(-2, 2), true);
    BiFunction<Integer, Integer, double[]> errors =
        (order, nodes) -> {
          Observation found = plate.on(backend, Scheme.BIE_DOMAIN, order, nodes);
          return new double[] {
            plate.error(found, "w", ExactPlate.Nodes.ALL),
            plate.error(found, "laplacian", ExactPlate.Nodes.WALLS),
            plate.error(found, "laplacian", ExactPlate.Nodes.INSIDE)
          };
        };
    double[] coarse = errors.apply(2, 11);
    double[] middle = errors.apply(2, 21);
    double[] fine = errors.apply(2, 31);
    double[] higher = errors.apply(4, 31);
    List<String> labels = List.of("Ne(w)", "Ne(laplacian) on the walls", "Ne(laplacian) inside");
    double[][] limits = {{5e-4, 5e-3, 2e-3}, {1.06e-4, 1.86e-3, 5.53e-4}, {6e-5, 1e-3, 4e-4}};
    List<Check> checks = new ArrayList<>();
    for (int k = 0; k < 3; k++) {
      String label = labels.get(k);
      checks.add(Check.below("order 2 on 21", middle[k], limits[0][k]).about(label));
      checks.add(
          Check.between("order 2 on 31", fine[k], limits[1][k] / 1.5, 1.5 * limits[1][k])
              .about(label));
      checks.add(
          Check.below(
                  "larger ratio over 11, 21, 31",
                  Math.max(middle[k] / coarse[k], fine[k] / middle[k]),
                  1)
              .about(label));
      checks.add(Check.below("order 4 on 31", higher[k], limits[2][k]).about(label));
    }
    return checks;
  }

  private static List<Check> nonlinear(Backend backend) {
    ExactPlate plate =
        new ExactPlate(
            Rectangle.unit(),
            "exp(x * y)",
            "w^2 * ((x^2 + y^2)^2 + 8 * x * y + 4) * exp(-x * y)",
            true);
    IntToDoubleFunction error =
        nodes -> {
          Solution found =
              plate.solve(
                  backend,
                  Method.automatic().scheme(Scheme.BIE_DOMAIN).order(4).grid(nodes, nodes));
          return found
              .mesh()
              .map(mesh -> plate.error(mesh, found.field("w"), ExactPlate.Nodes.ALL))
              .orElse(Double.NaN);
        };
    return List.of(
        Check.below("Ne(w) on 7", error.applyAsDouble(7), 1.5e-5),
        Check.below("Ne(w) on 15", error.applyAsDouble(15), 1e-6));
  }
}
