package org.irbf.solid.internal.continuum.material;

/**
 * The deviatoric stress after a step of strain, and its consistent tangent (Simo and Taylor 1985).
 * Tensors are (xx, yy, zz, xy), and a total strain's last entry is the engineering shear. With the
 * trial stress s, n = s / |s| and the excess f = |s| - sqrt(2/3) (yield stress + h k), the plastic
 * strain gains n f / (viscosity / step + 2 G + 2 h / 3). It keeps its results, so it is for one
 * thread.
 */
public final class RadialReturn {
  /** The numbers that a point remembers: the plastic strain tensor, and its equivalent k. */
  public static final int HISTORY = 5;

  /** Softening ends at this share of the first yield stress. */
  private static final double FLOOR = 0.01;

  private static final double ROOT = Math.sqrt(2.0 / 3);

  private final Material material;
  private final double[] stress = new double[4];
  private final double[] tangent = new double[16];
  private final double[] history = new double[HISTORY];
  private final double[] normal = new double[4];

  /** For one material. */
  public RadialReturn(Material material) {
    this.material = material;
  }

  /**
   * Finds the response to a total strain.
   *
   * @param before holds the point's history, from an offset on
   * @param drag the viscosity over the time step; infinite for no flow at all
   */
  public void run(double[] strain, double[] before, int offset, double drag) {
    double twice = 2 * material.shear();
    double mean = (strain[0] + strain[1] + strain[2]) / 3;
    System.arraycopy(before, offset, history, 0, HISTORY);
    for (int i = 0; i < 4; i++) {
      stress[i] = twice * ((i < 3 ? strain[i] - mean : strain[i] / 2) - history[i]);
    }
    double size = norm(stress);
    double floor = FLOOR * material.yieldStress();
    double strength = material.yieldStress() + material.hardening() * history[4];
    double resistance = drag + twice + 2 * material.hardening() / 3;
    double flow = (size - ROOT * strength) / resistance;
    if (strength + material.hardening() * ROOT * Math.max(0, flow) < floor) {
      resistance = drag + twice;
      flow = (size - ROOT * floor) / resistance;
    }
    // A point that rests on the yield surface is elastic, whatever the rounding.
    boolean flows = twice * flow > 1e-12 * size;
    double kept = flows ? 1 - twice * flow / size : 1;
    double lost = flows ? twice / resistance - (1 - kept) : 0;
    for (int i = 0; i < 4; i++) {
      normal[i] = flows ? stress[i] / size : 0;
      history[i] += flows ? flow * normal[i] : 0;
      stress[i] *= kept;
    }
    history[4] += flows ? ROOT * flow : 0;
    for (int i = 0; i < 4; i++) {
      for (int j = 0; j < 4; j++) {
        tangent[4 * i + j] = twice * (kept * deviator(i, j) - lost * normal[i] * normal[j]);
      }
    }
  }

  /** The yield stress after so much equivalent plastic strain. */
  double strength(double plasticStrain) {
    return Math.max(
        FLOOR * material.yieldStress(),
        material.yieldStress() + material.hardening() * plasticStrain);
  }

  /** An entry of the matrix that takes a strain to its deviator. */
  static double deviator(int i, int j) {
    return (i != j ? 0 : i < 3 ? 1 : 0.5) - (i < 3 && j < 3 ? 1.0 / 3 : 0);
  }

  private static double norm(double[] s) {
    return Math.sqrt(s[0] * s[0] + s[1] * s[1] + s[2] * s[2] + 2 * s[3] * s[3]);
  }

  /** An entry of the deviatoric stress. */
  public double stress(int i) {
    return stress[i];
  }

  /** Von Mises's equivalent stress. */
  double equivalentStress() {
    return norm(stress) / ROOT;
  }

  /** The derivative of that stress's entry i by the strain's entry j. */
  public double tangent(int i, int j) {
    return tangent[4 * i + j];
  }

  /** An entry of the history after the step. */
  public double history(int i) {
    return history[i];
  }
}
