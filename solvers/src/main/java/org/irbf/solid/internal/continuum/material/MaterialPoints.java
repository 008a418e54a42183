package org.irbf.solid.internal.continuum.material;

import java.util.Arrays;
import java.util.List;
import org.irbf.solid.Plane;

/**
 * The material at each quadrature point. It takes (strain xx, yy, shear, p) to (stress xx, yy, xy,
 * volume strain - p / K). The mean stress p is an unknown only in the mixed form, which plane
 * strain needs where the material keeps its volume; otherwise the last entries are idle.
 */
public final class MaterialPoints {
  /** The entries of a strain or a stress. */
  public static final int SIZE = 4;

  /** The names of what is recorded at each point, for the results. */
  public static final List<String> RECORDS =
      List.of("stress_xx", "stress_yy", "stress_xy", "stress_zz", "von_mises", "plastic_strain");

  /**
   * This share of the elastic tangent is mixed in, so that a perfectly plastic body's is not
   * singular.
   */
  private static final double ELASTIC_SHARE = 1e-9;

  /** Where xx, yy and xy stand in a tensor of space, and zz. */
  private static final int[] PLANE = {0, 1, 3};

  private static final int ZZ = 2;

  /** Of the search for the thickness; twice what bisection needs to reach rounding error. */
  private static final int MOST_ROUNDS = 200;

  /** A point whose stress is this share of its strength is on the yield surface. */
  private static final double ON_SURFACE = 1 - 1e-4;

  private final Material material;
  private final Plane plane;
  private final boolean mixed;
  private final RadialReturn update;
  private final double[] strain = new double[4];
  private final double[] meanSlope = new double[SIZE];
  private final double[] thinning = new double[SIZE];

  /** An elastic material's points all share the first slot. */
  private final int stride;

  private final double[] committed;
  private final double[] trial;
  private final double[] tangents;
  private final double[][] records;

  /**
   * The equivalent plastic strain that each point had when it was last inside the yield surface.
   */
  private final double[] strainAtOnset;

  public MaterialPoints(Material material, Plane plane, int count) {
    this.material = material;
    this.plane = plane;
    mixed = isMixed(material, plane);
    update = new RadialReturn(material);
    stride = material.isElastic() ? 0 : 1;
    int slots = Math.max(1, stride * count);
    committed = new double[slots * RadialReturn.HISTORY];
    trial = committed.clone();
    tangents = new double[slots * SIZE * SIZE];
    records = new double[RECORDS.size()][slots];
    strainAtOnset = new double[slots];
  }

  /** Whether displacements alone would lock. */
  public static boolean isMixed(Material material, Plane plane) {
    return plane == Plane.STRAIN && (material.poisson() > 0.45 || !material.isElastic());
  }

  /** Replaces the strain at an offset of an array by a point's stress, and keeps its tangent. */
  public void respond(int point, double[] values, int at, double drag) {
    int slot = stride * point;
    double compressibility = material.compressibility();
    double area = values[at] + values[at + 1];
    for (int i = 0; i < 3; i++) {
      strain[PLANE[i]] = values[at + i];
    }
    strain[ZZ] = 0;
    update.run(strain, committed, slot * RadialReturn.HISTORY, drag);
    if (plane == Plane.STRESS) {
      findThickness(slot, drag);
    }
    double mean =
        mixed
            ? values[at + 3]
            : plane == Plane.STRESS ? -update.stress(ZZ) : area / compressibility;
    for (int i = 0; i < 3; i++) {
      values[at + i] = update.stress(PLANE[i]) + (i < 2 ? mean : 0);
      records[i][slot] = values[at + i];
    }
    values[at + 3] = mixed ? area - compressibility * mean : 0;
    records[3][slot] = update.stress(ZZ) + mean;
    records[4][slot] = update.equivalentStress();
    records[5][slot] = update.history(4);
    for (int i = 0; i < RadialReturn.HISTORY; i++) {
      trial[slot * RadialReturn.HISTORY + i] = update.history(i);
    }
    keepTangent(slot * SIZE * SIZE);
  }

