package org.irbf.internal.feature;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.sampling.Bounds;

/** Where to cut a part of a box along each axis, so that no rule or lattice misses a feature. */
public final class BoxPanels {
  /** The most cuts along an axis for its edges, and again for its narrow stretches. */
  private static final int MOST_CUTS = 10;

  private BoxPanels() {}

  /** For each axis the ends of the panels, rising; one value if the part has no extent along it. */
  public static List<double[]> ends(Expression expression, Bounds part) {
    BoxSearch search =
        new BoxSearch(Datum.inside("", expression), expression, part, Variation.NONE);
    if (!Parts.isPlain(expression)) {
      search.addAt(0);
    }
    List<DataEdge> edges = search.edges();
    return IntStream.range(0, part.dimension())
        .mapToObj(
            axis ->
                DoubleStream.concat(
                        DoubleStream.of(part.low().along(axis), part.high().along(axis)),
                        DoubleStream.concat(
                            atEdges(edges, axis), aroundNarrows(search.narrows(), axis)))
                    .sorted()
                    .distinct()
                    .toArray())
        .toList();
  }

  /** At each flat edge, and on both sides of each curved one. */
  private static DoubleStream atEdges(List<DataEdge> edges, int axis) {
    return edges.stream()
        .flatMapToDouble(
            edge -> {
              List<DataEdge.Crossing> own =
                  edge.crossings().stream().filter(one -> one.direction() == axis).toList();
              if (own.stream().allMatch(DataEdge.Crossing::square)) {
                return own.stream().mapToDouble(DataEdge.Crossing::coordinate);
              }
              DoubleSummaryStatistics extent =
                  own.stream().mapToDouble(DataEdge.Crossing::coordinate).summaryStatistics();
              return DoubleStream.of(extent.getMin(), extent.getMax());
            })
        .distinct()
        .limit(MOST_CUTS);
  }

  /** The shortest stretches come first. The longer ones that hold them cover their tails. */
  private static DoubleStream aroundNarrows(List<Narrow> narrows, int axis) {
    return narrows.stream()
        .filter(narrow -> narrow.direction() == axis)
        .sorted(Comparator.comparingDouble(Narrow::length))
        .flatMapToDouble(narrow -> DoubleStream.of(narrow.from(), narrow.to()))
        .distinct()
        .limit(MOST_CUTS);
  }
}
