package org.irbf.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.irbf.internal.expression.Coordinates;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.sampling.Extremum.Kind;
import org.irbf.internal.sampling.ExtremumSearch.Effort;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExtremumSearchTest {
  private static final double[] PEAK = {0.3141, 0.5772, 0.6931};

  private static Bounds cube(int dimension) {
    double[] ones = new double[dimension];
    Arrays.fill(ones, 1);
    return new Bounds(Location.of(new double[dimension]), Location.of(ones));
  }

  /** A skewed hill of height 1, whose axes are not those of the box. */
  private static ToDoubleFunction<Location> hill(double... peak) {
    return at -> {
      double squares = 0;
      double sum = 0;
      for (int axis = 0; axis < peak.length; axis++) {
        double offset = at.along(axis) - peak[axis];
        squares += (axis + 1) * offset * offset;
        sum += offset;
      }
      return Math.exp(-squares - sum * sum + 0.3 * sum * sum * sum);
    };
  }

  /** From 9 nodes along each axis. */
  private static Extremum find(
      ToDoubleFunction<Location> function, Kind kind, Bounds box, Effort effort) {
    Function<Lattice, double[]> field =
        lattice -> {
          Coordinates points = lattice.points();
          return IntStream.range(0, points.size())
              .mapToObj(k -> Location.of(points, k))
              .mapToDouble(function)
              .toArray();
        };
    Lattice nodes =
        new Lattice(
            IntStream.range(0, box.dimension())
                .mapToObj(axis -> Lattice.between(box.low().along(axis), box.high().along(axis), 9))
                .toList());
    return new ExtremumSearch(field, kind, box, effort).from(nodes);
  }

  private static Extremum maximum(ToDoubleFunction<Location> function, Bounds box) {
    return find(function, Kind.MAX, box, Effort.THOROUGH);
  }

  private static void assertAt(Extremum extremum, double tolerance, double... place) {
    assertThat(extremum.place().coordinates().stream().mapToDouble(c -> c).toArray())
        .containsExactly(place, within(tolerance));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void placesASmoothPeakOrPitToTenDigits(int dimension) {
    double[] peak = Arrays.copyOf(PEAK, dimension);
    Extremum top = maximum(hill(peak), cube(dimension));
    assertThat(top.value()).isCloseTo(1, within(1e-15));
    assertAt(top, 1e-10, peak);
    assertAt(
        find(at -> -hill(peak).applyAsDouble(at), Kind.MIN, cube(dimension), Effort.THOROUGH),
        1e-10,
        peak);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aSparingSearchTakesSixSmallLatticesAtMost(int dimension) {
    double[] peak = Arrays.copyOf(PEAK, dimension);
    int[] count = {0};
    Extremum top =
        find(
            at -> {
              count[0]++;
              return hill(peak).applyAsDouble(at);
            },
            Kind.MAX,
            cube(dimension),
            Effort.SPARING);
    assertAt(top, 1e-5, peak);
    assertThat(count[0] - Math.pow(9, dimension)).isLessThanOrEqualTo(6 * Math.pow(5, dimension));
  }

  @ParameterizedTest
  @EnumSource(Effort.class)
  void findsMaximaOnAFaceAnEdgeAndACorner(Effort effort) {
    double tolerance = effort == Effort.THOROUGH ? 1e-10 : 1e-5;
    ToDoubleFunction<Location> face = at -> hill(0.3, 0.4).applyAsDouble(at) + at.along(2);
    assertAt(find(face, Kind.MAX, cube(3), effort), tolerance, 0.3, 0.4, 1);
    ToDoubleFunction<Location> edge = at -> hill(0.3).applyAsDouble(at) - at.along(1) + at.along(2);
    assertAt(find(edge, Kind.MAX, cube(3), effort), tolerance, 0.3, 0, 1);
    assertAt(find(edge, Kind.MAX, cube(2), effort), tolerance, 0.3, 0);
    ToDoubleFunction<Location> corner = at -> at.along(0) - at.along(1) + at.along(2);
    assertAt(find(corner, Kind.MAX, cube(3), effort), 0, 1, 0, 1);
    assertAt(find(corner, Kind.MIN, cube(2), effort), 0, 0, 1);
    assertAt(find(corner, Kind.MAX, cube(1), effort), 0, 1);
  }

  @Test
  void staysOnALineOrAPlaneThroughABox() {
    ToDoubleFunction<Location> waves =
        at -> Math.sin(2 * at.along(0)) + Math.sin(3 * at.along(1)) + Math.sin(4 * at.along(2));
    assertAt(maximum(waves, cube(3).centreline(2)), 1e-10, 0.5, 0.5, Math.PI / 8);
    Bounds plane = new Bounds(Location.of(0, 0.2, 0), Location.of(1, 0.2, 1));
    assertAt(maximum(waves, plane), 1e-10, Math.PI / 4, 0.2, Math.PI / 8);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theFirstOfEqualPeaksWinsWhateverTheirRounding(int dimension) {
    for (double tilt : new double[] {-1e-12, 0, 1e-12}) {
      ToDoubleFunction<Location> twins =
          at ->
              tilt * at.along(0)
                  - at.coordinates().stream()
                      .mapToDouble(c -> Math.pow(Math.pow(c - 0.5, 2) - 0.09, 2))
                      .sum();
      assertAt(
          maximum(twins, cube(dimension)),
          1e-9,
          Arrays.copyOf(new double[] {0.2, 0.2, 0.2}, dimension));
    }
    assertAt(maximum(at -> 7, cube(dimension)), 0, new double[dimension]);
  }

  @Test
  void findsAKinkAndPassesOverPointsWithoutAValue() {
    ToDoubleFunction<Location> cone =
        at -> -Math.abs(at.along(0) - 0.41) - Math.abs(at.along(1) - 0.73);
    assertAt(
        maximum(at -> at.along(0) < 0.35 ? Double.NaN : cone.applyAsDouble(at), cube(2)),
        1e-7,
        0.41,
        0.73);
  }
}
