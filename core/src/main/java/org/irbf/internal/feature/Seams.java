package org.irbf.internal.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.expression.Programs;
import org.irbf.internal.sampling.Bounds;

/**
 * Where two walls are joined, data that are not periodic have a jump or a kink, though their
 * formulas show none.
 */
final class Seams {
  /** The samples each way in a box, and on one of its faces. */
  private static final int INSIDE = 23;

  private static final int ON_FACE = 65;

  /** The step of the differences that give the slopes, as a share of the period. */
  private static final double STEP = 1e-5;

  /** Smaller mismatches of the value and of the slope, relative to the datum, are ignored. */
  private static final double LEAST_JUMP = 1e-7;

  private static final double LEAST_KINK = 1e-4;

  private Seams() {}

  /** For each periodic axis, the worst mismatch of a datum that is given on a part of a box. */
  static List<DataEdge> of(Datum datum, Bounds place, Variation variation, IntPredicate periodic) {
    boolean varies = variation.affects(datum.expression()) && datum.kind() != Datum.Kind.INITIAL;
    List<Expression> parts =
        (varies ? variation.samples() : DoubleStream.of(variation.from()))
            .mapToObj(time -> variation.at(datum.expression(), time))
            .flatMap(now -> Programs.fixedParts(List.of(now)).stream())
            .toList();
    List<DataEdge> edges = new ArrayList<>();
    for (int axis : IntStream.range(0, place.dimension()).filter(periodic).toArray()) {
      Parts.distinct(parts).stream()
          .filter(part -> place.side(axis) > 0 && Slice.dependsOn(part, axis))
          .flatMap(part -> mismatch(datum.key(), part, place, axis).stream())
          .max(
              Comparator.comparing(DataEdge::jump)
                  .thenComparingDouble(edge -> edge.crossings().get(0).weight()))
          .ifPresent(edges::add);
    }
    return edges;
  }

  private static Optional<DataEdge> mismatch(String key, Expression part, Bounds place, int axis) {
    PointFunction function = new PointFunction(part);
    double period = place.side(axis);
    // The values at 0, 1 and 2 steps from each wall.
    double[][] low = new double[3][];
    double[][] high = new double[3][];
    for (int k = 0; k < low.length; k++) {
      low[k] = values(function, place, axis, place.low().along(axis) + k * STEP * period);
      high[k] = values(function, place, axis, place.high().along(axis) - k * STEP * period);
    }
    double[] jumps = new double[low[0].length];
    double[] kinks = new double[jumps.length];
    Arrays.setAll(jumps, k -> low[0][k] - high[0][k]);
    Arrays.setAll(kinks, k -> inwardSlope(low, k) + inwardSlope(high, k));
    double size =
        Math.max(
            meanMagnitude(function.at(place.cellCentres(INSIDE).points())),
            meanMagnitude(jumps) / INSIDE);
    boolean jump = meanMagnitude(jumps) > LEAST_JUMP * size;
    if (!jump && !(meanMagnitude(kinks) > LEAST_KINK * size)) {
      return Optional.empty();
    }
    // Where the value jumps by little, the kink may be the greater part of the error.
    double weight =
        jump
            ? meanMagnitude(jumps) + meanMagnitude(kinks) / (6 * INSIDE)
            : meanMagnitude(kinks) / period;
    return Optional.of(
        new DataEdge(
            new Datum(key, part, Datum.Kind.SEAM, ""),
            Optional.empty(),
            jump,
            false,
            false,
            List.of(new DataEdge.Crossing(place.low(), axis, true, weight / (size * period)))));
  }

  private static double[] values(PointFunction function, Bounds place, int axis, double position) {
    Bounds plane = new Bounds(place.low().with(axis, position), place.high().with(axis, position));
    return function.at(plane.cellCentres(ON_FACE).points());
  }

  /** The slope times the period, from the values at a wall and at two steps from it. */
  private static double inwardSlope(double[][] values, int point) {
    return (4 * values[1][point] - 3 * values[0][point] - values[2][point]) / (2 * STEP);
  }

  private static double meanMagnitude(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).map(Math::abs).average().orElse(0);
  }
}
