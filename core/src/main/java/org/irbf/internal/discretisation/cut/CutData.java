package org.irbf.internal.discretisation.cut;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.irbf.internal.expression.NamedOperator;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.sparse.NestedDissection;
import org.irbf.internal.sparse.SparseRows;
import org.irbf.internal.system.Layout;

/**
 * The data of a field on a cut grid: its nodal values and, if it has two conditions on a wall, the
 * outward slope at each wall node and then constants: one for each hole, and room for one for each
 * island.
 */
record CutData(CutNodes nodes, boolean sloped) {
  /** The most islands that a field can have. */
  static final int ISLANDS = 7;

  int size() {
    return sloped ? island(ISLANDS) : nodes.size();
  }

  /** The slope at a node, if there is one; see {@link Contact#hasSlope}. */
  int slope(int node) {
    return !sloped || nodes.isInner(node) || !nodes.contact(node).hasSlope()
        ? CutNodes.NONE
        : nodes.size() + node - nodes.inner();
  }

  /** The constant of a loop after the first. */
  int constant(int loop) {
    return 2 * nodes.size() - nodes.inner() + loop - 1;
  }

  int island(int index) {
    return constant(nodes.outline().loops().size()) + index;
  }

  /**
   * The operator that reads a floating constant. For 0, each node on a hole reads that hole's; for
   * k, each node on the outer loop reads that of island k - 1.
   */
  NamedOperator wallConstant(int which) {
    return new NamedOperator("wall constant " + which, (points, exact) -> constants(which));
  }

  private SparseRows constants(int which) {
    SparseRows.Builder builder = new SparseRows.Builder(size(), nodes.size(), 0);
    for (int node = 0; node < nodes.size(); node++) {
      if (!nodes.isInner(node) && (nodes.contact(node).loop() == 0) == (which > 0)) {
        builder.add(which > 0 ? island(which - 1) : constant(nodes.contact(node).loop()), 1);
      }
      builder.endRow();
    }
    return builder.build();
  }

  Layout layout() {
    Layout layout =
        new Layout(
            IntStream.range(0, nodes.size()).toArray(),
            List.of(new int[size()], new int[size()]),
            new double[size()]);
    Arrays.fill(layout.places().get(0), NestedDissection.EVERYWHERE);
    Arrays.fill(layout.lengths(), 1);
    for (int datum = 0; datum < Math.min(size(), constant(1)); datum++) {
      Vector2 index =
          nodes.index(datum < nodes.size() ? datum : datum - nodes.size() + nodes.inner());
      layout.places().get(0)[datum] = (int) Math.round(index.x());
      layout.places().get(1)[datum] = (int) Math.round(index.y());
      if (datum >= nodes.size()) {
        Vector2 cell = nodes.lines().cell(index);
        layout.lengths()[datum] = Math.min(cell.x(), cell.y());
      }
    }
    return layout;
  }
}