  /**
   * In plane stress p = -s_zz, so the strain across the plane must make the volume -s_zz / K.
   * Newton's method alone can cycle between yield in tension and in compression, so it falls back
   * on bisection. If even that fails, the response is NaN, and no equilibrium is found. Brent's
   * method would need a bracket, and waste the slope that the return mapping gives.
   */
  private void findThickness(int slot, double drag) {
    double compressibility = material.compressibility();
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double before = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double excess = strain[0] + strain[1] + strain[ZZ] + compressibility * update.stress(ZZ);
      double slope = 1 + compressibility * update.tangent(ZZ, ZZ);
      double change = slope > 0 ? excess / slope : excess;
      double rounding =
          1e-14
              * (Math.abs(strain[0])
                  + Math.abs(strain[1])
                  + Math.abs(strain[ZZ])
                  + update.history(4));
      low = excess < 0 ? strain[ZZ] : low;
      high = excess > 0 ? strain[ZZ] : high;
      if (!(Math.abs(change) > rounding && high - low > rounding)) {
        return;
      }
      double next = strain[ZZ] - change;
      boolean fast = next > low && next < high && Math.abs(excess) < before / 2;
      strain[ZZ] = fast || Double.isInfinite(high - low) ? next : (low + high) / 2;
      before = Math.abs(excess);
      update.run(strain, committed, slot * RadialReturn.HISTORY, drag);
    }
    strain[ZZ] = Double.NaN;
    update.run(strain, committed, slot * RadialReturn.HISTORY, drag);
  }

  private void keepTangent(int start) {
    double compressibility = material.compressibility();
    for (int j = 0; j < 3; j++) {
      double area = j < 2 ? 1 : 0;
      if (plane == Plane.STRESS) {
        thinning[j] =
            -(area + compressibility * deviatoric(ZZ, PLANE[j]))
                / (1 + compressibility * deviatoric(ZZ, ZZ));
        meanSlope[j] = -deviatoric(ZZ, PLANE[j]) - deviatoric(ZZ, ZZ) * thinning[j];
      } else {
        meanSlope[j] = mixed ? 0 : area / compressibility;
      }
      for (int i = 0; i < 3; i++) {
        tangents[start + SIZE * i + j] =
            deviatoric(PLANE[i], PLANE[j])
                + deviatoric(PLANE[i], ZZ) * thinning[j]
                + (i < 2 ? meanSlope[j] : 0);
      }
      tangents[start + SIZE * 3 + j] = mixed ? area : 0;
      tangents[start + SIZE * j + 3] = mixed ? area : 0;
    }
    tangents[start + SIZE * SIZE - 1] = mixed ? -compressibility : 0;
  }

  private double deviatoric(int i, int j) {
    return (1 - ELASTIC_SHARE) * update.tangent(i, j)
        + ELASTIC_SHARE * 2 * material.shear() * RadialReturn.deviator(i, j);
  }

  /** An entry of a point's last tangent. */
  public double tangent(int point, int i, int j) {
    return tangents[(stride * point * SIZE + i) * SIZE + j];
  }

  /** Replaces a change of strain at an offset of an array by the change of stress. */
  public void applyTangent(int point, double[] values, int at) {
    System.arraycopy(values, at, strain, 0, SIZE);
    for (int i = 0; i < SIZE; i++) {
      double sum = 0;
      for (int j = 0; j < SIZE; j++) {
        sum += tangent(point, i, j) * strain[j];
      }
      values[at + i] = sum;
    }
  }

  /** Whether any point flowed in its last response, so that its tangent is not the elastic one. */
  public boolean flows() {
    return !Arrays.equals(trial, committed);
  }

  /** Makes the last responses the history. */
  public void commit() {
    System.arraycopy(trial, 0, committed, 0, trial.length);
    for (int slot = 0; slot < strainAtOnset.length; slot++) {
      if (records[4][slot] < ON_SURFACE * update.strength(records[5][slot])) {
        strainAtOnset[slot] = records[5][slot];
      }
    }
  }

  /**
   * The equivalent plastic strain that a point has gained since it last reached the yield surface.
   */
  public double recentFlow(int point) {
    return Math.max(0, records[5][point] - strainAtOnset[point]);
  }

  /** The von Mises stress at which a point flows: its strength, or more if it is viscous. */
  public double flowStress(int point) {
    return Math.max(records[4][point], update.strength(records[5][point]));
  }

  /** One of the {@link #RECORDS} at every point, for a material that yields; not to be changed. */
  public double[] record(String name) {
    return records[RECORDS.indexOf(name)];
  }
}
