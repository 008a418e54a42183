package org.irbf.internal.analysis;

import java.util.Arrays;

/**
 * A steady state on a path, on the host. Each vector has the parameter as its last entry.
 *
 * @param tangent the way onwards, of length 1
 * @param weights those under which lengths are measured here
 * @param distance the relative distance from the path that Newton's method left
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
public record PathPoint(double[] place, double[] tangent, double[] weights, double distance) {
  public double parameter() {
    return place[place.length - 1];
  }

  /** dp/ds, the rate at which the parameter changes along the path; 0 at a fold. */
  public double slope() {
    return tangent[place.length - 1];
  }

  /** The vector n for which n . v is the weighted inner product of v with a direction. */
  public double[] normal(double[] direction) {
    double[] normal = new double[direction.length];
    Arrays.setAll(normal, k -> weights[k] * weights[k] * direction[k]);
    return normal;
  }

  public double dot(double[] u, double[] v) {
    double sum = 0;
    for (int k = 0; k < u.length; k++) {
      sum += weights[k] * weights[k] * u[k] * v[k];
    }
    return sum;
  }

  public double length(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  /** a u + b v. */
  public static double[] combined(double a, double[] u, double b, double[] v) {
    double[] sum = new double[u.length];
    Arrays.setAll(sum, k -> a * u[k] + b * v[k]);
    return sum;
  }
}
