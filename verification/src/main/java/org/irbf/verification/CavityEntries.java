package org.irbf.verification;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.irbf.backend.Backend;
import org.irbf.internal.device.Device;
import org.irbf.internal.line.Basis;
import org.irbf.internal.line.Line;
import org.irbf.internal.line.LineOperator;
import org.irbf.internal.text.Numbers;
import org.irbf.result.Quantity;
import org.irbf.result.Refinement;
import org.irbf.result.Solution;

/** The lid-driven cavity. */
final class CavityEntries {
  /** Botella and Peyret 1998, at Re 1000 on 160 x 160 modes. */
  private static final double VORTEX = -0.1189366;

  private static final List<String> EXTREMA =
      List.of("centreline_u_min", "centreline_v_max", "centreline_v_min");
  private static final List<Double> EXTREMA_AT_1000 = List.of(-0.3885698, 0.3769447, -0.5270771);
  private static final List<Double> EXTREMA_AT_100 = List.of(-0.21404, 0.17957, -0.25380);

  private CavityEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.quick(
            "lid-1000",
            "Lid-driven cavity, Re 1000 (Botella and Peyret 1998)",
            backend -> benchmark(Entry.solve(backend, "lid-cavity"))),
        Entry.quick(
            "lid-1000-irbf",
            "The same with integrated multiquadrics",
            backend -> benchmark(Entry.solve(backend, "lid-cavity", "method.scheme=irbf"))),
        Entry.quick(
            "lid-1000-seven-digits",
            "The same to a tolerance of 1e-6",
            backend -> {
              Solution flow = Entry.solve(backend, "lid-cavity", "method.tolerance=1e-6");
              return List.of(
                  Check.absolute(flow, "psi_min", VORTEX, 2e-7),
                  Check.honest(flow, "psi_min", VORTEX, 5e-8));
            }),
        fast(5000, "1e-3", -0.12222, 1e-3),
        fast(10000, "3e-4", -0.12239, 5e-4),
        Entry.slow(
            "lid-20000",
            "Re 20000 (no accurate reference; Erturk, Corke and Gokcol 2005 give a second-order"
                + " value)",
            CavityEntries::fastest),
        Entry.quick(
            "wall-vorticity",
            "Second derivative of sin^2(pi x) at a wall, with the end slopes as data (Mai-Duy and"
                + " Tran-Cong 2008)",
            CavityEntries::wallVorticity),
        Entry.quick(
            "uniform-41",
            "Uniform 41 x 41 grid, Re 0 and 100 (Mai-Duy, Mai-Cao and Tran-Cong 2006; values of"
                + " Botella and Peyret 1998)",
            CavityEntries::coarse),
        uniformAt1000(61, 0.015),
        uniformAt1000(101, 0.003));
  }

  private static List<Check> benchmark(Solution flow) {
    List<Check> checks =
        new ArrayList<>(
            List.of(
                Check.relative(flow, "psi_min", VORTEX, 2e-5),
                Check.honest(flow, "psi_min", VORTEX, 5e-8),
                Check.absolute(flow, "psi_min_x", 0.5308, 1e-4),
                Check.absolute(flow, "psi_min_y", 0.5652, 1e-4),
                Check.honest(flow, "omega_at_psi_min", -2.06775, 5e-6)));
    for (int k = 0; k < EXTREMA.size(); k++) {
      checks.add(Check.absolute(flow, EXTREMA.get(k), EXTREMA_AT_1000.get(k), 1e-4));
      checks.add(Check.honest(flow, EXTREMA.get(k), EXTREMA_AT_1000.get(k), 5e-8));
    }
    return checks;
  }

  private static Entry fast(int reynolds, String tolerance, double vortex, double share) {
    return Entry.slow(
        "lid-" + reynolds,
        "Re " + reynolds + " (Barragy and Carey 1997; Erturk, Corke and Gokcol 2005, extrapolated)",
        backend -> {
          Solution flow =
              Entry.solve(
                  backend,
                  "lid-cavity",
                  "parameters.reynolds=" + reynolds,
                  "method.tolerance=" + tolerance);
          return List.of(
              Check.relative(flow, "psi_min", vortex, share),
              Check.honest(flow, "psi_min", vortex, 1e-5));
        });
  }

  /**
   * The published vortex is 1.6 % too weak at Re 10000, on the same grid. If that error grows no
   * faster than Re^2, it is between 1.6 and 6.4 % here. The finest grid tries the others'
   * estimates.
   */
  private static List<Check> fastest(Backend backend) {
    Solution flow =
        Entry.solve(backend, "lid-cavity", "parameters.reynolds=20000", "method.tolerance=5e-3");
    double vortex = Check.value(flow, "psi_min");
    List<Check> checks = new ArrayList<>();
    checks.add(
        Check.between("psi_min over the published -0.118039", vortex / -0.118039, 1.016, 1.064));
    for (Refinement grid : flow.refinements()) {
      Quantity coarser = grid.quantities().get(0);
      if (!grid.grid().equals(flow.grid()) && Double.isFinite(coarser.error())) {
        checks.add(
            Check.honest(coarser, vortex, flow.quantity("psi_min").error())
                .about(Numbers.grid(grid.grid()) + " against the finest"));
      }
    }
    return checks;
  }

  private static List<Check> coarse(Backend backend) {
    return Check.joined(
        Check.about("Re 0", Check.absolute(uniform(backend, 0, 41), "psi_min", -0.10008, 1e-4)),
        Check.about("Re 100", extrema(uniform(backend, 100, 41), EXTREMA_AT_100, 0.002)));
  }

  /** The 2008 paper's limits, which are tighter than those of 2006 for the same grids. */
  private static Entry uniformAt1000(int nodes, double share) {
    return Entry.quick(
        "uniform-" + nodes,
        "Uniform "
            + nodes
            + " x "
            + nodes
            + " grid, Re 1000 (Mai-Duy and Tran-Cong 2008; values of Botella and Peyret 1998)",
        backend -> {
          Solution flow = uniform(backend, 1000, nodes);
          List<Check> vortex =
              List.of(
                  Check.relative(flow, "psi_min", VORTEX, share),
                  Check.honest(flow, "psi_min", VORTEX, 5e-8));
          return Check.joined(vortex, extrema(flow, EXTREMA_AT_1000, share));
        });
  }

  /** The cavity by multiquadrics on a square grid, with one more setting. */
  static Solution onGrid(Backend backend, int reynolds, int nodes, String setting) {
    return new TypedCase(
            backend, "lid-cavity", "parameters.reynolds=" + reynolds, "method.scheme=irbf")
        .with(setting)
        .on(nodes, nodes);
  }

  private static Solution uniform(Backend backend, int reynolds, int nodes) {
    return onGrid(backend, reynolds, nodes, "method.stretch=0");
  }

  private static List<Check> extrema(Solution flow, List<Double> references, double share) {
    return IntStream.range(0, EXTREMA.size())
        .mapToObj(k -> Check.relative(flow, EXTREMA.get(k), references.get(k), share))
        .toList();
  }

  private static List<Check> wallVorticity(Backend backend) {
    Device device = Entry.device(backend);
    List<Check> checks = new ArrayList<>();
    int[] counts = {21, 41, 81};
    double[] shares = {0.009, 0.0035, 0.0015};
    for (int k = 0; k < counts.length; k++) {
      Line line = new Line(Line.stretched(0, 1, counts[k], 0), 1);
      double[] data = new double[line.size()];
      for (int node = 0; node < counts[k]; node++) {
        data[line.datum(node, 0)] = Math.pow(Math.sin(Math.PI * line.nodes()[node]), 2);
      }
      double atWall = LineOperator.atNodes(device, Basis.multiquadric(), 2, line).apply(2, data)[0];
      checks.add(Check.relative(counts[k] + " nodes", atWall, 2 * Math.PI * Math.PI, shares[k]));
    }
    return checks;
  }
}
