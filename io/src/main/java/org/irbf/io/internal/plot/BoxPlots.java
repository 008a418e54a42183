package org.irbf.io.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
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
    Volume volume = Volume.of(solution, field);
    Shading shading = shading(field, volume, label, FieldPlot.Levels.EVEN);
    double noise = NOISE * PostProcessor.largest(volume.values());
    List<Panels.Panel> panels = new ArrayList<>();
    for (int normal : NORMALS) {
      Section section = volume.section(normal, volume.at(normal, 0.5));
      if (PostProcessor.largest(section.samples()) < noise) {
        section = volume.section(normal, volume.peak(normal));
      }
      panels.add(new Panels.Panel(section.place(), section, shading));
    }
    return Panels.draw(panels);
  }

  /** The length of a vector, with the streamlines of its part in each plane. */
  Canvas flow(List<Field> vector, String label) {
    List<Volume> volumes = volumes(vector);
    double fastest = fastest(volumes);
    Shading shading = new Shading(label, new double[] {0, fastest}, FieldPlot.Levels.NONE);
    List<Panels.Panel> panels = new ArrayList<>();
    for (int normal : NORMALS) {
      List<Section> parts = sections(volumes, normal, volumes.get(0).at(normal, 0.5));
      Section across = parts.get(Section.horizontal(normal));
      Section up = parts.get(Section.vertical(normal));
      panels.add(
          new Panels.Panel(
              across.place(),
              Section.magnitude(parts),
              shading,
              (canvas, frame) ->
                  new SectionLines(across, up, NOISE * fastest, frame).drawOn(canvas)));
    }
    return Panels.draw(panels);
  }

  /**
   * The box cut open, coloured by one field or by the length of a vector, with any flow's
   * streamlines.
   */
  Canvas cutaway(List<Field> colour, String label, List<Field> flow) {
    List<Volume> velocity = volumes(flow);
    List<Volume> volumes = colour.equals(flow) ? velocity : volumes(colour);
    Volume first = volumes.get(0);
    Shading shading =
        colour.size() == 1
            ? shading(colour.get(0), first, label, FieldPlot.Levels.EVEN)
            : new Shading(label, new double[] {0, fastest(volumes)}, FieldPlot.Levels.NONE);
    BiFunction<Integer, Double, Section> sections =
        (normal, share) ->
            colour.size() == 1
                ? first.section(normal, first.at(normal, share))
                : Section.magnitude(sections(volumes, normal, first.at(normal, share)));
    return new Cutaway(first, sections, shading).draw(velocity);
  }

  /** A map of each wall on which a column of its table is not 0. */
  Canvas walls(Plot.Column column) {
    boolean singular = solution.fields().stream().anyMatch(Field::isSingular);
    List<Panels.Panel> panels = new ArrayList<>();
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
        Section section =
            new Volume(lines, table.column(column.name())).section(normal, lines.along(normal)[0]);
        double[] range =
            singular || hasSpike(section)
                ? Shading.bulkRange(section.samples())
                : Shading.range(section.samples());
        panels.add(
            new Panels.Panel(
                wall.getKey() + ", " + section.place(),
                section,
                new Shading(column.label(), withoutNoise(range), FieldPlot.Levels.EVEN)));
      }
    }
    return Panels.draw(panels);
  }

  /**
   * Whether the extremes lie so far out, as at an edge where two temperatures meet, that they would
   * hide the rest.
   */
  private static boolean hasSpike(Section section) {
    double[] whole = Shading.range(section.samples());
    double[] bulk = Shading.bulkRange(section.samples());
    return whole[1] - whole[0] > 3 * (bulk[1] - bulk[0]);
  }

  /** A range that only rounding errors span becomes a single value. */
  private static double[] withoutNoise(double[] range) {
    double middle = (range[0] + range[1]) / 2;
    return range[1] - range[0] > 1e-6 * Math.abs(middle) ? range : new double[] {middle, middle};
  }

  private static Shading shading(
      Field field, Volume volume, String label, FieldPlot.Levels levels) {
    return new Shading(
        label,
        withoutNoise(
            field.isSingular()
                ? Shading.bulkRange(volume.resampled(20))
                : Shading.range(volume.values())),
        levels);
  }

  private List<Volume> volumes(List<Field> fields) {
    return fields.stream().map(field -> Volume.of(solution, field)).toList();
  }

  private static List<Section> sections(List<Volume> volumes, int normal, double position) {
    return volumes.stream().map(volume -> volume.section(normal, position)).toList();
  }

  private static double fastest(List<Volume> components) {
    return PostProcessor.largest(Section.lengths(components.stream().map(Volume::values).toList()));
  }
}
