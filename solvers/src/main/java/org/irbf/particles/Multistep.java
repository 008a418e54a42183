package org.irbf.particles;

import static org.irbf.internal.scheme.MethodKey.WIDTH;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.line.Basis;
import org.irbf.internal.scheme.SchemeDescriptor;
import org.irbf.method.Method;

/**
 * The weights of a scheme with one force evaluation a step. With a(k) the acceleration k steps
 * after the current level:
 *
 * <pre>
 * q(1) = q(-back) + (back + 1) h v + h^2 sum position[j] a(-j)
 * q(1) = q(0) + h v + h^2 sum corrector[j] a(1 - j)      if there is one, once a(1) is known
 * v(1) = v + h sum velocity[j] a(1 - j)
 * </pre>
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Multistep(int back, double[] position, double[] corrector, double[] velocity) {
  static final Multistep VERLET =
      new Multistep(0, new double[] {0.5}, new double[0], new double[] {0.5, 0.5});

  /** Adams's formulas through three accelerations, as in Rapaport 2004. */
  static final Multistep PREDICTOR_CORRECTOR =
      new Multistep(
          0,
          new double[] {19.0 / 24, -10.0 / 24, 3.0 / 24},
          new double[] {3.0 / 24, 10.0 / 24, -1.0 / 24},
          new double[] {5.0 / 12, 8.0 / 12, -1.0 / 12});

  /** One of the integrators, as a method asks for it. */
  static Multistep of(SchemeDescriptor integrator, Method method, Device device) {
    return switch (integrator.scheme()) {
      case VELOCITY_VERLET -> VERLET;
      case PREDICTOR_CORRECTOR -> PREDICTOR_CORRECTOR;
      case IRBF_TWO_POINT -> integrated(device, 2, integrator.value(WIDTH, method));
      case IRBF_FOUR_POINT -> integrated(device, 4, integrator.value(WIDTH, method));
      default -> throw new IllegalArgumentException(integrator.title() + " is no integrator");
    };
  }

  /** The relative error in the velocity that a constant force gives. */
  double bias() {
    return Math.abs(Arrays.stream(velocity).sum() - 1);
  }

  /** The steps that must be known before the scheme can take its first. */
  int startingSteps() {
    return position.length - 1;
  }

  /**
   * The acceleration is a sum of multiquadrics on the levels, of least norm where a(1) is not yet
   * known, and is integrated exactly. The constants of integration stay out of the norm, so the
   * weights do not depend on the unit of time, and uniform motion is exact.
   */
  private static Multistep integrated(Device device, int count, double width) {
    double[] levels = new double[count];
    Arrays.setAll(levels, k -> k + 2 - count);
    Basis.Samples basis = Basis.multiquadric(width).sample(levels, levels, count, 2);
    int next = count - 1;
    int now = count - 2;
    double[] values = new double[count * count];
    double[] displacements = new double[count];
    double[] gains = new double[count];
    DD[][] integrals = new DD[3][count];
    for (int function = 0; function < count; function++) {
      basis.integrals(function, integrals);
      for (int j = 0; j < count; j++) {
        values[function + j * count] = integrals[0][next - j].doubleValue();
      }
      displacements[function] =
          integrals[2][next]
              .subtract(integrals[2][0])
              .subtract(integrals[1][now].multiply(next))
              .doubleValue();
      gains[function] = integrals[1][next].subtract(integrals[1][now]).doubleValue();
    }
    return new Multistep(
        now,
        fit(device, Arrays.copyOfRange(values, count, values.length), displacements),
        new double[0],
        fit(device, values, gains));
  }

  private static double[] fit(Device device, double[] columns, double[] wanted) {
    try (Arena arena = new Arena(device)) {
      int count = columns.length / wanted.length;
      Matrix weights = arena.vector(wanted);
      device.leastSquares(arena.matrix(wanted.length, count, columns), weights);
      return device.download(weights.rows(0, count));
    }
  }
}
