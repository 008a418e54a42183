package org.irbf.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import org.irbf.InvalidInputException;
import org.irbf.MachineException;
import org.irbf.io.internal.folder.Content;
import org.irbf.io.internal.folder.OutputFolder;
import org.irbf.io.internal.output.ResultFiles;
import org.irbf.io.internal.output.ResultFolder;
import org.irbf.result.FieldFormat;
import org.irbf.result.Solution;

/**
 * Writes the files and plots of a solution, whether its problem came from a {@link CaseFile} or was
 * built in Java.
 *
 * <p>A file appears whole or not at all. One that irbf did not write, or that has been changed
 * since, is never replaced or deleted; to tell, irbf keeps checksums in a hidden file beside them.
 */
public final class Results {
  private Results() {}

  /**
   * Writes all the files into a folder, as {@code irbf run} does. A converged solution replaces the
   * folder's earlier results; any other first moves them to a new folder {@code earlier-N} in it.
   *
   * @return the warnings that writing gave rise to, such as that the plots found no font
   * @throws InvalidInputException if another run is using the folder; or if a file of the user's is
   *     in the way, and then the results are in a new folder {@code new-N}, which the message names
   * @throws MachineException if the folder cannot be written
   */
  public static List<String> write(Solution solution, Path folder) {
    return write(solution, folder, Set.of());
  }

  /** The same, with the fields in further formats, as {@code output.formats} asks for in a case. */
  public static List<String> write(Solution solution, Path folder, Set<FieldFormat> formats) {
    try (ResultFolder results = new ResultFolder(folder, solution.model(), solution.analysis())) {
      return results.writeWithCheckpoint(solution, formats);
    }
  }

  /**
   * The names of the files and plots of a solution, such as {@code summary.json}, {@code
   * fields.csv}, {@code fields.vtu}, {@code history.csv}, {@code streamlines.png} and {@code
   * report.html}.
   */
  public static List<String> names(Solution solution) {
    return new ResultFiles(solution, Set.of()).names();
  }

  /**
   * Writes one of the files under any path.
   *
   * @param name one of {@link #names}, or the fields in any {@link FieldFormat}
   * @throws NoSuchElementException if the solution has no file of this name
   * @throws InvalidInputException if a file of the user's is at that path
   * @throws MachineException if the file cannot be written, or a plot cannot be drawn
   */
  public static void write(Solution solution, String name, Path file) {
    OutputFolder.writeAlone(file, content(solution, name));
  }

  /**
   * Writes one of the files to a stream, which stays open.
   *
   * @param name one of {@link #names}, or the fields in any {@link FieldFormat}
   * @throws NoSuchElementException if the solution has no file of this name
   * @throws MachineException if a plot cannot be drawn
   */
  public static void write(Solution solution, String name, OutputStream out) throws IOException {
    content(solution, name).writeTo(out);
  }

  private static Content content(Solution solution, String name) {
    FieldFormat format = name.endsWith(".h5") ? FieldFormat.HDF5 : FieldFormat.CSV;
    return new ResultFiles(solution, Set.of(format)).content(name);
  }
}
