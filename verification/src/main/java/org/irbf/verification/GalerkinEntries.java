package org.irbf.verification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.irbf.backend.Backend;

/** The Galerkin scheme on uniform grids. Errors count the nodes whose values are unknown. */
final class GalerkinEntries {
  private static final String SOURCE = " by Galerkin's method (exact; Mai-Duy and Tran-Cong 2009";
  private static final String[] UNIFORM = {"method.scheme=galerkin", "method.stretch=0"};
  private static final String SEALED = ".conditions=[\"u_n = 0\"]";

  private GalerkinEntries() {}

  static List<Entry> all() {
    return List.of(
        new Entry(
            "galerkin-line",
            "Equations of order 2 and 4" + SOURCE + ")",
            true,
            GalerkinEntries::line),
        new Entry(
            "galerkin-plane",
            "Poisson and Helmholtz equations" + SOURCE + "; errors from bench/run References)",
            true,
            GalerkinEntries::plane));
  }

  private static List<Check> line(Backend backend) {
    TypedCase second = new TypedCase(backend, "second-order-plain", UNIFORM);
    int[] nodes = {5, 11, 21, 51, 91};
    double[] fixed =
        Arrays.stream(nodes)
            .mapToDouble(count -> second.error(second.on(count), (x, y) -> x > 0 && x < 1))
            .toArray();
    double[] sloped =
        Arrays.stream(nodes)
            .mapToDouble(
                count ->
                    second.error(
                        second.solve(
                            "method.grid=" + count,
                            "boundary.right.conditions=[\"u_x = exact_x\"]"),
                        (x, y) -> x > 0))
            .toArray();
    TypedCase fourth = new TypedCase(backend, "fourth-order-ripple", UNIFORM);
    int[] fewer = {7, 13, 21, 33, 45};
    double[] errors =
        Arrays.stream(fewer)
            .mapToDouble(count -> fourth.error(fourth.on(count), (x, y) -> Math.abs(x) < 0.5))
            .toArray();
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
    List<String[]> settings =
        List.of(
            new String[0],
            new String[] {"boundary.top" + SEALED, "boundary.bottom" + SEALED},
            new String[] {"boundary.all" + SEALED, "parameters.k=1"});
    double[][] references = {
      {6.5244e-4, 3.8384e-5}, {4.7715e-4, 2.8305e-5}, {2.0215e-4, 1.1842e-5}
    };
    int[] nodes = {11, 21, 41, 71};
    List<Check> checks = new ArrayList<>();
    for (int problem = 0; problem < 3; problem++) {
      int sealed = 2 * problem;
      String[] own = settings.get(problem);
      double[] errors =
          Arrays.stream(nodes)
              .mapToDouble(
                  count ->
                      square.error(
                          square.solve(
                              Stream.concat(
                                      Stream.of("method.grid=[" + count + "," + count + "]"),
                                      Stream.of(own))
                                  .toArray(String[]::new)),
                          (x, y) ->
                              (sealed == 4 || Math.abs(x) < 1) && (sealed > 0 || Math.abs(y) < 1)))
              .toArray();
      String label = sealed + " sealed walls";
      checks.add(Check.relative(label + ": error on 11", errors[0], references[problem][0], 0.05));
      checks.add(Check.relative(label + ": error on 21", errors[1], references[problem][1], 0.05));
      checks.add(Check.order(label, nodes, errors, 3.7));
    }
    return checks;
  }
}
