package org.irbf.internal.discretisation.blended;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.irbf.backend.Backends;
import org.irbf.geometry.Ellipse;
import org.irbf.geometry.Point;
import org.irbf.geometry.Polygon;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Workload;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;
import org.junit.jupiter.api.Test;

class BlendedSpaceTest {
  private static final Device DEVICE =
      Backends.named("openblas").select(new Workload(1, false)).device();

  @Test
  void aHoleTooSmallForTheNodesIsNoticed() {
    for (double radius : List.of(1e-3, 1e-5)) {
      Outline outline =
          Rectangle.unit().withHole("hole", Ellipse.circle(new Point(0.5, 0.5), radius)).outline();
      assertThat(new Spacing(outline, List.of(), List.of(), 1).tooSmall().isPresent())
          .isEqualTo(radius < 1e-4);
    }
  }

  /** A star with straight and curved sides, a hole, an inner slit and one from a corner. */
  @Property(seed = "1", tries = 6)
  void trianglesFillAnyShapeAndIntegrateACubicByParts(@ForAll long seed) {
    Random random = new Random(seed);
    List<Point> corners = new ArrayList<>();
    List<Double> arcs = new ArrayList<>();
    for (int k = 0; k < 7; k++) {
      double radius = 0.9 + 0.6 * random.nextDouble();
      corners.add(
          new Point(
              radius * Math.cos(k * 2 * Math.PI / 7), radius * Math.sin(k * 2 * Math.PI / 7)));
      arcs.add(k % 2 == 0 ? 0 : 60 * random.nextDouble() - 30);
    }
    Outline outline =
        Polygon.of(corners, Collections.nCopies(7, "outer"), arcs)
            .withHole("hole", Ellipse.circle(new Point(-0.3, 0), 0.1 + 0.1 * random.nextDouble()))
            .outline();
    Place mouth = new Place(outline.pieces().get(0), 0);
    List<Slit> slits =
        List.of(
            new Slit(mouth.point(), new Vector2(0.5, 0.1), Optional.of(mouth)),
            new Slit(
                new Vector2(0.1, -0.3),
                new Vector2(0.3 * random.nextDouble(), 0.3),
                Optional.empty()));
    Triangulation mesh =
        Triangulation.of(Seeds.generated(new Spacing(outline, slits, List.of(), 0), 6, 6));
    BlendedSpace space = new BlendedSpace(DEVICE, mesh, 3, 5);
    double area = 0;
    for (int index = 0; index < mesh.cellCount(); index++) {
      CellBasis cell = CellBasis.of(space, index);
      double[] cubic =
          Arrays.stream(cell.functions())
              .mapToDouble(
                  k -> k < mesh.size() ? mesh.point(k).x() * Math.pow(mesh.point(k).y(), 2) : 0)
              .toArray();
      for (int k = 0; k < cell.weights().length; k++) {
        Vector2 at = cell.points().get(k);
        assertThat(cell.weights()[k]).isPositive();
        assertThat(Sampling.dot(cubic, cell.samples().dy()[k]))
            .isCloseTo(2 * at.x() * at.y(), within(1e-8));
        area += cell.weights()[k];
      }
    }
    assertThat(area).isCloseTo(outline.area(), within(1e-9));
  }
}
