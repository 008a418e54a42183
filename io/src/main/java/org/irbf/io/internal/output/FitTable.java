package org.irbf.io.internal.output;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.irbf.fit.FittedFunction;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.local.Monomials;

/** Tabulates a fitted function. Points are given as their columns: x, or x and y. */
public final class FitTable {
  private static final List<String> AXES = List.of("x", "y");

  private FitTable() {}

  /** So many equally spaced points in each direction, over the range of some others. */
  public static List<double[]> lattice(List<double[]> data, int count) {
    List<double[]> lines =
        data.stream().map(column -> Lattice.between(min(column), max(column), count)).toList();
    Lattice lattice = new Lattice(lines.get(0), lines.get(lines.size() - 1));
    return lines.size() == 1 ? lines : List.of(lattice.allX(), lattice.allY());
  }

  /** The names of the axes along which some points lie outside the range of the data. */
  public static List<String> axesBeyond(List<double[]> points, List<double[]> data) {
    return IntStream.range(0, points.size())
        .filter(k -> min(points.get(k)) < min(data.get(k)) || max(points.get(k)) > max(data.get(k)))
        .mapToObj(AXES::get)
        .toList();
  }

  /** The points, and the function and its first two derivatives there, as CSV. */
  public static String csv(FittedFunction function, List<double[]> points) throws IOException {
    List<String> names = new ArrayList<>(AXES.subList(0, points.size()));
    List<double[]> columns = new ArrayList<>(points);
    double[] x = points.get(0);
    double[] y = points.get(points.size() - 1);
    for (int[] order : Monomials.upTo(2, points.size() == 2)) {
      FittedFunction derivative = function.derivative(order[0], order[1]);
      names.add(
          order[0] + order[1] == 0 ? "f" : "f_" + "x".repeat(order[0]) + "y".repeat(order[1]));
      columns.add(
          IntStream.range(0, x.length).mapToDouble(k -> derivative.at(x[k], y[k])).toArray());
    }
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    Csv.write(names, columns, text);
    return text.toString(StandardCharsets.UTF_8);
  }

  private static double min(double[] values) {
    return Arrays.stream(values).min().orElseThrow();
  }

  private static double max(double[] values) {
    return Arrays.stream(values).max().orElseThrow();
  }
}
