package org.irbf.io.internal.output;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.irbf.InvalidInputException;
import org.irbf.MachineException;
import org.irbf.io.internal.plot.AnalysisFigures;
import org.irbf.io.internal.plot.Animation;
import org.irbf.io.internal.plot.Figure;
import org.irbf.io.internal.plot.Figures;
import org.irbf.method.Analysis;
import org.irbf.result.Solution;
import org.irbf.result.Status;
import org.irbf.result.Table;

/**
 * The folder that receives a run's files. They are written in a hidden folder inside it and moved
 * into place only when all are whole, the summary last.
 */
public final class ResultFolder {
  static final String SUMMARY = "summary.json";

  private final Path folder;

  /** The content of one file. */
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Checks that the folder can be written, but creates nothing yet. */
  public ResultFolder(Path folder) {
    this.folder = folder;
    requireWritable(folder);
  }

  /** Refuses a folder that cannot be made or written. */
  public static void requireWritable(Path folder) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing)) {
      throw new InvalidInputException(
          "", "--out " + folder + ": " + existing + " is a file, not a folder");
    }
    if (!Files.isWritable(existing)) {
      throw new MachineException(
          "cannot write results in " + existing + "; choose another folder with --out");
    }
  }

  /**
   * Writes a run. One that converged replaces the folder's earlier results; any other first moves
   * them into a new folder {@code earlier-N}.
   *
   * @return the run, with any warnings that writing it gave rise to
   */
  public Run write(Run run) {
    try {
      Files.createDirectories(folder);
      Path staging =
          Files.createDirectory(
              folder.resolve(".irbf-" + ProcessHandle.current().pid() + "-" + System.nanoTime()));
      try {
        return publish(run, staging);
      } finally {
        for (String name : Objects.requireNonNullElse(staging.toFile().list(), new String[0])) {
          Files.deleteIfExists(staging.resolve(name));
        }
        Files.deleteIfExists(staging);
      }
    } catch (IOException e) {
      throw failure(folder, e);
    }
  }

  /** Writes one file, which appears whole or not at all, and the folders that lead to it. */
  public static void writeWhole(Path file, byte[] content) throws IOException {
    Path draft = file.resolveSibling(".irbf-" + UUID.randomUUID());
    Files.createDirectories(file.toAbsolutePath().getParent());
    try {
      Files.move(Files.write(draft, content), file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** The error that a folder could not be written. */
  public static MachineException failure(Path folder, IOException cause) {
    return new MachineException(
        "cannot write results in "
            + folder
            + ": "
            + (cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage()),
        cause);
  }

  private Run publish(Run solved, Path staging) throws IOException {
    Analysis.Kind kind = solved.input().kind();
    Extras extras = Extras.of(solved);
    List<Figure> figures = new ArrayList<>(extras.figures());
    figures.addAll(
        kind == Analysis.Kind.STEADY
            ? Figures.of(solved.solution())
            : AnalysisFigures.of(solved.solution(), kind));
    Pictures pictures = new Pictures(figures);
    List<String> names = new ArrayList<>();
    Solution solution = solved.solution();
    if (solution.mesh().isPresent()) {
      NodeTable table = NodeTable.of(solution);
      stage(staging, names, "fields.csv", out -> Csv.write(table.names(), table.columns(), out));
      stage(staging, names, "fields.vtu", out -> Vtk.write(solution.mesh().get(), table, out));
    }
    for (Map.Entry<String, Table> wall : solution.walls().entrySet()) {
      stage(staging, names, "wall-" + wall.getKey() + ".csv", Extras.csv(wall.getValue()));
    }
    if (solution.path().size() > 0) {
      for (Map.Entry<String, Content> file : Series.files(solution, kind).entrySet()) {
        stage(staging, names, file.getKey(), file.getValue());
      }
    }
    for (Map.Entry<String, Content> file : extras.files().entrySet()) {
      stage(staging, names, file.getKey(), file.getValue());
    }
    List<Pictures.Picture> drawn = pictures.finish();
    if (solution.frames().size() > 1 && pictures.trouble().isEmpty()) {
      Animation animation = extras.animation().orElseGet(() -> new Animation(solution));
      drawn.add(0, new Pictures.Picture(animation.figure(), animation.png()));
    }
    for (Pictures.Picture picture : drawn) {
      stage(staging, names, picture.figure().name() + ".png", out -> out.write(picture.png()));
    }
    Run run = pictures.trouble().map(solved::withWarning).orElse(solved);
    Set<String> earlier = new TreeSet<>(Summary.filesListedIn(folder.resolve(SUMMARY)));
    Path refuge = null;
    if (solution.status() != Status.CONVERGED) {
      earlier.addAll(names);
      earlier.addAll(List.of("report.html", SUMMARY));
    }
    earlier.removeIf(name -> !Files.isRegularFile(folder.resolve(name), LinkOption.NOFOLLOW_LINKS));
    if (solution.status() != Status.CONVERGED && !earlier.isEmpty()) {
      refuge = freeName();
      run =
          run.withWarning(
              "the results of an earlier run were moved to the folder "
                  + refuge.getFileName()
                  + " beside these");
    }
    Run complete = run;
    stage(staging, names, "report.html", out -> Report.write(complete, drawn, out));
    stage(staging, names, SUMMARY, out -> Summary.write(complete, names, out));

    if (refuge != null) {
      Files.createDirectory(refuge);
      for (String name : earlier) {
        Files.move(folder.resolve(name), refuge.resolve(name));
      }
    }
    for (String name : names) {
      Files.move(staging.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }
    earlier.removeAll(names);
    for (String stale : earlier) {
      Files.deleteIfExists(folder.resolve(stale));
    }
    return complete;
  }

  private Path freeName() {
    int number = 1;
    while (Files.exists(folder.resolve("earlier-" + number), LinkOption.NOFOLLOW_LINKS)) {
      number++;
    }
    return folder.resolve("earlier-" + number);
  }

  private static void stage(Path staging, List<String> names, String name, Content content)
      throws IOException {
    names.add(name);
    try (OutputStream out =
        new BufferedOutputStream(Files.newOutputStream(staging.resolve(name)), 1 << 16)) {
      content.writeTo(out);
    }
  }
}
