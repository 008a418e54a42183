package org.irbf.internal.sampling;

import java.util.ArrayList;
import java.util.List;
import org.irbf.geometry.Point;
import org.irbf.internal.expression.Coordinates;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.text.Numbers;

/** A point in any number of dimensions. */
public record Location(List<Double> coordinates) {
  /** From x, y and so on. */
  public static Location of(double... coordinates) {
    List<Double> all = new ArrayList<>();
    for (double coordinate : coordinates) {
      all.add(coordinate);
    }
    return new Location(List.copyOf(all));
  }

  /** A point of the plane. */
  public static Location of(Point point) {
    return of(point.x(), point.y());
  }

  /** One of some points. */
  public static Location of(Coordinates points, int index) {
    double[] coordinates = new double[points.dimension()];
    for (int axis = 0; axis < coordinates.length; axis++) {
      coordinates[axis] = points.along(axis)[index];
    }
    return of(coordinates);
  }

  /** One coordinate. Beyond the last axis it is 0, as y is on an interval. */
  public double along(int axis) {
    return axis < coordinates.size() ? coordinates.get(axis) : 0;
  }

  /** The same with another coordinate along one axis. */
  public Location with(int axis, double coordinate) {
    List<Double> changed = new ArrayList<>(coordinates);
    changed.set(axis, coordinate);
    return new Location(List.copyOf(changed));
  }

  /** For people: "x = 1, y = 0.5". */
  public String describe() {
    List<String> parts = new ArrayList<>();
    for (double coordinate : coordinates) {
      parts.add("xyz".charAt(parts.size()) + " = " + Numbers.rounded(coordinate, 6));
    }
    return String.join(", ", parts);
  }

  /** The lattice that has this point alone. */
  public Lattice lattice() {
    List<double[]> axes = new ArrayList<>();
    for (double coordinate : coordinates) {
      axes.add(new double[] {coordinate});
    }
    return new Lattice(axes);
  }
}
