package org.irbf.verification;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.irbf.backend.Backend;
import org.irbf.elasticity.Elasticity;
import org.irbf.geometry.Point;
import org.irbf.geometry.Polygon;
import org.irbf.geometry.Rectangle;
import org.irbf.method.Method;
import org.irbf.result.Solution;
import org.irbf.solid.Edge;
import org.irbf.solid.Plane;

/**
 * Stress intensity factors, in plane strain. The fixed grids are even, and are those of Le 2010.
 */
final class CrackEntries {
  private static final Method EVEN = Method.automatic().stretch(0);

  private CrackEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.quick(
            "crack-coarse",
            "An edge crack under shear, in both modes, on a coarse grid (handbook values, as quoted"
                + " by Le 2010)",
            backend -> sheared(backend, 8, 16)),
        Entry.slow(
            "crack-tip",
            "The field of a tip, with and without enrichment (exact; Le 2010)",
            CrackEntries::tip),
        Entry.slow(
            "crack-edge",
            "Edge cracks in tension and in shear (handbook values, as quoted by Le 2010)",
            CrackEntries::edge),
        Entry.slow(
            "crack-pairs",
            "A centre crack and two edge cracks (handbook values, as quoted by Le 2010)",
            CrackEntries::pairs),
        Entry.slow(
            "crack-inclined",
            "An inclined crack in a wide plate (closed form for an infinite one)",
            CrackEntries::inclined));
  }

  private static List<Check> tip(Backend backend) {
    double intensity = Math.sqrt(100 * Math.PI);
    ExactSolid exact = ExactSolid.tip(1e5, 0.3, intensity);
    Solution solution =
        exact
            .on(new Rectangle(-1, 1, -1, 1))
            .wall("all", exact.displacement())
            .crack("edge", new Point(-1, 0), new Point(0, 0))
            .method(EVEN.grid(20, 20))
            .attempt(backend);
    // Half of the body has the crack as a wall, and so no functions for its tip.
    Polygon half =
        Polygon.of(
            List.of(
                new Point(-5, 0),
                new Point(0, 0),
                new Point(5, 0),
                new Point(5, 5),
                new Point(-5, 5)),
            List.of("face", "held", "held", "held", "held"));
    int[] nodes = {13, 25, 49};
    Elasticity body = exact.on(half).wall("held", exact.displacement());
    IntFunction<Solution> solved =
        count -> body.method(EVEN.grid(count, count / 2 + 1)).attempt(backend);
    double[] errors = Errors.onGrids(nodes, count -> exact.errors(solved.apply(count)).y());
    return List.of(
        Check.relative(solution, "k1_edge_to", intensity, 0.005),
        drift(solution),
        Check.between(
            "not enriched: order of the energy error",
            Check.order("", nodes, errors, 0).ours(),
            0.4,
            0.6));
  }

  private static Check drift(Solution solution) {
    return Check.absolute(
        solution, "k_drift_edge_to", 0, 0.005 * solution.quantity("k1_edge_to").value());
  }

  private static List<Check> edge(Backend backend) {
    return Check.joined(
        inTension(backend, 0.23, 1.2289),
        inTension(backend, 0.5, 3.5423),
        Check.about("shear", sheared(backend, 12, 26)));
  }

  private static List<Check> inTension(Backend backend, double length, double reference) {
    Solution pulled =
        pulled(1, 2, 0.3)
            .crack("edge", new Point(0, 1), new Point(length, 1))
            .method(EVEN.grid(12, 24))
            .attempt(backend);
    return Check.about(
        "tension, length " + length,
        Check.relative(pulled, "k1_edge_to", reference, 0.01),
        Check.absolute(pulled, "k2_edge_to", 0, 1e-3 * reference),
        drift(pulled));
  }

  private static List<Check> sheared(Backend backend, int alongX, int alongY) {
    Solution sheared =
        Elasticity.on(new Rectangle(0, 7, 0, 16), Plane.STRAIN)
            .young(3e7)
            .poisson(0.25)
            .wall("bottom", Edge.fixed())
            .wall("top", Edge.traction(1, 0))
            .crack("edge", new Point(0, 8), new Point(3.5, 8))
            .method(EVEN.grid(alongX, alongY))
            .attempt(backend);
    return List.of(
        Check.relative(sheared, "k1_edge_to", 34.0, 0.015),
        Check.relative(sheared, "k2_edge_to", 4.55, 0.015),
        drift(sheared));
  }

  private static Elasticity pulled(double width, double height, double poisson) {
    return Elasticity.on(new Rectangle(0, width, 0, height), Plane.STRAIN)
        .young(1000)
        .poisson(poisson)
        .wall("top", Edge.traction(0, 1))
        .wall("bottom", Edge.traction(0, -1))
        .pin(0, 0)
        .pinY(width, 0);
  }

  private static List<Check> pairs(Backend backend) {
    Solution centre =
        pulled(2, 6, 0.25)
            .crack("centre", new Point(0.75, 3), new Point(1.25, 3))
            .method(EVEN.grid(21, 62))
            .attempt(backend);
    Solution both =
        pulled(1, 3, 0.25)
            .crack("left", new Point(0, 1.5), new Point(0.25, 1.5))
            .crack("right", new Point(0.75, 1.5), new Point(1, 1.5))
            .method(EVEN.grid(15, 44))
            .attempt(backend);
    return List.of(
        Check.relative(centre, "k1_centre_from", 0.9220, 0.01),
        Check.relative(centre, "k1_centre_to", 0.9220, 0.01),
        Check.relative(both, "k1_left_to", 1.0305, 0.01),
        Check.relative(both, "k1_right_from", 1.0305, 0.01));
  }

  private static List<Check> inclined(Backend backend) {
    List<Check> checks = new ArrayList<>();
    for (int degrees : List.of(30, 60)) {
      Solution solution =
          Entry.solve(
              backend,
              "inclined-crack",
              "parameters.degrees=" + degrees,
              "parameters.half_width=50");
      double angle = Math.toRadians(degrees);
      double size = Math.sqrt(Math.PI) * Math.cos(angle);
      for (String tip : List.of("crack1_from", "crack1_to")) {
        checks.add(
            Check.relative(solution, "k1_" + tip, size * Math.cos(angle), 0.002)
                .about(degrees + " degrees"));
        checks.add(
            Check.relative(solution, "k2_" + tip, size * Math.sin(angle), 0.002)
                .about(degrees + " degrees"));
      }
    }
    return checks;
  }
}
