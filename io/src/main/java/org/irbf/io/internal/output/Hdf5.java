package org.irbf.io.internal.output;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.irbf.geometry.Box;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.sampling.LatticeMesh;
import org.irbf.internal.thread.Cancellation;
import org.irbf.io.internal.folder.Content;
import org.irbf.result.Field;
import org.irbf.result.Mesh;
import org.irbf.result.Solution;

/**
 * The fields as HDF5, through jHDF. In a box, {@code /x}, {@code /y} and {@code /z} are the grid's
 * lines, and {@code /fields/NAME} has the shape (nz, ny, nx). Elsewhere each has a value for every
 * node. Only this class touches the library, so a run without HDF5 loads none of it.
 */
final class Hdf5 implements Content {
  private static final String LOGGING_NOTICES = "slf4j.internal.verbosity";

  static {
    // jHDF logs through SLF4J, which would tell a program that has no logger to install one.
    System.getProperties().putIfAbsent(LOGGING_NOTICES, "ERROR");
  }

  private final Solution solution;

  private Hdf5(Solution solution) {
    this.solution = solution;
  }

  /** The file of a solution that has a mesh. */
  static Content of(Solution solution) {
    return new Hdf5(solution);
  }

  /** HDF5 is not written from front to back, so a stream gets a copy of a temporary file. */
  @Override
  public void writeTo(OutputStream out) throws IOException {
    Path temporary = Files.createTempFile("irbf-", ".h5");
    try {
      writeFile(temporary);
      Files.copy(temporary, out);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  @Override
  public void writeFile(Path path) throws IOException {
    try (WritableHdfFile file = HdfFile.write(path)) {
      file.putAttribute("format", Summary.FORMAT);
      file.putAttribute("model", solution.model());
      file.putAttribute("status", solution.status().label());
      Mesh mesh = solution.mesh().orElseThrow();
      WritableGroup fields = file.putGroup("fields");
      if (solution.domain() instanceof Box) {
        Lattice lines = LatticeMesh.linesOf(mesh);
        file.putDataset("x", lines.x());
        file.putDataset("y", lines.y());
        file.putDataset("z", lines.along(2));
        solution.fields().forEach(field -> fields.putDataset(field.name(), nested(field, lines)));
      } else {
        file.putDataset("x", mesh.x());
        file.putDataset("y", mesh.y());
        solution.fields().forEach(field -> fields.putDataset(field.name(), field.values()));
      }
    } catch (HdfException e) {
      Cancellation.check();
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
  }

  private static double[][][] nested(Field field, Lattice lines) {
    double[] values = field.values();
    int length = lines.x().length;
    double[][][] planes = new double[lines.along(2).length][lines.y().length][];
    int start = 0;
    for (double[][] plane : planes) {
      for (int row = 0; row < plane.length; row++) {
        plane[row] = Arrays.copyOfRange(values, start, start + length);
        start += length;
      }
    }
    return planes;
  }
}
