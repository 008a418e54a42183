package org.irbf.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.irbf.InvalidInputException;
import org.irbf.MachineException;
import org.irbf.backend.Backend;
import org.irbf.fit.Fit;
import org.irbf.fit.FittedFunction;
import org.irbf.internal.text.NumberTable;
import org.irbf.internal.text.Numbers;
import org.irbf.io.internal.output.FitTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code irbf fit}. */
@Command(
    name = "fit",
    description =
        "Fit a smooth function to scattered data, and print it and its derivatives as CSV.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class FitCommand implements Callable<Integer> {
  private static final int MOST_OUTPUT_POINTS = 1_000_000;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DATA.csv", description = "Columns x and f, or x, y and f.")
  private Path file;

  @Option(
      names = "--smooth",
      paramLabel = "auto|S",
      description = "Smooth noisy data by the weight S, or let cross-validation choose it.")
  private String smoothing = "0";

  @Option(
      names = "--width",
      paramLabel = "W",
      description = "The multiquadrics' width in gaps between points; by default 1.")
  private double width = 1;

  @Option(
      names = "--at",
      paramLabel = "POINTS.csv",
      description = "Where to evaluate; by default, at the data.")
  private @Nullable Path points;

  @Option(
      names = "--grid",
      paramLabel = "N",
      description = "Evaluate at N equally spaced points in each direction.")
  private @Nullable Integer grid;

  @Mixin private BackendOptions backendOptions;

  @Override
  public Integer call() throws IOException {
    List<double[]> data = NumberTable.read(file, 2, 3);
    List<double[]> places = places(data.subList(0, data.size() - 1));
    FittedFunction function = fit(data);
    PrintWriter err = spec.commandLine().getErr();
    for (String axis : FitTable.axesBeyond(places, data)) {
      err.println("warning: some " + axis + " lie beyond the data, where the fit is a guess");
    }
    if (function.smoothing() > 0) {
      err.println(
          "smoothing "
              + Numbers.rounded(function.smoothing(), 3)
              + "; the data lie "
              + Numbers.rounded(function.misfit(), 3)
              + " from the fit (root mean square)");
    }
    PrintWriter out = spec.commandLine().getOut();
    out.print(FitTable.csv(function, places));
    if (out.checkError()) {
      throw new MachineException("cannot write the fit to standard output");
    }
    return ExitStatus.SOLVED;
  }

  private List<double[]> places(List<double[]> own) {
    if (grid == null) {
      return points == null ? own : NumberTable.read(points, own.size(), own.size());
    }
    int count = grid;
    if (points != null || count < 2 || Math.pow(count, own.size()) > MOST_OUTPUT_POINTS) {
      throw new InvalidInputException(
          "",
          "--grid takes from 2 points a side to "
              + MOST_OUTPUT_POINTS
              + " in all, and does not go with --at");
    }
    return FitTable.lattice(own, count);
  }

  private FittedFunction fit(List<double[]> data) {
    try (Backend backend = backendOptions.open()) {
      try {
        Fit fit =
            (data.size() == 3
                    ? Fit.of(data.get(0), data.get(1), data.get(2))
                    : Fit.of(data.get(0), data.get(1)))
                .width(width);
        return (smoothing.equals("auto")
                ? fit.crossValidated()
                : fit.smoothing(Double.parseDouble(smoothing)))
            .solve(backend);
      } catch (NumberFormatException e) {
        throw new InvalidInputException(
            "", "--smooth takes 'auto' or a number, not '" + smoothing + "'");
      } catch (InvalidInputException e) {
        throw new InvalidInputException("", file + ": " + e.getMessage());
      }
    }
  }
}
