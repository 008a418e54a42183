package org.irbf.verification;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.irbf.backend.Backend;
import org.irbf.collapse.LimitAnalysis;
import org.irbf.geometry.Point;
import org.irbf.geometry.Polygon;
import org.irbf.geometry.Region;
import org.irbf.method.Method;
import org.irbf.result.Solution;
import org.irbf.solid.Edge;
import org.irbf.solid.Plane;

/** Collapse loads (Ho, Le and Tran-Cong), on the paper's uniform grids unless said otherwise. */
final class CollapseEntries {
  private static final double PRANDTL = 2 + Math.PI;
  private static final List<String> FORMS = List.of("load_factor_kinematic", "load_factor_static");

  private CollapseEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.quick(
            "collapse-tension", "A square in uniform tension (exact)", CollapseEntries::tension),
        Entry.slow(
            "collapse-punch",
            "Prandtl's punch on 21 x 9 and 41 x 17 nodes (exact; Ho, Le and Tran-Cong)",
            CollapseEntries::punch),
        Entry.slow(
            "collapse-punch-fine",
            "Prandtl's punch on 2560 nodes (exact; Ho, Le and Tran-Cong)",
            backend -> both(punch(backend, 80, 32), PRANDTL, 0.01 * PRANDTL)),
        Entry.quick(
            "collapse-cutout",
            "A sheet with a square cutout (others' bounds, 0.693 to 0.764, in table 5 of Ho, Le and"
                + " Tran-Cong)",
            CollapseEntries::cutout),
        Entry.slow(
            "collapse-crack",
            "A sheet with a central crack (others' bounds, 0.498 to 0.534, in the same table; we"
                + " allow 4 % less)",
            backend -> between(cracked(backend, Plane.STRESS, "free axis"), 0.48, 0.534)),
        Entry.slow(
            "collapse-notches",
            "A double-notched specimen in plane strain (Christiansen and Andersen 1999)",
            backend -> both(cracked(backend, Plane.STRAIN, "axis free"), 1.136, 0.05 * 1.136)),
        Entry.slow(
            "collapse-tube",
            "A thick tube under pressure, refined to 1 % (exact)",
            CollapseEntries::tube));
  }

  private static List<Check> both(Solution solution, double reference, double distance) {
    return FORMS.stream()
        .map(form -> new Check(form, solution.quantity(form).value(), reference, distance))
        .toList();
  }

  private static List<Check> between(Solution solution, double low, double high) {
    return FORMS.stream()
        .map(form -> Check.between(form, solution.quantity(form).value(), low, high))
        .toList();
  }

  /** With the yield stress 1, in tension for plane stress and in shear for plane strain. */
  private static LimitAnalysis body(Region region, Plane plane) {
    return LimitAnalysis.on(region, plane).yieldStress(plane == Plane.STRESS ? 1 : Math.sqrt(3));
  }

  /** A quarter of a specimen that is pulled along y, as the names of its sides and its corners. */
  private static Solution quarter(
      Backend backend, Plane plane, int nodes, String walls, double... corners) {
    List<Point> points =
        IntStream.range(0, corners.length / 2)
            .mapToObj(k -> new Point(corners[2 * k], corners[2 * k + 1]))
            .toList();
    return body(Polygon.of(points, List.of(walls.split(" "))), plane)
        .wall("axis", Edge.symmetry())
        .wall("top", Edge.traction(0, 1))
        .method(Method.automatic().grid(nodes, nodes).stretch(0))
        .attempt(backend);
  }

  private static List<Check> cutout(Backend backend) {
    double[] corners = {0.25, 0, 1, 0, 1, 1, 0, 1, 0, 0.25, 0.25, 0.25};
    Solution sheet = quarter(backend, Plane.STRESS, 17, "axis free top axis free free", corners);
    return between(sheet, 0.693, 0.764);
  }

  private static Solution cracked(Backend backend, Plane plane, String bottom) {
    return quarter(backend, plane, 22, bottom + " free top axis", 0, 0, 0.5, 0, 1, 0, 1, 1, 0, 1);
  }

  private static List<Check> tension(Backend backend) {
    List<Check> checks = new ArrayList<>();
    for (Plane plane : Plane.values()) {
      Solution square = quarter(backend, plane, 7, "axis free top axis", 0, 0, 1, 0, 1, 1, 0, 1);
      checks.addAll(
          Check.about("plane " + plane.label(), both(square, plane == Plane.STRESS ? 1 : 2, 1e-4)));
    }
    return checks;
  }

  private static Solution punch(Backend backend, int alongX, int alongY) {
    return Entry.solve(
        backend, "punch", "method.stretch=0", "method.grid=[" + alongX + ", " + alongY + "]");
  }

  private static List<Check> punch(Backend backend) {
    Solution coarse = punch(backend, 21, 9);
    Solution fine = punch(backend, 41, 17);
    List<Check> checks = new ArrayList<>(both(fine, PRANDTL, 0.02 * PRANDTL));
    for (String form : FORMS) {
      checks.add(
          Check.absolute(fine, form, PRANDTL, Math.abs(coarse.quantity(form).value() - PRANDTL))
              .about("closer than on 21 x 9"));
    }
    checks.add(Check.honest(fine, "load_factor", PRANDTL, 0));
    return checks;
  }

  /** The tube bursts at 2 k ln(outer radius / inner radius). */
  private static List<Check> tube(Backend backend) {
    Region ring =
        Polygon.of(
            List.of(new Point(1, 0), new Point(2, 0), new Point(0, 2), new Point(0, 1)),
            List.of("axis", "skin", "axis", "bore"),
            List.of(0.0, 90.0, 0.0, -90.0));
    Solution tube =
        body(ring, Plane.STRAIN)
            .wall("axis", Edge.symmetry())
            .wall("bore", Edge.pressure(1))
            .tolerance(0.01)
            .attempt(backend);
    return List.of(Check.relative(tube, "load_factor", 2 * Math.log(2), 0.01));
  }
}
