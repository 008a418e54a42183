package org.irbf.io.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.irbf.internal.thread.Cancellation;
import org.irbf.io.internal.plot.Figure;
import org.jspecify.annotations.Nullable;

/** Draws figures on a second thread while the caller writes other files, and then on both. */
public final class Pictures {
  private final List<Figure> figures;
  private final List<FutureTask<byte[]>> drawings = new ArrayList<>();
  private @Nullable String trouble;

  /** A figure as a PNG file. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
  public record Picture(Figure figure, byte[] png) {}

  /** Starts drawing. */
  public Pictures(List<Figure> figures) {
    this.figures = figures;
    for (Figure figure : figures) {
      drawings.add(new FutureTask<>(() -> figure.drawing().get().png()));
    }
    Thread helper = new Thread(() -> drawings.forEach(FutureTask::run), "irbf-plots");
    helper.setDaemon(true);
    helper.start();
  }

  /** The pictures; none if this Java cannot draw text. */
  public List<Picture> finish() {
    try {
      for (FutureTask<byte[]> drawing : drawings) {
        Cancellation.check();
        drawing.run();
      }
      return collect();
    } finally {
      drawings.forEach(drawing -> drawing.cancel(false));
    }
  }

  private List<Picture> collect() {
    List<Picture> pictures = new ArrayList<>();
    for (int k = 0; k < figures.size(); k++) {
      try {
        pictures.add(new Picture(figures.get(k), drawings.get(k).get()));
      } catch (ExecutionException e) {
        Cancellation.check();
        // A picture is not worth the loss of a long solve.
        trouble =
            "the "
                + figures.get(k).name()
                + " plot could not be drawn ("
                + e.getCause()
                + "); on Linux, Java needs fontconfig and a font, such as Debian's"
                + " fonts-dejavu-core";
      } catch (InterruptedException e) {
        throw Cancellation.raise();
      }
    }
    return pictures;
  }

  /** The name of a figure's file. */
  public static String fileName(Figure figure) {
    return figure.name() + ".png";
  }

  /** Why pictures are missing, if any are. */
  public Optional<String> trouble() {
    return Optional.ofNullable(trouble);
  }
}
