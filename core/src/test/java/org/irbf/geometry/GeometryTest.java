package org.irbf.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.irbf.internal.outline.Joint;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;
import org.junit.jupiter.api.Test;

class GeometryTest {
  private static final Point ORIGIN = new Point(0, 0);

  private static List<Point> points(double... xy) {
    return IntStream.range(0, xy.length / 2)
        .mapToObj(k -> new Point(xy[2 * k], xy[2 * k + 1]))
        .toList();
  }

  private static Curve polar(DoubleUnaryOperator radius) {
    return Curve.of(
        s -> radius.applyAsDouble(2 * Math.PI * s) * Math.cos(2 * Math.PI * s),
        s -> radius.applyAsDouble(2 * Math.PI * s) * Math.sin(2 * Math.PI * s));
  }

  @Test
  void aClockwisePolygonIsTurnedRoundAndKeepsItsNames() {
    Polygon shape =
        Polygon.of(
            points(0, 0, 0, 2, 1, 2, 1, 1, 2, 1, 2, 0, 0, 0),
            List.of("west", "rim", "rim", "rim", "rim", "south"));
    Outline outline = shape.outline();
    assertThat(outline.area()).isCloseTo(3, within(1e-14));
    assertThat(outline.pieces().get(0).wall()).isEqualTo("south");
    assertThat(outline.pieces().get(0).normal(0.5).y()).isEqualTo(-1);
    assertThat(outline.corners().stream().filter(corner -> corner.angle() > Math.PI))
        .extracting(Joint::point)
        .containsExactly(new Vector2(1, 1));
    assertThat(shape.centre().x()).isCloseTo(5.0 / 6, within(1e-14));
    assertThat(shape.contains(1.5, 1)).isTrue();
    assertThat(shape.contains(1.5, 1 + 1e-9)).isFalse();
  }

  @Test
  void aPolygonMayHaveCircularSides() {
    List<Point> corners = points(1, 0, 2, 0, 0, 2, 0, 1);
    List<String> walls = List.of("bottom", "rim", "left", "bore");
    Outline quarter = Polygon.of(corners, walls, List.of(0.0, 90.0, 0.0, -90.0)).outline();
    assertThat(quarter.area()).isCloseTo(0.75 * Math.PI, within(1e-12));
    for (double t : List.of(0.0, 0.3, 0.8, 1.0)) {
      assertThat(quarter.pieces().get(1).at(t).length()).isCloseTo(2, within(1e-14));
      assertThat(quarter.pieces().get(3).curvature(t)).isCloseTo(-1, within(1e-14));
    }
    assertThatThrownBy(() -> Polygon.of(corners, walls, List.of(90.0)))
        .hasMessageContaining("each of the 4 sides");
  }

  @Test
  void pointsAreLocatedRightUpToACurvedWall() {
    DoubleUnaryOperator radius = angle -> 1 + 0.3 * Math.cos(5 * angle);
    Region region = polar(radius).withHole("eye", Ellipse.circle(ORIGIN, 0.25));
    assertThat(region.walls()).containsExactly("outer", "eye");
    assertThat(region.outline().corners()).isEmpty();
    assertThat(region.outline().area()).isCloseTo(Math.PI * (1.045 - 0.0625), within(1e-7));
    Random random = new Random(1);
    for (int k = 0; k < 500; k++) {
      double angle = 2 * Math.PI * random.nextDouble();
      Vector2 ray = new Vector2(Math.cos(angle), Math.sin(angle));
      for (double off : new double[] {-1e-9, 1e-9}) {
        Vector2 rim = ray.times(radius.applyAsDouble(angle) + off);
        Vector2 eye = ray.times(0.25 - off);
        assertThat(region.contains(rim.x(), rim.y())).isEqualTo(off < 0);
        assertThat(region.contains(eye.x(), eye.y())).isEqualTo(off < 0);
      }
      Place near = region.outline().nearest(ray.times(0.3), 1).orElseThrow();
      assertThat(near.point().minus(ray.times(0.25)).length()).isLessThan(1e-13);
      assertThat(near.piece().normal(near.t()).dot(ray)).isCloseTo(-1, within(1e-13));
      assertThat(near.piece().curvature(near.t())).isCloseTo(-4, within(1e-12));
    }
  }

  @Test
  void gridLinesEnterAndLeaveByTurns() {
    Outline ring = Ellipse.of(ORIGIN, 2, 1).withHole("core", Ellipse.circle(ORIGIN, 0.5)).outline();
    assertThat(ring.crossings(1, 0.3).stream().mapToDouble(place -> place.point().x()).toArray())
        .containsExactly(
            new double[] {-2 * Math.sqrt(0.91), -0.4, 0.4, 2 * Math.sqrt(0.91)}, within(1e-14));
    for (double grazing : new double[] {-1, -0.5, 0, 0.5, 1}) {
      assertThat(ring.crossings(1, grazing).size()).isEven();
    }
  }

