package org.irbf.io.internal.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.irbf.internal.analysis.checkpoint.CheckpointStore;
import org.irbf.internal.analysis.checkpoint.SavedState;
import org.irbf.io.internal.casefile.Case;
import org.irbf.result.SavedResult;

/** A run's ledger, written to its folder now and then, and when the process is asked to end. */
public final class Checkpoints implements CheckpointStore, AutoCloseable {
  private static final String NAME = "checkpoint.irbf";

  /**
   * Unless the user sets the interval, writing takes at most about one part in this many of the
   * run.
   */
  private static final int OVERHEAD = 50;

  private static final double FIRST_SECONDS = 10;

  private final Path file;
  private final Supplier<List<String>> identity;
  private final OptionalDouble interval;
  private final Consumer<String> messages;
  private final List<SavedState> pieces = new ArrayList<>();
  private final Thread hook = new Thread(this::writeNow, "irbf-checkpoint");
  private SavedState note = new SavedState();
  private int next;
  private long due;
  private boolean ownsFile;
  private boolean warned;
  private boolean ended;

  /**
   * For one solve of a case.
   *
   * @param start the saved result that the solve starts from, if any
   * @param interval the seconds between checkpoints, if the user chose them
   */
  public Checkpoints(
      Path folder,
      Case input,
      Optional<SavedResult> start,
      OptionalDouble interval,
      Consumer<String> messages) {
    file = folder.resolve(NAME);
    // A pipe can be read only once.
    List<String> contents =
        input.files().stream().filter(Files::isRegularFile).map(Digest::ofFile).toList();
    identity = () -> identity(input, contents, start);
    this.interval = interval;
    this.messages = messages;
    schedule(0);
  }

  private static List<String> identity(
      Case input, List<String> contents, Optional<SavedResult> start) {
    List<String> texts = new ArrayList<>(input.assignments());
    texts.add(input.text());
    texts.addAll(contents);
    start.ifPresent(
        saved ->
            saved
                .fields()
                .forEach(field -> texts.add(field.name() + Arrays.hashCode(field.values()))));
    return texts;
  }

  /** Until it is closed, Ctrl-C and SIGTERM call {@link #writeNow}. */
  public void writeOnShutdown() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /**
   * Takes up the folder's checkpoint, if it has one.
   *
   * @throws InvalidInputException if that is damaged, or of another case
   */
  public synchronized void resume() {
    if (!Files.exists(file)) {
      messages.accept(
          "there is no " + file + " to resume from, so the run starts at the beginning");
      return;
    }
    pieces.addAll(CheckpointFile.read(file, Digest.of(identity.get())));
    note = pieces.remove(pieces.size() - 1);
    ownsFile = true;
    messages.accept("resuming from " + file);
  }

  @Override
  public SavedState once(Supplier<SavedState> piece) {
    if (next == pieces.size()) {
      SavedState result = piece.get();
      synchronized (this) {
        pieces.add(result);
        note = new SavedState();
        writeIfDue();
      }
    }
    return pieces.get(next++);
  }

  @Override
  public synchronized void requireCourse(String mark) {
    if (next < pieces.size() ? !pieces.get(next).names().contains(mark) : !note.isEmpty()) {
      pieces.subList(next, pieces.size()).clear();
      note = new SavedState();
      messages.accept(
          "warning: the checkpoint is of a release that passed over features of this case's data,"
              + " so its results cannot be trusted; that work is done again");
    }
    once(() -> new SavedState().put(mark, List.of()));
  }

  @Override
  public synchronized void note(Supplier<SavedState> progress) {
    note = progress.get();
    writeIfDue();
  }

  @Override
  public synchronized SavedState noted() {
    return note;
  }

  private void writeIfDue() {
    long now = System.nanoTime();
    if (now - due >= 0 && !ended) {
      write();
      schedule((System.nanoTime() - now) / 1e9);
    }
  }

  private void schedule(double secondsToWrite) {
    due =
        System.nanoTime()
            + (long)
                (1e9
                    * Math.min(
                        1e9, interval.orElse(Math.max(FIRST_SECONDS, OVERHEAD * secondsToWrite))));
  }

  /** A failure must not end the run, which may yet finish; the last checkpoint stays. */
  private boolean write() {
    try {
      Files.createDirectories(file.toAbsolutePath().getParent());
      if (!ownsFile && Files.exists(file)) {
        Path aside =
            Files.move(
                file, file.resolveSibling(NAME + ".old"), StandardCopyOption.REPLACE_EXISTING);
        messages.accept("warning: the checkpoint of an earlier run was moved to " + aside);
      }
      ownsFile = true;
      CheckpointFile.write(
          file,
          Digest.of(identity.get()),
          Stream.concat(pieces.stream(), Stream.of(note)).toList());
      return true;
    } catch (IOException e) {
      if (!warned || ended) {
        messages.accept(
            "warning: cannot write "
                + file
                + " ("
                + e.getMessage()
                + "); any earlier checkpoint is kept");
      }
      warned = true;
      return false;
    }
  }

  /** Writes the last checkpoint of a run that is being stopped. Any thread may call it. */
  public synchronized void writeNow() {
    boolean worthwhile = !ended && !(pieces.isEmpty() && note.isEmpty());
    ended = true;
    if (worthwhile && write()) {
      messages.accept("\ninterrupted; add --resume to go on from " + file);
    }
  }

  /** Deletes this run's checkpoint, now that its results are safe. */
  public synchronized void finish() {
    ended = true;
    try {
      if (ownsFile) {
        Files.deleteIfExists(file);
        Files.deleteIfExists(CheckpointFile.draftOf(file));
      }
    } catch (IOException e) {
      messages.accept("warning: cannot delete " + file + " (" + e.getMessage() + ")");
    }
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyEnding) {
      // The hook is running, and the process ends with it.
    }
  }
}
