package org.irbf.io.internal.output;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.irbf.geometry.Box;
import org.irbf.geometry.Domain;
import org.irbf.internal.descriptor.model.Presentation;
import org.irbf.internal.sampling.LatticeMesh;
import org.irbf.io.internal.folder.Content;
import org.irbf.result.Field;
import org.irbf.result.FieldFormat;
import org.irbf.result.Mesh;
import org.irbf.result.Solution;

/** The files that hold the fields of a solution with a mesh, in each format. */
record FieldFiles(Solution solution, Presentation shown) {
  /** The formats that a domain always gets, and those that were asked for. */
  private static List<FieldFormat> formats(Domain domain, Collection<FieldFormat> asked) {
    List<FieldFormat> formats = new ArrayList<>();
    if (!(domain instanceof Box) || asked.contains(FieldFormat.CSV)) {
      formats.add(FieldFormat.CSV);
    }
    formats.add(FieldFormat.VTK);
    if (asked.contains(FieldFormat.HDF5)) {
      formats.add(FieldFormat.HDF5);
    }
    return formats;
  }

  /** The names of the files in those formats. */
  static List<String> names(Domain domain, Collection<FieldFormat> asked) {
    return formats(domain, asked).stream().map(format -> name("fields", format, domain)).toList();
  }

  /** A file's name in a format. */
  static String name(String stem, FieldFormat format, Domain domain) {
    return stem
        + switch (format) {
          case VTK -> domain instanceof Box ? ".vtr" : ".vtu";
          case CSV -> ".csv";
          case HDF5 -> ".h5";
        };
  }

  /** The content of each file by its name, for the usual formats and some more. */
  Map<String, Content> files(Collection<FieldFormat> asked) {
    Map<String, Content> files = new LinkedHashMap<>();
    for (FieldFormat format : formats(solution.domain(), asked)) {
      files.put(
          name("fields", format, solution.domain()),
          switch (format) {
            case VTK -> vtk(solution.fields());
            case CSV -> csv();
            case HDF5 -> Hdf5.of(solution);
          });
    }
    return files;
  }

  private Content csv() {
    return out -> {
      NodeTable table = NodeTable.of(solution, solution.fields());
      Csv.write(table.names(), table.columns(), out);
    };
  }

  /** The VTK file of the solution's fields, or of a frame's. */
  Content vtk(List<Field> fields) {
    Mesh mesh = solution.mesh().orElseThrow();
    return solution.domain() instanceof Box
        ? out -> new RectilinearVtk(LatticeMesh.linesOf(mesh), fields, shown.vectors()).writeTo(out)
        : out -> Vtk.write(mesh, NodeTable.of(solution, fields), shown.vectors(), out);
  }
}
