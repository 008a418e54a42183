package org.irbf.result;

import java.util.List;
import org.irbf.Internal;
import org.irbf.internal.text.Numbers;

/**
 * An eigenvalue with its mode. In a stability analysis disturbances grow as exp(eigenvalue t).
 *
 * @param error the estimated absolute error of the eigenvalue
 * @param shape the real part of each solved field, scaled so that the largest nodal magnitude is 1;
 *     the two members of a complex pair share theirs
 * @param imaginaryShape the imaginary parts for the member with the positive imaginary part; empty
 *     for a real eigenvalue
 */
public record Mode(
    double real, double imaginary, double error, List<Field> shape, List<Field> imaginaryShape) {
  /** Only irbf makes one, so that later releases can add to it. */
  @Internal
  public Mode {}

  /** For people: the eigenvalue and its error. */
  @Override
  public String toString() {
    return "eigenvalue "
        + Numbers.withError(real, error)
        + (imaginary == 0 ? "" : ", imaginary part " + Numbers.measured(imaginary, error));
  }
}
