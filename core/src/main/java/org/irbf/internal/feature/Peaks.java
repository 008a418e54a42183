package org.irbf.internal.feature;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.sampling.Bounds;
import org.irbf.internal.sampling.Location;

/**
 * Where a function is about greatest and about least in a box, however small its peak. The cell
 * with the highest bound is split until a sample comes near that bound (branch and bound).
 */
final class Peaks {
  private static final int MOST_CELLS = 2000;

  /** A sample is near enough within this share of the function's magnitude. */
  private static final double NEAR = 0.05;

  private final Bounds box;

  /** The axes along which the function varies. */
  private final List<Integer> axes;

  private final List<Location> places = new ArrayList<>();
  private double magnitude;

  private record Cell(List<Range> sides, int splits, double bound) {}

  /** For a function of the coordinates alone. */
  Peaks(Expression function, Bounds box) {
    this.box = box;
    axes =
        IntStream.range(0, 3)
            .filter(axis -> box.side(axis) > 0 && Slice.dependsOn(function, axis))
            .boxed()
            .toList();
    if (!axes.isEmpty()) {
      findGreatest(new Enclosure(function, List.copyOf(Symbol.COORDINATES)));
      findGreatest(new Enclosure(function.negated(), List.copyOf(Symbol.COORDINATES)));
    }
  }

  private void findGreatest(Enclosure function) {
    PriorityQueue<Cell> open =
        new PriorityQueue<>(
            Comparator.comparingDouble((Cell cell) -> -cell.bound())
                .thenComparingInt(Cell::splits));
    List<Range> whole =
        IntStream.range(0, 3)
            .mapToObj(axis -> Range.of(box.low().along(axis), box.high().along(axis)))
            .toList();
    open.add(new Cell(whole, 0, Double.POSITIVE_INFINITY));
    double best = Double.NEGATIVE_INFINITY;
    List<Range> place = whole;
    for (int k = 0; k < MOST_CELLS && open.element().bound() > best + NEAR * magnitude; k++) {
      Cell cell = open.remove();
      List<Range> point =
          cell.sides().stream().map(ChartBox::cut).map(at -> Range.of(at, at)).toList();
      double value = function.over(point).high();
      if (Double.isFinite(value) && value > best) {
        best = value;
        place = point;
        magnitude = Math.max(magnitude, Math.abs(value));
      }
      int axis = axes.get(cell.splits() % axes.size());
      for (Range half : ChartBox.parts(cell.sides().get(axis), true)) {
        List<Range> sides = new ArrayList<>(cell.sides());
        sides.set(axis, half);
        open.add(new Cell(sides, cell.splits() + 1, function.over(sides).high()));
      }
    }
    places.add(Location.of(place.stream().mapToDouble(ChartBox::cut).toArray()));
  }

  /** The largest magnitude that was met. */
  double magnitude() {
    return magnitude;
  }

  /** The two places along an axis; none unless the function varies along that axis and another. */
  List<Double> obliquelyAlong(int axis) {
    return axes.size() > 1 && axes.contains(axis)
        ? places.stream().map(place -> place.along(axis)).toList()
        : List.of();
  }
}
