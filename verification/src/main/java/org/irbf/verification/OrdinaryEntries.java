package org.irbf.verification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.irbf.backend.Backend;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.line.Basis;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.line.Line;
import org.irbf.internal.line.LineOperator;
import org.irbf.result.Field;
import org.irbf.result.Mesh;
import org.irbf.result.Solution;

/** Typed ordinary differential equations of order 2 to 12. */
final class OrdinaryEntries {
  private static final String CHEBYSHEV = " by integrated Chebyshev polynomials (Mai-Duy 2006)";
  private static final String MULTIQUADRICS = " by integrated multiquadrics (Mai-Duy 2005)";
  private static final String[] WIDE = {"method.scheme=irbf", "method.width=7"};
  private static final String HINGED = ".conditions=[\"w = 0\", \"w_xx = 0\"]";

  private OrdinaryEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.quick(
            "ode-chebyshev", "Equations of order 2 to 12" + CHEBYSHEV, OrdinaryEntries::chebyshev),
        Entry.quick(
            "ode-chebyshev-modes", "Beams and rings" + CHEBYSHEV, OrdinaryEntries::chebyshevModes),
        Entry.quick(
            "ode-irbf",
            "Equations of order 4 and 8, and a barrel roof," + MULTIQUADRICS,
            OrdinaryEntries::multiquadrics),
        Entry.quick(
            "ode-irbf-modes",
            "Beams and rings" + MULTIQUADRICS,
            OrdinaryEntries::multiquadricModes),
        Entry.quick(
            "ode-subdomains",
            "Smoothly joined subdomains (Mai-Duy and Tran-Cong 2008; errors from bench/run"
                + " References)",
            OrdinaryEntries::subdomains),
        Entry.quick(
            "boundary-layer",
            "Layers as thin as 1e-12 on mapped grids (Le, Mai-Duy, Tran-Cong and Baker 2007)",
            OrdinaryEntries::layers));
  }

  private static List<Check> table(
      String label, IntToDoubleFunction error, int first, int step, double... published) {
    List<Check> checks = new ArrayList<>();
    for (int k = 0; k < published.length; k++) {
      int nodes = first + k * step;
      checks.add(
          Check.relative(
              label + ": error on " + nodes, error.applyAsDouble(nodes), published[k], 0.02));
    }
    return checks;
  }

  private static List<Check> chebyshev(Backend backend) {
    TypedCase second = new TypedCase(backend, "second-order-robin");
    TypedCase fourth = new TypedCase(backend, "fourth-order-one-end");
    TypedCase eighth = new TypedCase(backend, "eighth-order-nonlinear");
    TypedCase twelfth = new TypedCase(backend, "twelfth-order-nonlinear");
    List<Check> checks =
        new ArrayList<>(table("order 2", second::error, 15, 5, 1.49e-2, 6.02e-5, 1.01e-7));
    checks.add(Check.below("order 2: error on 40", second.error(40), 1e-12));
    checks.addAll(table("order 4", fourth::error, 4, 2, 5.15e-5, 4.32e-7, 4.44e-10));
    checks.addAll(table("order 8", eighth::error, 6, 2, 5.27e-6, 2.09e-8, 2.58e-10, 3.43e-12));
    checks.addAll(table("order 12", twelfth::error, 4, 2, 2.67e-5, 2.22e-7, 4.67e-10, 4.55e-12));
    checks.add(Check.below("order 8: error on 16", eighth.error(16), 1e-14));
    checks.add(Check.below("order 12: error on 16", twelfth.error(16), 1e-14));
    TypedCase creeping = new TypedCase(backend, "hamel-flow", "parameters.reynolds=0");
    checks.addAll(
        table(
            "Hamel flow, Re 0",
            nodes -> creepingError(creeping.on(nodes)),
            5,
            2,
            4.90e-5,
            1.64e-7,
            2.47e-10));
    Solution fast = new TypedCase(backend, "hamel-flow").on(51);
    PointFunction layer =
        TypedCase.function(
            "3 * tanh(sqrt(pi * 5000 / 12) * (1 - 6 * abs(x) / pi) + log(sqrt(2) + sqrt(3)))^2 -"
                + " 2");
    double distance = Errors.largest(fast, "speed", 1 / fast.field("speed").at(0, 0), layer);
    checks.add(
        Check.below("Hamel flow, Re 5000: from the boundary layer's profile", distance, 5e-3));
    return checks;
  }

  private static double creepingError(Solution flow) {
    Mesh mesh = flow.mesh().orElseThrow();
    Field speed = flow.field("speed");
    return Errors.relative(
        Arrays.stream(speed.values()).map(value -> value / speed.at(0, 0)).toArray(),
        TypedCase.function("2 * cos(2 * x) - 1").at(mesh.x(), mesh.y()));
  }

  private static double root(Solution solution, int index, double power) {
    return index < solution.modes().size()
        ? Math.pow(solution.modes().get(index).real(), power)
        : Double.NaN;
  }

  /** Clamped at both ends, hinged at one, and hinged at both. */
  private static List<Check> beams(TypedCase beam, double tolerance, double[][] published) {
    List<String> hinges =
        List.of("analysis.count=5", "boundary.right" + HINGED, "boundary.all" + HINGED);
    List<Check> checks = new ArrayList<>();
    for (int kind = 0; kind < published.length; kind++) {
      Solution solution = beam.solve("analysis.count=5", hinges.get(kind));
      for (int k = 0; k < published[kind].length; k++) {
        checks.add(
            new Check(
                "beam, hinges " + kind + ": mode " + (k + 1),
                root(solution, k, 0.25),
                published[kind][k],
                tolerance));
      }
    }
    return checks;
  }

  /** A ring's lowest mode, for the ratios 1.0, 1.1 and so on. */
  private static List<Check> ring(
      String label, TypedCase ring, int nodes, double tolerance, double[] published) {
    List<Check> checks = new ArrayList<>();
    for (int k = 0; k < published.length; k++) {
      double ours = root(ring.with("parameters.r=1." + k).on(nodes), 0, 0.5);
      checks.add(new Check(label + " ring, ratio 1." + k, ours, published[k], tolerance));
    }
    return checks;
  }

  private static List<Check> chebyshevModes(Backend backend) {
    double[][] beams = {
      {4.7300, 7.8532, 10.9956, 14.1372, 17.2788},
      {3.9266, 7.0686, 10.2102, 13.3518, 16.4934},
      {Math.PI, 2 * Math.PI, 3 * Math.PI, 4 * Math.PI, 5 * Math.PI}
    };
    double[] supported = {2.2667, 2.4137, 2.5568, 2.6966, 2.8334, 2.9677};
    double[] free = {2.6833, 2.8452, 3.0062, 3.1665, 3.3263, 3.4858};
    return Check.joined(
        beams(new TypedCase(backend, "beam-modes", "method.grid=18"), 1e-4, beams),
        ring("supported", new TypedCase(backend, "ring-supported"), 17, 1e-4, supported),
        ring("free", new TypedCase(backend, "ring-free"), 13, 1e-4, free));
  }

  private static List<Check> multiquadricModes(Backend backend) {
    double[][] beams = {
      {4.7300, 7.8532, 10.9956, 14.1370, 17.2791},
      {3.9266, 7.0686, 10.2101, 13.3514, 16.4929},
      {3.1416, 6.2832, 9.4246, 12.5660, 15.7066}
    };
    double[] supported = {2.2667, 2.4137, 2.5568, 2.6966, 2.8337, 2.9685};
    double[] free = {2.6833, 2.8452, 3.0062, 3.1664, 3.3262, 3.4856};
    List<Check> checks =
        Check.joined(
            beams(new TypedCase(backend, "beam-modes", WIDE).with("method.grid=12"), 3e-4, beams),
            ring("supported", new TypedCase(backend, "ring-supported", WIDE), 11, 3e-4, supported),
            ring("free", new TypedCase(backend, "ring-free", WIDE), 10, 3e-4, free));
    // Functions this wide lose ten digits to rounding.
    return checks.stream().map(check -> check.withScatter(1.5e-4)).toList();
  }

  private static List<Check> multiquadrics(Backend backend) {
    TypedCase fourth = new TypedCase(backend, "fourth-order-variable", WIDE);
    int[] nodes = {6, 11, 17, 21};
    double[] errors = Errors.onGrids(nodes, count -> fourth.errorAt(101, fourth.on(count)));
    TypedCase eighth = new TypedCase(backend, "eighth-order-linear", WIDE);
    String all =
        IntStream.range(0, 8)
            .mapToObj(k -> "\"u" + (k == 0 ? "" : "_" + "x".repeat(k)) + " = 1\"")
            .collect(Collectors.joining(",", "[", "]"));
    TypedCase oneEnd =
        eighth.with("boundary.left.conditions=" + all, "boundary.right.conditions=[]");
    List<Check> checks = new ArrayList<>();
    checks.add(Check.below("order 4: error on 21", errors[3], 2e-6));
    checks.add(Check.order("order 4", nodes, errors, 6.8));
    checks.add(Check.below("order 8, from one end: error on 6", oneEnd.error(6), 2.5e-10));
    checks.add(Check.below("order 8: error on 5", eighth.errorAt(101, eighth.on(5)), 6e-13));
    checks.add(Check.below("order 8: error on 9", eighth.errorAt(101, eighth.on(9)), 2e-14));
    Solution roof = new TypedCase(backend, "barrel-roof", WIDE).on(13);
    List<String> names = List.of("M", "Q", "N_hoop", "N_shear", "N_axial");
    double[][] published = {
      {-958.48, 0, -1739.47, 0, -17382.86},
      {-488.72, 172.89, -969.86, 4468.13, -5834.46},
      {0, 0, 0, 0, 41225.02}
    };
    for (int row = 0; row < published.length; row++) {
      for (int k = 0; k < names.size(); k++) {
        checks.add(
            new Check(
                    "roof: " + names.get(k) + " at " + 20 * row + " degrees",
                    roof.field(names.get(k)).values()[6 + 3 * row],
                    published[row][k],
                    0.05)
                .withScatter(1e-5));
      }
    }
    checks.add(
        Check.below(
            "sixth derivative of a sine, from 8 integrals", sixthDerivative(backend, 8), 0.0245));
    checks.add(Check.below("the same from 10", sixthDerivative(backend, 10), 0.0022));
    return checks;
  }

  private static double sixthDerivative(Backend backend, int order) {
    Line line = new Line(Lattice.between(0, 2 * Math.PI, 21), 0);
    double[] points = Lattice.between(0, 2 * Math.PI, 101);
    LineOperator operator =
        LineOperator.at(Entry.device(backend), Basis.multiquadric(), order, line, points);
    return Errors.relative(
        operator.apply(6, Arrays.stream(line.nodes()).map(Math::sin).toArray()),
        Arrays.stream(points).map(x -> -Math.sin(x)).toArray());
  }

  private static List<Check> subdomains(Backend backend) {
    double[][][] references = {
      {
        {1.3685e-1, 3.8563e-4, 4.5231e-6, 6.5971e-8},
        {3.4367e-3, 8.1678e-7, 2.185e-9},
        {6.0207e-5, 2.268e-9}
      },
      {
        {1.8005e-1, 2.9405e-4, 5.6905e-6, 9.398e-8},
        {2.6724e-3, 4.1827e-7, 2.33e-9},
        {1.4345e-5, 8.55e-10}
      }
    };
    int[] parts = {2, 5, 10, 20};
    List<Check> checks = new ArrayList<>();
    for (int problem = 0; problem < 2; problem++) {
      int order = 2 + 2 * problem;
      TypedCase wave =
          new TypedCase(backend, problem == 0 ? "second-order-wave" : "fourth-order-wave");
      for (int row = 0; row < 3; row++) {
        for (int k = 0; k < references[problem][row].length; k++) {
          Solution solution =
              wave.solve("method.grid=" + (5 + 2 * row), "method.subdomains=" + parts[k]);
          checks.add(
              Check.relative(
                  "order " + order + ": error on " + parts[k] + " x " + (5 + 2 * row),
                  wave.errorAt(201, solution),
                  references[problem][row][k],
                  0.05));
          if (row == 0) {
            double[] highest = solution.field("highest").values();
            double jump =
                IntStream.range(1, parts[k])
                    .mapToDouble(joint -> Math.abs(highest[5 * joint] - highest[5 * joint - 1]))
                    .max()
                    .orElseThrow();
            checks.add(
                Check.below(
                    "order " + order + ": jump of the highest derivative on " + parts[k] + " x 5",
                    jump / Math.pow(4 * Math.PI, order),
                    1e-11));
          }
        }
      }
      checks.add(
          Check.below(
              "order " + order + ": error on 10 x 9",
              wave.errorAt(201, wave.solve("method.grid=9", "method.subdomains=10")),
              1e-11));
    }
    return checks;
  }

  private static List<Check> layers(Backend backend) {
    return List.of(
        layer(backend, "1e-6", 13, 61, 1e-2),
        layer(backend, "1e-6", 13, 121, 2e-3),
        layer(backend, "1e-12", 29, 161, 5e-3));
  }

  private static Check layer(
      Backend backend, String thickness, int strength, int nodes, double limit) {
    Solution solution =
        new TypedCase(
                backend,
                "boundary-layer",
                "method.scheme=irbf",
                "parameters.eps=" + thickness,
                "method.layer_x=[0, \"1 / sinh(" + strength + ")\"]")
            .on(nodes);
    return Check.below(
        thickness + " on " + nodes + ": largest error",
        Errors.largest(
            solution,
            "u",
            1,
            TypedCase.function("(exp(-x / " + thickness + ") + x^2 + 2 * x) / 2")),
        limit);
  }
}
