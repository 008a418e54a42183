package org.irbf.internal.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Symbol;

/**
 * Finds the features in time of one datum. A part that also depends on place is judged by its
 * greatest and least values over the chart, which change when a moving feature enters or leaves.
 */
final class EventSearch {
  /** A pulse longer than this share of the run gets enough steps anyway. */
  private static final double LONG = 0.16;

  private EventSearch() {}

  static Events of(Expression part, Chart place, Variation time) {
    double grain = Features.grain(time.from(), time.to());
    // A little wider than the run, to find the stops at its two ends.
    Chart wide = Chart.line(time.from() - 300 * grain, time.to() + 300 * grain);
    DoubleStream.Builder stops = DoubleStream.builder();
    boolean incomplete = false;
    for (Switch one : Switch.in(part)) {
      for (Sampler envelope : envelopes(one.level(), place, time)) {
        ZeroSearch search = new ZeroSearch(envelope, wide);
        List<ZeroSearch.Zero> zeros = search.zeros();
        zeros.forEach(zero -> stops.add(zero.u()));
        incomplete |= search.isExhausted() && zeros.size() > 1000;
      }
    }
    Chart run = Chart.line(time.from(), time.to());
    List<Range> pulses = new ArrayList<>();
    List<Sampler> whole = envelopes(part, place, time);
    for (Expression function : Parts.steepFunctions(part)) {
      for (Sampler envelope : envelopes(function, place, time)) {
        new NarrowSearch(
                envelope,
                whole.size() == 1 ? whole.get(0) : envelope,
                run,
                Parts.hasUnitScale(function) ? 1 : 0,
                cell -> false)
            .misfits().stream()
                .filter(
                    misfit ->
                        whole.size() != 1
                            || NarrowSearch.shows(whole.get(0), misfit, new double[0], 0))
                .map(misfit -> misfit.cell().u())
                .filter(pulse -> pulse.width() < LONG * run.extent(0))
                .forEach(pulses::add);
      }
    }
    return new Events(stops.build().toArray(), pulses, incomplete);
  }

  /** The expression itself if it depends on time alone, or else its two envelopes. */
  private static List<Sampler> envelopes(Expression expression, Chart place, Variation time) {
    if (!time.affects(expression) || ExpressionSampler.isOpaque(time.at(expression, time.from()))) {
      return List.of();
    }
    if (expression.variables().size() == 1) {
      return List.of(
          new ExpressionSampler(
              expression.substitute(variable -> Symbol.X), Chart.line(time.from(), time.to())));
    }
    List<Range> ranges = place.over(place.roots().get(0));
    for (ChartBox root : place.roots()) {
      List<Range> sum = ranges;
      List<Range> own = place.over(root);
      ranges = IntStream.range(0, own.size()).mapToObj(k -> sum.get(k).hull(own.get(k))).toList();
    }
    return List.of(
        new Envelope(expression, ranges, time), new Envelope(expression.negated(), ranges, time));
  }

  /** The greatest value over a place, as a function of time. */
  private static final class Envelope implements Sampler {
    private final Enclosure enclosure;
    private final List<Range> place;

    Envelope(Expression expression, List<Range> place, Variation time) {
      this.place = place;
      enclosure =
          new Enclosure(
              expression,
              Stream.concat(Chart.VARIABLES.stream(), Stream.of(time.variable())).toList());
    }

    private double during(Range time) {
      return enclosure.over(Stream.concat(place.stream(), Stream.of(time)).toList()).high();
    }

    @Override
    public double[] values(double[] u, double[] v) {
      return Arrays.stream(u).map(time -> during(Range.of(time, time))).toArray();
    }

    /** Only its upper end is sure. The other envelope covers what dips. */
    @Override
    public Range range(ChartBox cell) {
      double[] ends = values(cell.evenly(2, 2));
      return Range.of(Math.min(ends[0], ends[1]), during(cell.u()));
    }

    @Override
    public boolean varies(int direction) {
      return direction == 0;
    }
  }
}
