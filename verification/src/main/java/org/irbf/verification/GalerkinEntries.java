package org.irbf.verification;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.irbf.backend.Backend;

/** The Galerkin scheme on uniform grids. Errors count the nodes whose values are unknown. */
final class GalerkinEntries {
  private static final String SOURCE = " by Galerkin's method (exact; Mai-Duy and Tran-Cong 2009";
  private static final String[] UNIFORM = {"method.scheme=galerkin", "method.stretch=0"};
  private static final String SEALED = ".conditions=[\"u_n = 0\"]";

  private GalerkinEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.quick(
            "galerkin-line", "Equations of order 2 and 4" + SOURCE + ")", GalerkinEntries::line),
        Entry.quick(
            "galerkin-plane",
            "Poisson and Helmholtz equations" + SOURCE + "; errors from bench/run References)",
            GalerkinEntries::plane));
  }

  private static List<Check> line(Backend backend) {
    TypedCase second = new TypedCase(backend, "second-order-plain", UNIFORM);
    int[] nodes = {5, 11, 21, 51, 91};
    double[] fixed =
        Errors.onGrids(nodes, count -> second.error(second.on(count), (x, y) -> x > 0 && x < 1));
    TypedCase open = second.with("boundary.right.conditions=[\"u_x = exact_x\"]");
    double[] sloped = Errors.onGrids(nodes, count -> open.error(open.on(count), (x, y) -> x > 0));
    TypedCase fourth = new TypedCase(backend, "fourth-order-ripple", UNIFORM);
    int[] fewer = {7, 13, 21, 33, 45};
    double[] errors =
        Errors.onGrids(fewer, count -> fourth.error(fourth.on(count), (x, y) -> Math.abs(x) < 0.5));
    TypedCase joined = new TypedCase(backend, "second-order-decay", UNIFORM);
    return List.of(
        Check.order("values given", nodes, fixed, 3.3),
        Check.below("values given: error on 91", fixed[4], 5e-8),
        Check.order("a slope given", nodes, sloped, 3.3),
        Check.below("a slope given: error on 91", sloped[4], 5e-8),
        Check.order("order 4", fewer, errors, 6),
        Check.below("order 4: error on 21", errors[2], 1e-5),
        Check.below("order 4: error on 45", errors[4], 2e-7),
        Check.below("11 subdomains of 91: error", joined.error(joined.solve()), 2.8e-5));
  }

  private static List<Check> plane(Backend backend) {
    TypedCase square = new TypedCase(backend, "cosine-square", UNIFORM);
    List<TypedCase> cases =
        List.of(
            square,
            square.with("boundary.top" + SEALED, "boundary.bottom" + SEALED),
            square.with("boundary.all" + SEALED, "parameters.k=1"));
    double[][] references = {
      {6.5244e-4, 3.8384e-5}, {4.7715e-4, 2.8305e-5}, {2.0215e-4, 1.1842e-5}
    };
    int[] nodes = {11, 21, 41, 71};
    List<Check> checks = new ArrayList<>();
    for (int problem = 0; problem < 3; problem++) {
      int sealed = 2 * problem;
      TypedCase own = cases.get(problem);
      BiPredicate<Double, Double> unknown =
          (x, y) -> (sealed == 4 || Math.abs(x) < 1) && (sealed > 0 || Math.abs(y) < 1);
      double[] errors = Errors.onGrids(nodes, count -> own.error(own.on(count, count), unknown));
      String label = sealed + " sealed walls";
      checks.add(Check.relative(label + ": error on 11", errors[0], references[problem][0], 0.05));
      checks.add(Check.relative(label + ": error on 21", errors[1], references[problem][1], 0.05));
      checks.add(Check.order(label, nodes, errors, 3.7));
    }
    return checks;
  }
}