  @Test
  void theCornersOfACurveAreFound() {
    // The square |x| + |y| = 1, starting part of the way along a side.
    DoubleUnaryOperator angle = s -> 2 * Math.PI * s + 0.3;
    DoubleUnaryOperator radius =
        s ->
            1
                / (Math.abs(Math.cos(angle.applyAsDouble(s)))
                    + Math.abs(Math.sin(angle.applyAsDouble(s))));
    Outline outline =
        Curve.of(
                s -> radius.applyAsDouble(s) * Math.cos(angle.applyAsDouble(s)),
                s -> radius.applyAsDouble(s) * Math.sin(angle.applyAsDouble(s)))
            .outline();
    assertThat(outline.corners())
        .hasSize(4)
        .allSatisfy(
            corner -> {
              assertThat(corner.angle()).isCloseTo(Math.PI / 2, within(1e-7));
              assertThat(corner.point().length()).isCloseTo(1, within(1e-10));
            });
    assertThat(outline.pieces()).hasSize(5);
    assertThat(polar(a -> 1 - Math.cos(a)).outline().corners()).hasSize(1);
  }

  @Test
  void badOutlinesAreRefused() {
    assertThatThrownBy(() -> Polygon.of(points(0, 0, 1, 1, 1, 0, 0, 1)))
        .hasMessageContaining("itself at (0.5, 0.5)");
    assertThatThrownBy(() -> Polygon.of(points(0, 0, 1, 1, 2, 2))).hasMessageContaining("no area");
    assertThatThrownBy(() -> polar(a -> 0.5 + Math.cos(a))).hasMessageContaining("itself");
    assertThatThrownBy(() -> polar(a -> 1 + a)).hasMessageContaining("not closed");
    assertThatThrownBy(() -> polar(a -> a > 1 && a < 2 ? 2 : 1)).hasMessageContaining("jumps");
    assertThatThrownBy(() -> Ellipse.circle(ORIGIN, 0)).hasMessageContaining("radius");
  }

  @Test
  void badHolesAreRefusedByName() {
    Region disc = Ellipse.circle(ORIGIN, 1).withHole("a", Ellipse.circle(ORIGIN, 0.2));
    Point slanted = new Point(0.9 * Math.cos(0.4), 0.9 * Math.sin(0.4));
    assertThat(disc.withHole("b", Ellipse.circle(slanted, 0.1 - 1e-7)).holes()).hasSize(2);
    Map.of(
            "touches or crosses the outer wall", Ellipse.circle(slanted, 0.1),
            "lies outside the outer wall", Ellipse.circle(new Point(3, 0), 0.1),
            "lies inside the hole 'a'", Ellipse.circle(ORIGIN, 0.1),
            "surrounds the hole 'a'", new Rectangle(-0.3, 0.3, -0.3, 0.3))
        .forEach(
            (fault, hole) ->
                assertThatThrownBy(() -> disc.withHole("b", hole))
                    .hasMessageStartingWith("the hole 'b' " + fault));
    assertThatThrownBy(() -> disc.withHole("a", Ellipse.circle(slanted, 0.01)))
        .hasMessageContaining("already");
  }

  @Test
  void twoPointsAreEnoughWithAnArc() {
    List<Point> ends = points(-1, 0, 1, 0);
    List<String> walls = List.of("one", "other");
    assertThat(Polygon.of(ends, walls, List.of(0.0, 180.0)).outline().area())
        .isCloseTo(Math.PI / 2, within(1e-12));
    assertThat(Polygon.of(ends, walls, List.of(-180.0, -180.0)).outline().area())
        .isCloseTo(Math.PI, within(1e-12));
    // A segment of a circle that turns by a right angle has the area pi / 2 - 1 on this chord.
    assertThat(Polygon.of(ends, walls, List.of(90.0, 90.0)).outline().area())
        .isCloseTo(Math.PI - 2, within(1e-12));
    assertThat(Polygon.of(ends, walls, List.of(180.0, -90.0)).outline().area())
        .isCloseTo(1, within(1e-12));
    assertThatThrownBy(() -> Polygon.of(ends, walls, List.of(90.0, -90.0)))
        .hasMessageContaining("itself");
    assertThatThrownBy(() -> Polygon.of(ends)).hasMessageContaining("only for a polygon with arcs");
  }
}
