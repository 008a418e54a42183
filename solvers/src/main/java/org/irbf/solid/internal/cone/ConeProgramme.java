package org.irbf.solid.internal.cone;

import org.irbf.internal.sparse.SparseRows;

/**
 * Minimise c'x, subject to A x = b and to h - G x lying in cones |(s1, s2, ..)| <= s0. All cones
 * have one dimension; a smaller one is padded with empty rows, and dimension 1 is a linear
 * inequality. The data should be scaled to about 1.
 *
 * @param cost c
 * @param equalities A, whose rows may depend on each other
 * @param sides b
 * @param cones G, with the first row of every cone, then the second of every cone, and so on
 * @param offsets h
 * @param placeX where each variable and then each equality lies; see {@link
 *     NestedDissection#analyseUneven}
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
public record ConeProgramme(
    double[] cost,
    SparseRows equalities,
    double[] sides,
    SparseRows cones,
    double[] offsets,
    int dimension,
    int[] placeX,
    int[] placeY) {
  /** Refuses parts that do not fit each other. */
  public ConeProgramme {
    if (equalities.width() != cost.length
        || cones.width() != cost.length
        || equalities.height() != sides.length
        || cones.height() != offsets.length
        || dimension < 1
        || offsets.length == 0
        || offsets.length % dimension != 0
        || placeX.length != cost.length + sides.length
        || placeY.length != placeX.length) {
      throw new IllegalArgumentException("the parts of the programme differ in size");
    }
  }

  /** The number of cones. */
  int coneCount() {
    return offsets.length / dimension;
  }
}
