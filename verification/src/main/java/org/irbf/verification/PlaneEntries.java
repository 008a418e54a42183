package org.irbf.verification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.backend.Backend;
import org.irbf.equation.Equation;
import org.irbf.fit.Fit;
import org.irbf.fit.FittedFunction;
import org.irbf.geometry.Point;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Parser;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.line.Lattice;
import org.irbf.method.Method;
import org.irbf.method.Scheme;
import org.irbf.result.Iteration;
import org.irbf.result.Solution;

/** Typed equations of the plane, and fits of data. */
final class PlaneEntries {
  private static final String MESHFREE = " by global networks (Mai-Duy and Tran-Cong 2005)";
  private static final String FIRST_ORDER = "Poisson's equation as a first-order system (Le 2010)";

  private PlaneEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.quick(
            "typed-schemes",
            "One nonlinear problem with a Robin wall in every scheme (manufactured)",
            PlaneEntries::schemes),
        Entry.slow(
            "typed-cavity",
            "The lid cavity at Re 1000, typed as psi and omega (Botella and Peyret 1998)",
            PlaneEntries::cavity),
        Entry.quick(
            "l-shape",
            "Three smoothly joined subdomains (Mai-Duy and Tran-Cong 2008)",
            PlaneEntries::lShape),
        Entry.quick(
            "first-order",
            FIRST_ORDER + ", on grids and by moving patches",
            PlaneEntries::firstOrder),
        Entry.slow(
            "first-order-fine",
            FIRST_ORDER + ", on 141 x 141 and on scattered nodes",
            PlaneEntries::firstOrderFine),
        Entry.quick(
            "least-squares",
            "Poisson's equation by least squares and an interface iteration (Mai-Duy and Tran-Cong"
                + " 2002)",
            PlaneEntries::leastSquares),
        Entry.slow("meshfree-poisson", "Poisson's equation" + MESHFREE, PlaneEntries::meshfree),
        Entry.slow(
            "meshfree-cavity",
            "The lid cavity" + MESHFREE,
            backend ->
                Check.joined(
                    vortex(backend, 400, 31, -0.1115, 0.5555, 0.6094),
                    vortex(backend, 400, 41, -0.1135, 0.5547, 0.6065),
                    vortex(backend, 1000, 41, -0.1145, 0.5316, 0.5655))),
        Entry.slow(
            "meshfree-cavity-3200",
            "The lid cavity at Re 3200" + MESHFREE,
            backend -> {
              Solution flow = meshfreeCavity(backend, 3200, 61);
              return List.of(
                  new Check("psi_min on 61", Check.reported(flow, "psi_min"), -0.1143, 0.004));
            }),
        Entry.quick(
            "fits", "Fits of a wave, of a cubic and of noisy data (exact)", PlaneEntries::fits));
  }

  private static List<Check> schemes(Backend backend) {
    TypedCase problem = new TypedCase(backend, "nonlinear-diffusion");
    List<Check> checks = new ArrayList<>();
    for (String scheme : List.of("chebyshev", "irbf", "galerkin", "meshfree", "moving")) {
      Solution solution = problem.solve("method.scheme=" + scheme);
      checks.add(Check.below(scheme + ": error", problem.error(solution), 1e-4));
      checks.add(Check.honest(solution, "u_max", 1.5, 1e-12).about(scheme));
    }
    return checks;
  }

  private static List<Check> cavity(Backend backend) {
    Solution typed =
        new TypedCase(backend, "typed-cavity", "parameters.reynolds=1000").on(129, 129);
    return List.of(
        Check.relative(typed, "psi_min", -0.1189366, 1e-4),
        Check.honest(typed, "psi_min", -0.1189366, 1e-7));
  }

  private static List<Check> lShape(Backend backend) {
    TypedCase shape = new TypedCase(backend, "l-shape");
    return List.of(
        Check.below("error on 9 x 9", shape.error(9, 9), 1e-7),
        Check.below("error on 11 x 11", shape.error(11, 11), 1e-9));
  }

  static double fluxError(Solution solution) {
    return Errors.relative(
        solution,
        List.of("xi", "eta"),
        mesh ->
            Stream.of("-pi * sin(pi * x) * cos(pi * y)", "-pi * cos(pi * x) * sin(pi * y)")
                .flatMapToDouble(
                    text -> Arrays.stream(TypedCase.function(text).at(mesh.x(), mesh.y()))));
  }

  private static List<Check> firstOrder(Backend backend) {
    int[] nodes = {11, 21, 41};
    List<Check> checks = new ArrayList<>();
    for (String scheme : List.of("irbf", "moving")) {
      TypedCase system = new TypedCase(backend, "first-order-poisson", "method.scheme=" + scheme);
      double[] limits =
          scheme.equals("irbf")
              ? new double[] {1e-3, 1e-4, 1e-5}
              : new double[] {1e-2, 1e-3, 1.5e-4};
      double[] errors = new double[nodes.length];
      for (int k = 0; k < nodes.length; k++) {
        Solution solution = system.on(nodes[k], nodes[k]);
        errors[k] = system.error(solution);
        checks.add(Check.below(scheme + ": error on " + nodes[k], errors[k], limits[k]));
        checks.add(
            Check.below(scheme + ": flux error on " + nodes[k], fluxError(solution), limits[k]));
      }
      checks.add(Check.order(scheme, nodes, errors, 3));
    }
    checks.add(
        Check.below(
            "moving: a shape function's distance from 0 or 1 at the nodes",
            deltaError(backend),
            1e-6));
    return checks;
  }

  /** The field that is 1 at one node and 0 at all others is that node's shape function. */
  private static double deltaError(Backend backend) {
    Solution spike =
        Equation.on(Rectangle.unit())
            .fields("u")
            .equation("u - 1e-14 * lap(u) = exp(-1e5 * ((x - 0.3)^2 + (y - 0.55)^2))")
            .wall("all", "u = 0")
            .method(Method.automatic().scheme(Scheme.MOVING).grid(21, 21))
            .attempt(backend);
    double[] lines = Lattice.between(0, 1, 21);
    double[] shape = spike.field("u").sample(lines, lines);
    shape[6 + 11 * 21] -= 1;
    return Arrays.stream(shape).map(Math::abs).max().orElseThrow();
  }

  private static List<Check> firstOrderFine(Backend backend) {
    TypedCase system = new TypedCase(backend, "first-order-poisson");
    Solution fine = system.on(141, 141);
    Random random = new Random(1);
    List<Point> nodes = new ArrayList<>();
    for (int k = 0; k < 48 * 47; k++) {
      nodes.add(new Point(shaken(k % 48, 47, random), shaken(k / 48, 46, random)));
    }
    Solution scattered =
        Equation.on(Rectangle.unit())
            .fields("phi", "xi", "eta")
            .equation("phi_x = xi")
            .equation("phi_y = eta")
            .equation("xi_x + eta_y = -2 * pi^2 * cos(pi * x) * cos(pi * y)")
            .wall("all", "eta = 0")
            .wall("left", "phi = cos(pi * y)")
            .wall("right", "xi = 0")
            .method(Method.automatic().nodes(nodes))
            .attempt(backend);
    return List.of(
        Check.below("error on 141", system.error(fine), 3e-7),
            Check.below("flux error on 141", fluxError(fine), 3e-7),
        Check.below("error on 2256 scattered nodes", system.error(scattered), 1e-3),
            Check.below("flux error on them", fluxError(scattered), 1e-3));
  }

  private static double shaken(int index, int last, Random random) {
    return (index + (index % last == 0 ? 0 : 0.7 * (random.nextDouble() - 0.5))) / last;
  }

  private static List<Check> leastSquares(Backend backend) {
    TypedCase quarter = new TypedCase(backend, "sine-quarter");
    List<Check> checks = new ArrayList<>();
    List<String> cuts = List.of("[2, 1]", "[2, 2]", "[3, 3]");
    // The systems are singular to working precision, so rounding alone moves these errors by up
    // to a quarter from one back end to another.
    double[] published = {1.67e-6, 1.85e-6, 3.66e-7};
    for (int k = 0; k < cuts.size(); k++) {
      Solution solution =
          quarter.solve(
              "method.subdomains=" + cuts.get(k), "method.grid=" + (k == 0 ? "[6, 11]" : "[5, 5]"));
      checks.add(
          Check.below(
              cuts.get(k) + " subdomains: error, at most 30 % above the paper's",
              quarter.error(solution),
              1.3 * published[k]));
      checks.add(
          Check.below(
              cuts.get(k) + " subdomains: sweeps",
              solution.iterations().stream()
                  .filter(step -> step.grid().equals(solution.grid()))
                  .mapToInt(Iteration::linearSteps)
                  .sum(),
              300));
    }
    TypedCase ellipse = new TypedCase(backend, "ellipse-torsion", "method.scheme=least-squares");
    checks.add(Check.below("ellipse in one rectangle: error", ellipse.error(11, 9), 1e-6));
    checks.add(
        Check.below(
            "ellipse in four: error",
            ellipse.error(ellipse.solve("method.grid=[7, 7]", "method.subdomains=[2, 2]")),
            1e-5));
    return checks;
  }

  private static List<Check> meshfree(Backend backend) {
    int[] nodes = {10, 20, 31, 41, 51};
    TypedCase sine = new TypedCase(backend, "sine-square", "method.scheme=meshfree");
    TypedCase steep = new TypedCase(backend, "exponential-square", "method.scheme=meshfree");
    double[] first = Errors.onGrids(nodes, count -> sine.error(count, count));
    double[] second = Errors.onGrids(nodes, count -> steep.error(count, count));
    return List.of(
        Check.below("sine: error on 31", first[2], 1.5e-5),
        Check.below("sine: error on 51", first[4], 3e-6),
        Check.order("sine", nodes, first, 3),
        Check.below("exponential: error on 31", second[2], 1.5e-4),
        Check.below("exponential: error on 51", second[4], 4e-5),
        Check.order("exponential", nodes, second, 2.3));
  }

  /** The paper's own grids are too coarse to be trusted, so the status is not asked. */
  private static Solution meshfreeCavity(Backend backend, int reynolds, int nodes) {
    return new TypedCase(
            backend, "typed-cavity", "method.scheme=meshfree", "parameters.reynolds=" + reynolds)
        .on(nodes, nodes);
  }

  private static List<Check> vortex(
      Backend backend, int reynolds, int nodes, double strength, double x, double y) {
    Solution flow = meshfreeCavity(backend, reynolds, nodes);
    return Check.about(
        "Re " + reynolds + " on " + nodes,
        new Check("psi_min", Check.reported(flow, "psi_min"), strength, 0.001),
        new Check("x", Check.reported(flow, "psi_min_x"), x, 0.012),
        new Check("y", Check.reported(flow, "psi_min_y"), y, 0.012));
  }

  /** The errors of a fit on a lattice and of its first two derivatives, at 180 random points. */
  private static double[] fitErrors(Backend backend, String function, int count) {
    Random random = new Random(1);
    double[] x = random.doubles(180, 0, 3).toArray();
    double[] y = random.doubles(180, 0, 3).toArray();
    Expression exact = Parser.parse(function, Symbol::new);
    Lattice data = new Lattice(Lattice.between(0, 3, count), Lattice.between(0, 3, count));
    FittedFunction fit =
        Fit.of(data.allX(), data.allY(), new PointFunction(exact).at(data.allX(), data.allY()))
            .solve(backend);
    double[] errors = new double[3];
    for (int order = 0; order < errors.length; order++, exact = exact.dy()) {
      FittedFunction derivative = fit.derivative(0, order);
      double[] ours =
          IntStream.range(0, x.length).mapToDouble(k -> derivative.at(x[k], y[k])).toArray();
      errors[order] = Errors.relative(ours, new PointFunction(exact).at(x, y));
    }
    return errors;
  }

  /**
   * The polynomial part holds the cubic exactly, so only the wave tries the radial functions. They
   * grow as r^3, for which theory gives the order 2.5, and one less for each derivative.
   */
  private static List<Check> fits(Backend backend) {
    double[] cubic = fitErrors(backend, "x^2 * y + y^3 / 3 + y^2 / 2", 6);
    int[] nodes = {6, 11, 21};
    List<double[]> wave =
        Arrays.stream(nodes)
            .mapToObj(count -> fitErrors(backend, "sin(2 * x + 1) * cos(2 * y)", count))
            .toList();
    double[] limits = {1e-3, 1e-2, 1e-1};
    List<Check> checks = new ArrayList<>();
    for (int order = 0; order < limits.length; order++) {
      int index = order;
      double[] errors = wave.stream().mapToDouble(row -> row[index]).toArray();
      checks.add(Check.below("a wave on 21 x 21: derivative " + order, errors[2], limits[order]));
      checks.add(Check.order("a wave, derivative " + order, nodes, errors, 2.5 - order));
      checks.add(Check.below("a cubic on 6 x 6: derivative " + order, cubic[order], 1e-11));
    }
    Random random = new Random(1);
    double[] places = Lattice.between(0, 1, 100);
    double[] errors = new double[200];
    for (int draw = 0; draw < errors.length; draw++) {
      double[] noisy =
          Arrays.stream(places)
              .map(at -> Math.sin(10 * at) + 0.2 * random.nextGaussian())
              .toArray();
      FittedFunction fit = Fit.of(places, noisy).crossValidated().solve(backend);
      errors[draw] =
          Arrays.stream(Lattice.between(0, 1, 300))
              .map(at -> Math.pow(fit.at(at) - Math.sin(10 * at), 2))
              .average()
              .orElseThrow();
    }
    Arrays.sort(errors);
    checks.add(
        Check.below("a noisy sine: median mean square error of 200 draws", errors[100], 4.5e-3));
    return checks;
  }
}
