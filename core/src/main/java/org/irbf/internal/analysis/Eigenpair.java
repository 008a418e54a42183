package org.irbf.internal.analysis;

import java.util.ArrayList;
import java.util.List;

/**
 * An eigenvalue of the discrete equations, and its mode as a disturbance of the state.
 *
 * @param error what the iteration has left in the eigenvalue
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
record Eigenpair(
    double real, double imaginary, double error, double[] realPart, double[] imaginaryPart) {
  double size() {
    return Math.hypot(real, imaginary);
  }

  double distanceTo(Eigenpair other) {
    return Math.hypot(real - other.real, imaginary - other.imaginary);
  }

  /** Three arrays for each, to be kept in a ledger. */
  static List<double[]> pack(List<Eigenpair> pairs) {
    List<double[]> arrays = new ArrayList<>();
    for (Eigenpair pair : pairs) {
      arrays.addAll(
          List.of(
              new double[] {pair.real, pair.imaginary, pair.error},
              pair.realPart,
              pair.imaginaryPart));
    }
    return arrays;
  }

  static List<Eigenpair> unpack(List<double[]> arrays) {
    List<Eigenpair> pairs = new ArrayList<>();
    for (int k = 0; k < arrays.size(); k += 3) {
      double[] value = arrays.get(k);
      pairs.add(new Eigenpair(value[0], value[1], value[2], arrays.get(k + 1), arrays.get(k + 2)));
    }
    return pairs;
  }

  /** Whether a frequency is about its own. */
  boolean isLike(double frequency) {
    return Math.abs(frequency - imaginary) <= 0.15 * imaginary;
  }
}
