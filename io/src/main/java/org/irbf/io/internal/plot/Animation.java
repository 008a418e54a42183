package org.irbf.io.internal.plot;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.irbf.geometry.Interval;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.descriptor.model.Plot;
import org.irbf.internal.descriptor.model.Presentation;
import org.irbf.internal.text.Numbers;
import org.irbf.result.Field;
import org.irbf.result.Frame;
import org.irbf.result.Solution;

/** The frames of a transient run as an animated PNG, which needs no script to play. */
public final class Animation {
  private static final int MOST_FRAMES = 41;
  private static final int SECONDS = 5;

  /**
   * The signature and the header chunk, and the length, type and checksum around a chunk's data.
   */
  private static final int HEAD = 33;

  private static final int WRAPPING = 12;

  private final Solution solution;
  private final List<Frame> frames;

  private final Optional<Function<Frame, Plot>> ownPlot;

  /** Of a solution that has frames, by its model's plot of a frame or else by its first fields. */
  public Animation(Solution solution, Presentation shown) {
    this.solution = solution;
    ownPlot = shown.animation();
    frames = Plot.evenly(solution.frames(), MOST_FRAMES);
  }

  /** The plot of a frame, or none for the graphs of the first fields on an interval. */
  private Optional<Plot> plotOf(Frame frame) {
    if (ownPlot.isPresent() || solution.domain() instanceof Interval) {
      return ownPlot.map(plot -> plot.apply(frame));
    }
    String first = frame.fields().get(0).name();
    return Optional.of(new Plot.Contours(first, first));
  }

  private boolean isInColour(Plot plot) {
    return !plot.fields().isEmpty() && !(solution.domain() instanceof Interval);
  }

  /** Its name and caption, with the last frame as a still. */
  public Figure figure() {
    return new Figure(
        "animation",
        plotOf(frames.get(0)).filter(this::isInColour).isPresent()
            ? "The course in time. Each frame has its own colour scale."
            : "The course in time.",
        () -> draw(frames.get(frames.size() - 1)));
  }

  private Canvas draw(Frame frame) {
    String time = "t = " + Numbers.rounded(frame.time(), 6);
    Optional<Plot> plot = plotOf(frame);
    if (plot.isPresent()) {
      Canvas canvas = new Painter(solution, frame.fields()).draw(plot.get());
      if (isInColour(plot.get())) {
        canvas.text(time, 130, 26, 0);
      }
      return canvas;
    }
    Rectangle box = solution.domain().bounds();
    List<LinePlot> plots = new ArrayList<>();
    for (int k = 0; k < Math.min(2, frame.fields().size()); k++) {
      int index = k;
      Field field = frame.fields().get(k);
      plots.add(
          new LinePlot(
              Scale.linear("x", box.left(), box.right()),
              Scale.around(
                  field.name(),
                  false,
                  frames.stream().map(one -> one.fields().get(index).values()).toList()),
              List.of(
                  new LinePlot.Series(
                      time,
                      Painter.abscissas(solution),
                      Painter.profile(solution, field),
                      false))));
    }
    return LinePlot.draw(plots);
  }

  /** The file, at half the size of the other pictures. */
  public byte[] png() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    int sequence = 0;
    for (Frame frame : frames) {
      byte[] still = halved(draw(frame));
      if (sequence == 0) {
        file.write(still, 0, HEAD);
        chunk(file, "acTL", ByteBuffer.allocate(8).putInt(frames.size()).putInt(0).array());
      }
      boolean first = sequence == 0;
      chunk(
          file,
          "fcTL",
          ByteBuffer.allocate(26)
              .putInt(sequence++)
              .put(still, 16, 8)
              .putLong(0)
              .putShort((short) SECONDS)
              .putShort((short) frames.size())
              .array());
      byte[] pixels = data(still);
      if (first) {
        chunk(file, "IDAT", pixels);
      } else {
        chunk(
            file,
            "fdAT",
            ByteBuffer.allocate(4 + pixels.length).putInt(sequence++).put(pixels).array());
      }
    }
    chunk(file, "IEND", new byte[0]);
    return file.toByteArray();
  }

  private static byte[] halved(Canvas canvas) {
    int[] pixels = canvas.pixels();
    int full = canvas.width();
    int width = full / 2;
    int[] half = new int[width * (pixels.length / full / 2)];
    for (int k = 0; k < half.length; k++) {
      int at = 2 * (k / width * full + k % width);
      // Two bits off each channel, so that the sum of four cannot carry into the next.
      half[k] =
          (pixels[at] >> 2 & 0x3f3f3f)
              + (pixels[at + 1] >> 2 & 0x3f3f3f)
              + (pixels[at + full] >> 2 & 0x3f3f3f)
              + (pixels[at + full + 1] >> 2 & 0x3f3f3f)
              + 0x030303;
    }
    return Png.encode(half, width, half.length / width);
  }

  /** The compressed pixels of a still picture. */
  private static byte[] data(byte[] still) {
    int at = HEAD;
    while (!new String(still, at + 4, 4, StandardCharsets.US_ASCII).equals("IDAT")) {
      at += WRAPPING + ByteBuffer.wrap(still).getInt(at);
    }
    return Arrays.copyOfRange(still, at + 8, at + 8 + ByteBuffer.wrap(still).getInt(at));
  }

  private static void chunk(OutputStream out, String type, byte[] data) throws IOException {
    Png.chunk(new DataOutputStream(out), type, data);
  }
}
