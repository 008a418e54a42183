package org.irbf.verification;

import java.util.ArrayList;
import java.util.List;
import org.irbf.backend.Backend;
import org.irbf.geometry.Ellipse;
import org.irbf.geometry.Point;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.text.Numbers;
import org.irbf.method.Method;
import org.irbf.method.Scheme;
import org.irbf.plate.Biharmonic;
import org.irbf.result.Solution;

/** The clamped plate, in every scheme. */
final class PlateEntries {
  private static final double CLAMPED_CENTRE = 0.00126532;
  private static final String SOURCE = "Taylor and Govindjee";

  private PlateEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.quick(
            "clamped-plate",
            "Clamped square under a uniform load, in every scheme (" + SOURCE + ")",
            PlateEntries::everyScheme),
        Entry.slow(
            "clamped-plate-scaled",
            "Clamped squares and discs of any size and position (" + SOURCE + "; r^4 / 64)",
            PlateEntries::scaled));
  }

  private static List<Check> everyScheme(Backend backend) {
    List<Check> checks = new ArrayList<>();
    checks.add(
        Check.absolute(Entry.solve(backend, "clamped-plate"), "w_max", CLAMPED_CENTRE, 5e-9));
    for (String scheme : List.of("chebyshev", "irbf", "compact", "bie", "bie-domain")) {
      Solution plate =
          Entry.solve(backend, "clamped-plate", "method.scheme=" + scheme, "method.tolerance=1e-3");
      checks.add(Check.relative(plate, "w_max", CLAMPED_CENTRE, 1e-3).about(scheme));
      checks.add(Check.honest(plate, "w_max", CLAMPED_CENTRE, 5e-9).about(scheme));
    }
    return checks;
  }

  /** A square of side 1.694 and a circle of radius 1 have the logarithmic capacity 1. */
  private static List<Check> scaled(Backend backend) {
    List<Check> checks = new ArrayList<>();
    for (Scheme scheme :
        List.of(Scheme.CHEBYSHEV, Scheme.IRBF, Scheme.COMPACT, Scheme.BIE, Scheme.BIE_DOMAIN)) {
      Method method = Method.automatic().scheme(scheme).grid(17, 17);
      double unit = largest(backend, Rectangle.unit(), method);
      for (double side : new double[] {1e-6, 1.694426, 1e5}) {
        Rectangle square = new Rectangle(100 * side, 101 * side, -7 * side, -6 * side);
        double ours = largest(backend, square, method) / Math.pow(side, 4);
        checks.add(
            Check.relative("side " + Numbers.rounded(side, 4), ours, unit, 1e-7)
                .about(scheme.label()));
      }
    }
    for (double radius : new double[] {1e-6, 1, Math.E, 1e5}) {
      Region disc = Ellipse.circle(new Point(100 * radius, -7 * radius), radius);
      double ours = largest(backend, disc, Method.automatic()) / Math.pow(radius, 4);
      checks.add(
          Check.relative("radius " + Numbers.rounded(radius, 4), ours, 1.0 / 64, 1e-7)
              .about("bie"));
    }
    return checks;
  }

  private static double largest(Backend backend, Region region, Method method) {
    return Biharmonic.on(region).load(1).method(method).solve(backend).quantity("w_max").value();
  }
}
