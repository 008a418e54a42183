package org.irbf.internal.analysis.eigen;

import java.util.Arrays;
import java.util.List;
import org.irbf.internal.analysis.DynamicProblem;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.newton.DeviceVectors;

/** Turns eigenvectors into fields, with a size and a sign that are the same on every grid. */
public final class ModeShapes {
  private final DynamicProblem.DynamicStage<?> stage;
  private final DeviceVectors vectors;
  private final Device device;
  private final Matrix real;
  private final Matrix imaginary;
  private final Matrix work;

  public ModeShapes(Arena arena, DynamicProblem.DynamicStage<?> stage) {
    this.stage = stage;
    device = arena.device();
    vectors = new DeviceVectors(arena);
    real = arena.vector(stage.system().size());
    imaginary = arena.vector(real.rows());
    work = arena.vector(real.rows());
  }

  /** Whether the grid fails to resolve the mode. */
  boolean isRough(Eigenpair pair) {
    device.upload(pair.realPart(), real);
    return stage.shapeRoughness(real) > 1;
  }

  /**
   * The real and the imaginary part, valid until the next call. The largest magnitude is 1, and the
   * first node that comes near it has a positive real value; but a standing wave along a periodic
   * axis takes its sign from its place.
   */
  public List<Matrix> normalised(Eigenpair pair) {
    device.upload(pair.realPart(), real);
    device.upload(pair.imaginaryPart(), imaginary);
    boolean aligned = pair.imaginary() == 0 && stage.alignWave(real);
    double[] re = stage.shapeValues(real);
    double[] im = stage.shapeValues(imaginary);
    double[] sizes = new double[re.length];
    Arrays.setAll(sizes, k -> Math.hypot(re[k], im[k]));
    double largest = Arrays.stream(sizes).max().orElseThrow();
    int node = 0;
    while (sizes[node] < 0.9 * largest) {
      node++;
    }
    double a = aligned ? 1 / largest : re[node] / (sizes[node] * largest);
    double b = -im[node] / (sizes[node] * largest);
    vectors.combine(a, real, -b, imaginary, work);
    vectors.combine(b, real, a, imaginary, imaginary);
    device.copy(work, real);
    return List.of(real, imaginary);
  }
}
