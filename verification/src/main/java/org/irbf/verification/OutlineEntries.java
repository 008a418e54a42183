package org.irbf.verification;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.irbf.backend.Backend;
import org.irbf.convection.Convection;
import org.irbf.convection.Thermal;
import org.irbf.flow.NavierStokes;
import org.irbf.flow.Velocity;
import org.irbf.formula.Formula;
import org.irbf.geometry.Ellipse;
import org.irbf.geometry.Point;
import org.irbf.geometry.Shape;
import org.irbf.internal.outline.Vector2;
import org.irbf.method.Method;
import org.irbf.result.Quantity;
import org.irbf.result.Solution;
import org.irbf.result.Status;
import org.irbf.result.Table;

/** Flow and convection on cut grids, against published values. Every run starts from rest. */
final class OutlineEntries {
  private static final String LE_CAO = ", as quoted by Le-Cao, Mai-Duy, Tran and Tran-Cong 2010";
  private static final Point ORIGIN = new Point(0, 0);
  private static final double INNER = 0.625;
  private static final double OUTER = 1.625;

  /** The equivalent conductivity of the annulus, for each unit of the inner wall's mean flux. */
  private static final double CONDUCTIVITY = INNER * Math.log(OUTER / INNER);

  private OutlineEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.quick(
            "annulus",
            "Convection in an annulus, Ra 1e4 (Shu 1999)",
            backend -> annulus(Entry.solve(backend, "annulus"), 1.979, 3e-3)),
        Entry.slow(
            "annulus-fast",
            "The same at Ra 5e4 (Shu 1999), and at Ra 7e4 on 61 x 61 (Shu et al. 2002"
                + LE_CAO
                + ")",
            OutlineEntries::fast),
        Entry.slow(
            "annulus-eccentric",
            "Eccentric annuli, Ra 1e4 (Shu et al. 2002" + LE_CAO + ")",
            OutlineEntries::eccentric),
        Entry.slow(
            "annulus-elliptic",
            "Convection between ellipses, Ra 1e4 (Mai-Duy and Tran-Cong 2008; Zhu et al. 2004)",
            OutlineEntries::elliptic),
        Entry.quick(
            "rotating-cylinder-coarse",
            "A cylinder that turns in a square at Re 100, on 36 x 36 (Lewis 1979" + LE_CAO + ")",
            backend -> List.of(rotor(backend, 36, 2, 100, 0.4577, 5e-3))),
        Entry.slow(
            "rotating-cylinder",
            "A cylinder that turns in a square (Lewis 1979" + LE_CAO + ")",
            OutlineEntries::rotating),
        Entry.slow(
            "hot-cylinder",
            "A hot cylinder in a cold square (Ding et al. 2005" + LE_CAO + ")",
            OutlineEntries::hotCylinder),
        Entry.slow(
            "cylinder-in-channel",
            "A cylinder in a channel, case 2D-1 (Schaefer and Turek 1996; Nabh 1998)",
            OutlineEntries::channel));
  }

  private static List<Check> annulus(Solution air, double conductivity, double share) {
    double in = CONDUCTIVITY * Check.value(air, "nusselt_pipe");
    double out = -CONDUCTIVITY * OUTER / INNER * Check.value(air, "nusselt_outer");
    return List.of(
        Check.relative("inner conductivity", in, conductivity, share),
        Check.relative("outer conductivity", out, conductivity, share),
        Check.relative("heat out against heat in", out, in, share));
  }

  private static List<Check> fast(Backend backend) {
    Solution slower = Entry.solve(backend, "annulus", "parameters.rayleigh=5e4");
    Solution faster =
        new TypedCase(backend, "annulus", "parameters.rayleigh=7e4", "parameters.prandtl=0.71")
            .on(61, 61);
    return Check.joined(
        Check.about("Ra 5e4", annulus(slower, 2.958, 5e-3)),
        Check.about("Ra 7e4", annulus(faster, 3.18, 0.01)));
  }

  private static Solution heated(
      Backend backend, Shape outer, Shape inner, double rayleigh, int lines) {
    return Convection.on(outer.withHole("pipe", inner))
        .rayleigh(rayleigh)
        .prandtl(0.71)
        .wall("pipe", Thermal.temperature(1))
        .wall("outer", Thermal.temperature(0))
        .method(Method.automatic().grid(lines, lines))
        .attempt(backend);
  }

  private static List<Check> eccentric(Backend backend) {
    List<Check> checks = new ArrayList<>();
    Shape outer = Ellipse.circle(ORIGIN, OUTER);
    for (double[] row :
        new double[][] {
          {-0.25, 15.50}, {-0.5, 18.32}, {-0.75, 20.62}, {-0.95, 22.16}, {0.25, 11.13}, {0.75, 8.12}
        }) {
      Solution air = heated(backend, outer, Ellipse.circle(new Point(0, row[0]), INNER), 1e4, 41);
      checks.add(Check.relative(air, "psi_max", row[1], 0.015).about("raised by " + row[0]));
    }
    Solution air = heated(backend, outer, Ellipse.circle(new Point(0.25, 0), INNER), 1e4, 51);
    checks.add(
        new Check(
            "moved sideways by 0.25: size of psi_pipe",
            Math.abs(Check.value(air, "psi_pipe")),
            0.72,
            0.04));
    return checks;
  }

  /** With the area of a circle of this radius; a negative eccentricity stands it upright. */
  private static Ellipse ellipse(double radius, double eccentricity) {
    double stretch = Math.pow(1 - eccentricity * eccentricity, -0.25 * Math.signum(eccentricity));
    return Ellipse.of(ORIGIN, radius * stretch, radius / stretch);
  }

  private static List<Check> elliptic(Backend backend) {
    List<Check> checks = new ArrayList<>();
    for (int lines : new int[] {41, 57}) {
      Solution air = heated(backend, ellipse(OUTER, 0.5), ellipse(INNER, 0.5), 1e4, lines);
      checks.add(
          new Check(
              "similar, on " + lines + ": Nu by polar angle",
              polarMean(air),
              lines == 41 ? 3.21 : 3.22,
              0.02));
    }
    Solution lying = heated(backend, ellipse(OUTER, 0.75), ellipse(INNER, 0), 1e4, 57);
    checks.add(Check.relative(lying, "nusselt_pipe", 3.50, 0.015).about("lying"));
    Solution upright = heated(backend, ellipse(OUTER, -0.75), ellipse(INNER, 0), 1e4, 57);
    checks.add(Check.relative(upright, "nusselt_pipe", 3.30, 0.015).about("upright"));
    return checks;
  }

  /** The mean of the inner wall's flux over the polar angle, by the trapezoidal rule. */
  private static double polarMean(Solution air) {
    Table wall = air.walls().get("pipe");
    if (wall == null || air.status() != Status.CONVERGED) {
      return Double.NaN;
    }
    double[] x = wall.column("x");
    double[] y = wall.column("y");
    double[] flux = wall.column("heat_flux_corrected");
    return IntStream.range(1, x.length)
        .mapToDouble(
            k ->
                new Vector2(x[k], y[k]).angleTo(new Vector2(x[k - 1], y[k - 1]))
                    * (flux[k] + flux[k - 1])
                    / (4 * Math.PI))
        .sum();
  }

  private static List<Check> rotating(Backend backend) {
    return List.of(
        rotor(backend, 52, 2, 1, 0.4656, 2e-3),
        rotor(backend, 52, 2, 100, 0.4577, 5e-3),
        rotor(backend, 52, 1.1, 1, 0.0625, 0.02));
  }

  private static Check rotor(
      Backend backend, int lines, double halfSide, int reynolds, double psi, double share) {
    Solution flow =
        NavierStokes.on(
                ExactPlate.square(-halfSide, halfSide).withHole("rotor", Ellipse.circle(ORIGIN, 1)))
            .reynolds(reynolds)
            .wall("rotor", Velocity.velocity(Formula.parse("-y"), Formula.parse("x")))
            .method(Method.automatic().grid(lines, lines))
            .attempt(backend);
    return Check.relative(flow, "psi_rotor", psi, share)
        .about("half-side " + halfSide + ", Re " + reynolds);
  }

  private static List<Check> hotCylinder(Backend backend) {
    List<Check> checks = new ArrayList<>();
    Shape box = ExactPlate.square(-0.5, 0.5);
    for (double[] row : new double[][] {{1e4, 3.24}, {1e5, 4.86}}) {
      Solution air = heated(backend, box, Ellipse.circle(ORIGIN, 0.2), row[0], 42);
      double half = 0.2 * Math.PI * Check.value(air, "nusselt_pipe");
      checks.addAll(
          Check.about(
              "Ra " + (int) row[0],
              Check.relative("half the heat", half, row[1], 0.015),
              Check.absolute(air, "psi_pipe", 0, 1e-5)));
    }
    double radius = 0.5 / 2.6;
    Solution low =
        heated(backend, box, Ellipse.circle(new Point(0, -0.5 * (0.5 - radius)), radius), 3e5, 42);
    // This grid does not resolve the flux through the top, so the run is flagged for that.
    Quantity vortex = low.quantity("psi_max");
    checks.add(
        Check.relative(
            "lowered, Ra 3e5, flagged for nusselt_top: psi_max", vortex.value(), 21.29, 0.01));
    checks.add(Check.below("its estimated relative error", vortex.error() / vortex.value(), 0.01));
    checks.add(Check.below("psi_pipe there", low.quantity("psi_pipe").value(), 1e-5));
    return checks;
  }

  private static List<Check> channel(Backend backend) {
    Solution flow = Entry.solve(backend, "cylinder-in-channel", "method.tolerance=1e-3");
    double drop =
        flow.status() == Status.CONVERGED
            ? flow.field("p").at(0.15, 0.2) - flow.field("p").at(0.25, 0.2)
            : Double.NaN;
    return List.of(
        Check.relative(
            "drag coefficient", 500 * Check.value(flow, "force_x_cylinder"), 5.579535, 5e-3),
        Check.relative("pressure drop", drop, 0.117520, 5e-3),
        Check.honest(flow, "force_x_cylinder", 5.579535 / 500, 0),
        Check.honest(flow, "force_y_cylinder", 0.0106189 / 500, 0));
  }
}
