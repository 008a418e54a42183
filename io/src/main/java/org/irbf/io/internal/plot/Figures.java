package org.irbf.io.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.irbf.geometry.Interval;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.line.Line;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.text.Numbers;
import org.irbf.result.Field;
import org.irbf.result.Iteration;
import org.irbf.result.Refinement;
import org.irbf.result.Solution;

/** Chooses the pictures of a solution, by the fields that it has. */
public final class Figures {
  private static final int PROFILE_POINTS = 241;

  private Figures() {}

  /** The pictures, in the order of the report. */
  public static List<Figure> of(Solution solution) {
    List<String> names = solution.fields().stream().map(Field::name).toList();
    List<Figure> figures = new ArrayList<>();
    if (solution.domain() instanceof Interval) {
      solution.fields().forEach(field -> figures.add(curve(solution, field)));
      names = List.of();
    }
    if (names.containsAll(List.of("u", "v", "von_mises"))) {
      figures.addAll(SolidFigures.of(solution));
      names = names.stream().filter(name -> !SolidFigures.SHOWN.contains(name)).toList();
    }
    if (names.containsAll(List.of("u", "v", "dissipation", "yield_ratio"))) {
      figures.add(SolidFigures.mechanism(solution));
      names = List.of("u", "v");
    }
    if (names.contains("psi")) {
      figures.add(
          contours(
              solution,
              "streamlines",
              "Streamlines, coloured by the stream function. Weak eddies get further lines, each at"
                  + " a tenth of the value before.",
              "psi",
              "ψ"));
    }
    if (names.contains("T")) {
      figures.add(contours(solution, "isotherms", "Temperature and isotherms.", "T", "T"));
    }
    if (names.containsAll(List.of("w", "moment_x"))) {
      figures.add(contours(solution, "deflection", "The deflection.", "w", "w"));
      figures.add(contours(solution, "moment-x", "The bending moment along x.", "moment_x", "Mx"));
      figures.add(contours(solution, "moment-y", "The bending moment along y.", "moment_y", "My"));
    }
    if (!names.containsAll(List.of("psi", "u", "v")) && !names.contains("moment_x")) {
      for (String name : names) {
        if (!name.equals("psi") && !name.equals("T")) {
          figures.add(
              contours(solution, fileName(solution, name), "The field " + name + ".", name, name));
        }
      }
    }
    if (names.containsAll(List.of("psi", "u", "v"))) {
      figures.add(
          new Figure(
              "centrelines",
              "Velocity across the vertical and the horizontal centreline.",
              () -> centrelines(solution)));
    }
    if (!solution.walls().isEmpty()) {
      figures.add(WallFigure.of(solution));
    }
    if (!solution.iterations().isEmpty()) {
      figures.add(
          new Figure(
              "convergence",
              "The residual after each Newton step, which rises whenever the continuation moves on"
                  + " or the grid changes; and the estimated error on each grid.",
              () -> convergence(solution)));
    }
    return figures;
  }

  /** At most so many items, evenly spread from the first to the last. */
  public static <T> List<T> evenly(List<T> all, int most) {
    int count = Math.min(most, all.size());
    return IntStream.range(0, count)
        .mapToObj(k -> all.get(k * (all.size() - 1) / Math.max(1, count - 1)))
        .toList();
  }

  static Figure contours(
      Solution solution, String name, String caption, String field, String label) {
    return new Figure(
        name,
        caption,
        () -> new FieldPlot(solution, solution.field(field), label, field.equals("psi")).draw());
  }

  /** Where two names differ only in case, a number keeps their files apart on any file system. */
  private static String fileName(Solution solution, String field) {
    List<String> alike =
        solution.fields().stream().map(Field::name).filter(field::equalsIgnoreCase).toList();
    return "field-" + field + (alike.size() > 1 ? "-" + (alike.indexOf(field) + 1) : "");
  }

