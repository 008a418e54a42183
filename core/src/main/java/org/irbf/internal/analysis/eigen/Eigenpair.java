package org.irbf.internal.analysis.eigen;

import java.util.List;
import java.util.stream.IntStream;
import org.irbf.internal.analysis.checkpoint.SavedState;

/**
 * An eigenvalue of the discrete equations, and its mode as a disturbance of the state.
 *
 * @param error what the iteration has left in the eigenvalue
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
public record Eigenpair(
    double real, double imaginary, double error, double[] realPart, double[] imaginaryPart) {
  double size() {
    return Math.hypot(real, imaginary);
  }

  double distanceTo(Eigenpair other) {
    return Math.hypot(real - other.real, imaginary - other.imaginary);
  }

  /** As a checkpoint keeps them. */
  static SavedState pack(List<Eigenpair> pairs) {
    return new SavedState()
        .put("real parts", pairs.stream().mapToDouble(Eigenpair::real).toArray())
        .put("imaginary parts", pairs.stream().mapToDouble(Eigenpair::imaginary).toArray())
        .put("errors", pairs.stream().mapToDouble(Eigenpair::error).toArray())
        .put("real modes", pairs.stream().map(Eigenpair::realPart).toList())
        .put("imaginary modes", pairs.stream().map(Eigenpair::imaginaryPart).toList());
  }

  static List<Eigenpair> unpack(SavedState record, int size) {
    double[] errors = record.array("errors");
    double[] real = record.array("real parts", errors.length);
    double[] imaginary = record.array("imaginary parts", errors.length);
    List<double[]> realModes = record.arrays("real modes", errors.length, size);
    List<double[]> imaginaryModes = record.arrays("imaginary modes", errors.length, size);
    return IntStream.range(0, errors.length)
        .mapToObj(
            k ->
                new Eigenpair(
                    real[k], imaginary[k], errors[k], realModes.get(k), imaginaryModes.get(k)))
        .toList();
  }

  /** Whether a frequency is about its own. */
  public boolean isLike(double frequency) {
    return Math.abs(frequency - imaginary) <= 0.15 * imaginary;
  }
}
