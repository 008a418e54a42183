package org.irbf.verification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.irbf.backend.Backend;
import org.irbf.flow.Velocity;
import org.irbf.formula.Formula;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.text.Numbers;
import org.irbf.method.Analysis;
import org.irbf.method.Method;
import org.irbf.method.Scheme;
import org.irbf.result.Refinement;
import org.irbf.result.Solution;
import org.irbf.result.Status;
import org.irbf.viscoelastic.Viscoelastic;

/** Oldroyd-B flows. The channel is that of Ho-Minh, Mai-Duy and Tran-Cong 2010. */
final class ViscoelasticEntries {
  private static final double SOLVENT = 1.0 / 9;
  private static final double[] WEISSENBERG = {0.1, 1, 4};

  private ViscoelasticEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.slow(
            "oldroyd-channel",
            "Fully developed Oldroyd-B flow from rest on 31 nodes, with the step 0.002, and steady"
                + " on 61 (exact steady state)",
            ViscoelasticEntries::developed),
        Entry.slow(
            "oldroyd-channel-2d",
            "The same flow through a square of 31 x 31 nodes (exact)",
            backend -> plane(backend, 31, WEISSENBERG)),
        Entry.quick(
            "oldroyd-channel-coarse",
            "The same at Weissenberg number 1, on 15 x 15 nodes (exact)",
            backend -> plane(backend, 15, 1)),
        Entry.quick(
            "oldroyd-newtonian",
            "The Oldroyd-B cavity at Weissenberg number 0 (the model navier-stokes)",
            ViscoelasticEntries::newtonian),
        Entry.slow(
            "oldroyd-cavity",
            "The creeping cavity at Weissenberg number 0.5 under refinement (the other"
                + " formulation)",
            ViscoelasticEntries::cavity));
  }

  private static Method uniform(int nodes) {
    return Method.automatic().scheme(Scheme.IRBF).stretch(0).grid(nodes, nodes);
  }

  private static Viscoelastic fluid(Viscoelastic flow, double weissenberg) {
    return flow.reynolds(1).solventFraction(SOLVENT).weissenberg(weissenberg);
  }

  /** The largest errors of u, tau_xy and tau_xx on x = 0.5, each over its largest exact value. */
  private static double[] errors(Solution flow, double weissenberg, int nodes) {
    if (flow.status() != Status.CONVERGED) {
      return new double[] {Double.NaN, Double.NaN, Double.NaN};
    }
    double[] errors = new double[3];
    for (double y : Lattice.between(0, 1, nodes)) {
      double rate = 1 - 2 * y;
      double wall = 4 * (1 - SOLVENT);
      errors[0] = Math.max(errors[0], Math.abs(flow.field("u").at(0.5, y) - 4 * y * (1 - y)));
      errors[1] = Math.max(errors[1], Math.abs(flow.field("tau_xy").at(0.5, y) / wall - rate));
      errors[2] =
          Math.max(
              errors[2],
              Math.abs(flow.field("tau_xx").at(0.5, y) / (8 * weissenberg * wall) - rate * rate));
    }
    return errors;
  }

  private static List<Check> developed(Backend backend) {
    List<String> names = List.of("u", "tau_xy", "tau_xx");
    List<Check> checks = new ArrayList<>();
    for (double weissenberg : WEISSENBERG) {
      Viscoelastic channel =
          fluid(Viscoelastic.channel(Rectangle.unit(), Formula.of(-8)), weissenberg);
      Analysis fromRest = Analysis.until(Math.max(10, 25 * weissenberg)).step(0.002).frames(1);
      double[] coarse =
          errors(channel.analysis(fromRest).method(uniform(31)).attempt(backend), weissenberg, 31);
      double[] fine = errors(channel.method(uniform(61)).attempt(backend), weissenberg, 61);
      for (int k = 0; k < names.size(); k++) {
        checks.add(
            Check.below(
                "We " + weissenberg + ": error of " + names.get(k),
                coarse[k],
                k == 0 ? 1e-5 : 5e-4));
        checks.add(
            Check.below(
                "We " + weissenberg + ": error of " + names.get(k) + ", the share left on 61 nodes",
                fine[k] / coarse[k],
                1 / 3.8));
      }
    }
    return checks;
  }

  private static List<Check> plane(Backend backend, int nodes, double... numbers) {
    Velocity parabola = Velocity.velocity(Formula.parse("4 * y * (1 - y)"), Formula.of(0));
    Viscoelastic channel =
        Viscoelastic.on(Rectangle.unit())
            .wall("left", parabola)
            .wall("right", parabola)
            .method(uniform(nodes));
    List<Check> checks = new ArrayList<>();
    for (double weissenberg : numbers) {
      Solution flow = fluid(channel, weissenberg).attempt(backend);
      checks.add(
          Check.below(
              "We " + weissenberg + ": largest relative error of the three profiles",
              Arrays.stream(errors(flow, weissenberg, nodes)).max().orElseThrow(),
              0.01));
      checks.add(
          Check.relative(
              "We " + weissenberg + ": pressure gradient",
              2 * (flow.field("p").at(0.75, 0.3) - flow.field("p").at(0.25, 0.3)),
              -8,
              0.01));
    }
    return checks;
  }

  private static List<Check> newtonian(Backend backend) {
    String grid = "method.grid=[21,21]";
    Solution plain = Entry.solve(backend, "regularised-lid", grid, "parameters.reynolds=0");
    Solution flow = Entry.solve(backend, "oldroyd-cavity", grid, "parameters.weissenberg=0");
    return Stream.of("psi_min", "omega_at_psi_min", "centreline_v_max", "p_max")
        .map(name -> Check.relative(flow, name, plain.quantity(name).value(), 1e-8))
        .toList();
  }

  private static List<Check> cavity(Backend backend) {
    TypedCase cavity =
        new TypedCase(
            backend, "oldroyd-cavity", "parameters.weissenberg=0.5", "method.tolerance=1e-4");
    Solution flow = cavity.solve();
    Solution other = cavity.solve("formulation=stress");
    List<Check> checks = new ArrayList<>();
    double before = 0.01;
    for (Refinement grid : flow.refinements()) {
      double error =
          Math.abs(grid.quantities().get(0).value() / other.quantity("psi_min").value() - 1);
      checks.add(
          Check.below(
              Numbers.grid(grid.grid()) + " nodes: relative difference of psi_min",
              error,
              Math.max(before / 2, 2e-5)));
      before = error;
    }
    checks.add(Check.relative(flow, "psi_min", other.quantity("psi_min").value(), 1e-4));
    checks.add(Check.absolute(flow, "psi_min_x", other.quantity("psi_min_x").value(), 1e-4));
    checks.add(Check.absolute(flow, "psi_min_y", other.quantity("psi_min_y").value(), 1e-4));
    return checks;
  }
}