  private static Figure curve(Solution solution, Field field) {
    return new Figure(
        fileName(solution, field.name()),
        "The field " + field.name() + ".",
        () -> {
          Rectangle box = solution.domain().bounds();
          double[] x = abscissas(solution);
          double[] values = profile(solution, field);
          return LinePlot.draw(
              List.of(
                  new LinePlot(
                      Scale.linear("x", box.left(), box.right()),
                      Scale.around(field.name(), false, List.of(values)),
                      List.of(new LinePlot.Series("", x, values, false)))));
        });
  }

  /** Points along an interval: the nodes, which may crowd in a layer, and even ones between. */
  static double[] abscissas(Solution solution) {
    Rectangle box = solution.domain().bounds();
    return DoubleStream.concat(
            Arrays.stream(Lattice.between(box.left(), box.right(), 2 * PROFILE_POINTS)),
            Arrays.stream(solution.mesh().orElseThrow().x()))
        .sorted()
        .toArray();
  }

  /** A field at those points. */
  static double[] profile(Solution solution, Field field) {
    return field.sample(abscissas(solution), new double[] {solution.mesh().orElseThrow().y()[0]});
  }

  private static Canvas centrelines(Solution solution) {
    Rectangle box = solution.domain().bounds();
    double[] x = Line.stretched(box.left(), box.right(), PROFILE_POINTS, 0.9);
    double[] y = Line.stretched(box.bottom(), box.top(), PROFILE_POINTS, 0.9);
    double[] u = solution.field("u").sample(new double[] {box.centre().x()}, y);
    double[] v = solution.field("v").sample(x, new double[] {box.centre().y()});
    // On a line of symmetry a component is 0, and its errors must not fill the plot.
    double least =
        0.02
            * Math.max(
                PostProcessor.largest(solution.field("u").values()),
                PostProcessor.largest(solution.field("v").values()));
    double[] band = {-least, least};
    return LinePlot.draw(
        List.of(
            new LinePlot(
                Scale.around(
                    "u at x = " + Numbers.rounded(box.centre().x(), 6), false, List.of(u, band)),
                Scale.linear("y", box.bottom(), box.top()),
                List.of(new LinePlot.Series("", u, y, false))),
            new LinePlot(
                Scale.linear("x", box.left(), box.right()),
                Scale.around(
                    "v at y = " + Numbers.rounded(box.centre().y(), 6), false, List.of(v, band)),
                List.of(new LinePlot.Series("", x, v, false)))));
  }

  private static Canvas convergence(Solution solution) {
    List<Iteration> steps = solution.iterations();
    List<LinePlot.Series> byGrid = new ArrayList<>();
    for (int first = 0, end = 0; first < steps.size(); first = end) {
      while (end < steps.size() && steps.get(end).grid().equals(steps.get(first).grid())) {
        end++;
      }
      double[] numbers = IntStream.range(first, end).mapToDouble(k -> k + 1).toArray();
      double[] residuals =
          steps.subList(first, end).stream()
              .mapToDouble(step -> Math.max(step.residual(), 1e-16))
              .toArray();
      byGrid.add(
          new LinePlot.Series(
              Numbers.grid(steps.get(first).grid()).replace(" x ", "×"),
              numbers,
              residuals,
              steps.size() < 100));
    }
    List<LinePlot> plots = new ArrayList<>();
    plots.add(
        new LinePlot(
            Scale.linear("Newton step", 0, Math.max(5, steps.size() + 1)),
            Scale.around(
                "relative residual", true, byGrid.stream().map(LinePlot.Series::y).toList()),
            byGrid));
    double[] nodes =
        solution.refinements().stream().mapToDouble(grid -> grid.grid().get(0)).toArray();
    double[] errors =
        solution.refinements().stream().mapToDouble(Refinement::relativeError).toArray();
    if (Arrays.stream(errors).anyMatch(Double::isFinite)) {
      plots.add(
          new LinePlot(
              Scale.around("nodes along x", false, List.of(nodes)),
              Scale.around("estimated relative error", true, List.of(errors)),
              List.of(new LinePlot.Series("", nodes, errors, true))));
    }
    return LinePlot.draw(plots);
  }
}
