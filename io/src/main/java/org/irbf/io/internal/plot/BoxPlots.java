package org.irbf.io.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.internal.descriptor.model.Plot;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.model.PostProcessor;
import org.irbf.result.Field;
import org.irbf.result.Solution;
import org.irbf.result.Table;

/** The pictures of a box: its mid-planes, maps of its walls, and a view of it cut open. */
record BoxPlots(Solution solution) {
  /** The axes that the mid-planes lie across, with the plane of x and y first. */
  private static final List<Integer> NORMALS = List.of(2, 0, 1);

  /** What is smaller than this share of the whole is taken for the error of the solution. */
  private static final double NOISE = 1e-3;

  /**
   * A field with contour lines. Where it vanishes on a mid-plane, the plane through its peak is
   * shown.
   */
  Canvas midPlanes(Field field, String label) {
    BoxValues values = BoxValues.of(solution, field);
    Shading shading = shading(field, values, label);
    double noise = NOISE * PostProcessor.largest(values.nodal());
    List<SliceLayout.Panel> panels = new ArrayList<>();
    for (int normal : NORMALS) {
      BoxSlice slice = values.slice(normal, values.at(normal, 0.5));
      if (PostProcessor.largest(slice.samples()) < noise) {
        slice = values.slice(normal, values.peak(normal));
      }
      panels.add(new SliceLayout.Panel(slice.place(), slice, shading));
    }
    return SliceLayout.draw(panels);
  }

  /** The length of a vector, with the streamlines of its part in each plane. */
  Canvas flow(List<Field> vector, String label) {
    List<BoxValues> components = components(vector);
    double fastest = fastest(components);
    Shading shading = new Shading(label, new double[] {0, fastest}, FieldPlot.Levels.NONE);
    List<SliceLayout.Panel> panels = new ArrayList<>();
    for (int normal : NORMALS) {
      List<BoxSlice> parts = slices(components, normal, components.get(0).at(normal, 0.5));
      BoxSlice across = parts.get(BoxSlice.horizontal(normal));
      BoxSlice up = parts.get(BoxSlice.vertical(normal));
      panels.add(
          new SliceLayout.Panel(
              across.place(),
              BoxSlice.magnitude(parts),
              shading,
              (canvas, frame) ->
                  new SliceLines(across, up, NOISE * fastest, frame).drawOn(canvas)));
    }
    return SliceLayout.draw(panels);
  }

  /**
   * The box cut open, coloured by one field or by the length of a vector, with any flow's
   * streamlines.
   */
  Canvas cutaway(List<Field> colour, String label, List<Field> flow) {
    List<BoxValues> velocity = components(flow);
    List<BoxValues> components = colour.equals(flow) ? velocity : components(colour);
    BoxValues first = components.get(0);
    Shading shading =
        colour.size() == 1
            ? shading(colour.get(0), first, label)
            : new Shading(label, new double[] {0, fastest(components)}, FieldPlot.Levels.NONE);
    BiFunction<Integer, Double, BoxSlice> slices =
        (normal, share) ->
            colour.size() == 1
                ? first.slice(normal, first.at(normal, share))
                : BoxSlice.magnitude(slices(components, normal, first.at(normal, share)));
    return new Cutaway(first, slices, shading).draw(velocity);
  }

  /** A map of each wall on which a column of its table is not 0. */
  Canvas walls(Plot.Column column) {

    List<SliceLayout.Panel> panels = new ArrayList<>();
    for (Map.Entry<String, Table> wall : solution.walls().entrySet()) {
      Table table = wall.getValue();
      if (Plot.WallMaps.shows(table, column)) {
        Lattice lines =
            new Lattice(
                Stream.of("x", "y", "z")
                    .map(axis -> Arrays.stream(table.column(axis)).distinct().toArray())
                    .toList());
        int normal =
            NORMALS.stream()
                .filter(axis -> lines.along(axis).length == 1)
                .findFirst()
                .orElseThrow();
        BoxSlice slice =
            new BoxValues(lines, table.column(column.name())).slice(normal, lines.along(normal)[0]);
        double[] range = withoutSpikes(slice.samples());
        panels.add(
            new SliceLayout.Panel(
                wall.getKey() + ", " + slice.place(),
                slice,
                new Shading(column.label(), withoutNoise(range), FieldPlot.Levels.EVEN)));
      }
    }
    return SliceLayout.draw(panels);
  }

  /**
   * The range, less extremes that would hide the rest, as at an edge where two temperatures meet.
   */
  private static double[] withoutSpikes(double[] samples) {
    double[] whole = Shading.range(samples);
    double[] bulk =
        Shading.bulkRange(
            IntStream.range(0, samples.length / 7).mapToDouble(k -> samples[7 * k]).toArray());
    return whole[1] - whole[0] > 3 * (bulk[1] - bulk[0]) ? bulk : whole;
  }

  /** A range that only rounding errors span becomes a single value. */
  private static double[] withoutNoise(double[] range) {
    double middle = (range[0] + range[1]) / 2;
    return range[1] - range[0] > 1e-6 * Math.abs(middle) ? range : new double[] {middle, middle};
  }

  /** On a coarse grid the extremes lie between the nodes, so some samples count too. */
  private static Shading shading(Field field, BoxValues values, String label) {
    double[] samples = values.resampled(17);
    double[] nodal = Shading.range(values.nodal());
    double[] between = Shading.range(samples);
    double[] range =
        field.isSingular()
            ? Shading.bulkRange(samples)
            : new double[] {Math.min(nodal[0], between[0]), Math.max(nodal[1], between[1])};
    return new Shading(label, withoutNoise(range), FieldPlot.Levels.EVEN);
  }

  private List<BoxValues> components(List<Field> fields) {
    return fields.stream().map(field -> BoxValues.of(solution, field)).toList();
  }

  private static List<BoxSlice> slices(List<BoxValues> components, int normal, double position) {
    return components.stream().map(values -> values.slice(normal, position)).toList();
  }

  private static double fastest(List<BoxValues> components) {
    return PostProcessor.largest(
        BoxSlice.lengths(components.stream().map(BoxValues::nodal).toList()));
  }
}
