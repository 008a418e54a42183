package org.irbf.verification;

import java.util.ArrayList;
import java.util.List;
import org.irbf.backend.Backend;
import org.irbf.geometry.Ellipse;
import org.irbf.geometry.Point;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.laminate.EdgeSupport;
import org.irbf.laminate.Lamina;
import org.irbf.laminate.LaminateSolution;
import org.irbf.laminate.LaminatedPlate;
import org.irbf.method.Analysis;
import org.irbf.method.Method;
import org.irbf.method.Scheme;
import org.irbf.result.Status;

/**
 * Free vibration of laminated plates (Ngo-Cong, Mai-Duy, Karunasena and Tran-Cong 2011), in the
 * paper's scheme: multiquadrics five spacings wide on a uniform grid. Discs take the cut grid of
 * order 8, which has windows of nine nodes where the paper has whole lines. Its plates are 1
 * across, with E2 = 1 and the density 1.
 */
final class LaminateEntries {
  private static final double POISSON = 0.25;
  private static final double[] CROSS_PLY = {0, 90, 0};

  private LaminateEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.slow(
            "laminate-thick",
            "Eight modes of thick cross-ply squares (Ngo-Cong et al. 2011, tables 1 and 3)",
            LaminateEntries::thick),
        Entry.quick(
            "laminate-orthotropy",
            "Four-ply squares of rising orthotropy (Reddy 2004, exact; Ngo-Cong et al. 2011, table"
                + " 7)",
            LaminateEntries::orthotropy),
        Entry.slow(
            "laminate-thin",
            "Thin cross-ply squares (Reddy 2004, exact; Liew 1996)",
            LaminateEntries::thin),
        Entry.slow(
            "laminate-disc-clamped",
            "Clamped angle-ply discs (Ngo-Cong et al. 2011, table 9)",
            LaminateEntries::clampedDisc),
        Entry.slow(
            "laminate-disc-supported",
            "Simply supported angle-ply discs (Ngo-Cong et al. 2011, table 8)",
            LaminateEntries::supportedDisc));
  }

  private static LaminatedPlate plate(
      Region region,
      double ratio,
      double thickness,
      double[] angles,
      EdgeSupport support,
      int nodes) {
    Method method = Method.automatic().scheme(Scheme.IRBF).grid(nodes, nodes);
    return LaminatedPlate.on(region)
        .plies(new Lamina(ratio, 1, 0.6, 0.6, 0.5, POISSON, 1), thickness / angles.length, angles)
        .wall("all", support)
        .method(region instanceof Rectangle ? method : method.order(8));
  }

  /**
   * The first angular frequencies in a unit, each within a distance and a share of its reference.
   */
  private static List<Check> modes(
      Backend backend,
      String subject,
      LaminatedPlate plate,
      double unit,
      double distance,
      double share,
      double... references) {
    LaminateSolution solution = plate.analysis(Analysis.modes(references.length)).attempt(backend);
    boolean sound =
        solution.status() == Status.CONVERGED
            && solution.modes().stream().allMatch(mode -> mode.real() > 0 && mode.imaginary() == 0);
    List<Check> checks = new ArrayList<>();
    for (int k = 0; k < references.length; k++) {
      double ours = sound ? solution.omega(k + 1).value() / unit : Double.NaN;
      checks.add(
          new Check("mode " + (k + 1), ours, references[k], distance + share * references[k]));
    }
    return Check.about(subject, checks);
  }

  /** In units of pi^2 sqrt(D0 / h), with the shear factor pi^2 / 12. */
  private static List<Check> crossPly(
      Backend backend,
      double thickness,
      EdgeSupport support,
      double distance,
      double share,
      double... references) {
    return modes(
        backend,
        support.label(),
        plate(Rectangle.unit(), 40, thickness, CROSS_PLY, support, 17)
            .shearFactor(Math.PI * Math.PI / 12),
        Math.PI * Math.PI * thickness / Math.sqrt(12 * (1 - POISSON * POISSON / 40)),
        distance,
        share,
        references);
  }

  private static List<Check> thick(Backend backend) {
    double[] supported = {3.5937, 5.7681, 7.3969, 8.6868, 9.1418, 11.2082, 11.2199, 12.1165};
    double[] clamped = {4.4466, 6.6419, 7.6996, 9.1852, 9.7384, 11.3998, 11.6444, 12.4664};
    return Check.joined(
        crossPly(backend, 0.2, EdgeSupport.SIMPLY_SUPPORTED, 3e-4, 0, supported),
        crossPly(backend, 0.2, EdgeSupport.CLAMPED, 3e-4, 0, clamped));
  }

  private static List<Check> thin(Backend backend) {
    return Check.joined(
        crossPly(backend, 0.001, EdgeSupport.SIMPLY_SUPPORTED, 0, 0.005, 6.6252),
        crossPly(backend, 0.001, EdgeSupport.CLAMPED, 0, 0.002, 14.6655));
  }

  private static List<Check> orthotropy(Backend backend) {
    double[] angles = {0, 90, 90, 0};
    double[] exact = {8.2982, 9.5671, 10.3260, 10.8540};
    List<Check> checks = new ArrayList<>();
    for (int k = 0; k < exact.length; k++) {
      int ratio = 10 * (k + 1);
      LaminatedPlate plate =
          plate(Rectangle.unit(), ratio, 0.2, angles, EdgeSupport.SIMPLY_SUPPORTED, 13);
      checks.addAll(modes(backend, "E1 / E2 = " + ratio, plate, 0.2, 0, 3e-4, exact[k]));
    }
    return checks;
  }

  private static List<Check> disc(
      Backend backend,
      int angle,
      EdgeSupport support,
      int nodes,
      double share,
      double... references) {
    double[] angles = {angle, -angle, -angle, angle};
    LaminatedPlate disc =
        plate(Ellipse.circle(new Point(0, 0), 0.5), 40, 0.1, angles, support, nodes);
    return modes(backend, angle + " degrees", disc, 0.1, 0, share, references);
  }

  private static List<Check> clampedDisc(Backend backend) {
    return Check.joined(
        disc(backend, 0, EdgeSupport.CLAMPED, 17, 5e-4, 22.198, 29.644, 40.918, 42.761),
        disc(backend, 45, EdgeSupport.CLAMPED, 17, 5e-4, 24.737, 39.099, 43.630, 57.136));
  }

  private static List<Check> supportedDisc(Backend backend) {
    return Check.joined(
        disc(backend, 0, EdgeSupport.SIMPLY_SUPPORTED, 21, 3e-3, 16.645),
        disc(backend, 45, EdgeSupport.SIMPLY_SUPPORTED, 21, 3e-3, 17.625));
  }
}
