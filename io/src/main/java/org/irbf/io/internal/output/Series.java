package org.irbf.io.internal.output;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.irbf.internal.descriptor.model.Presentation;
import org.irbf.io.internal.folder.Content;
import org.irbf.method.Analysis;
import org.irbf.result.Field;
import org.irbf.result.FieldFormat;
import org.irbf.result.Frame;
import org.irbf.result.Solution;
import org.irbf.result.Table;

/** The files of a path: its table, and for a transient run the frames as a ParaView collection. */
final class Series {
  private Series() {}

  /** Each file's content by its name. */
  static Map<String, Content> files(Solution solution, Presentation shown) {
    Map<String, Content> files = new LinkedHashMap<>();
    Table path = solution.path();
    files.put(
        solution.analysis() == Analysis.Kind.TRANSIENT ? "history.csv" : "branch.csv",
        Extras.csv(path));
    if (solution.frames().isEmpty()) {
      return files;
    }
    StringBuilder collection =
        new StringBuilder(
            "<?xml version=\"1.0\"?>\n<!-- irbf format "
                + Summary.FORMAT
                + " -->\n<VTKFile type=\"Collection\" version=\"1.0\">\n<Collection>\n");
    for (int k = 0; k < solution.frames().size(); k++) {
      Frame frame = solution.frames().get(k);
      String name =
          FieldFiles.name(
              String.format(Locale.ROOT, "frame-%04d", k), FieldFormat.VTK, solution.domain());
      files.put(name, new FieldFiles(solution, shown).vtk(fieldsAt(frame, solution)));
      collection
          .append("<DataSet timestep=\"")
          .append(frame.time())
          .append("\" file=\"")
          .append(name)
          .append("\"/>\n");
    }
    collection.append("</Collection>\n</VTKFile>\n");
    files.put(
        "frames.pvd", out -> out.write(collection.toString().getBytes(StandardCharsets.UTF_8)));
    return files;
  }

  /** The solution's fields, with those of a frame in their place. */
  private static List<Field> fieldsAt(Frame frame, Solution solution) {
    Map<String, Field> byName = new LinkedHashMap<>();
    Stream.concat(solution.fields().stream(), frame.fields().stream())
        .forEach(field -> byName.put(field.name(), field));
    return List.copyOf(byName.values());
  }
}
