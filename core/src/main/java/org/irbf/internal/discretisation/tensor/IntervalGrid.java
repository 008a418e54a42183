package org.irbf.internal.discretisation.tensor;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.irbf.internal.expression.Coordinates;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.feature.Partition;
import org.irbf.internal.line.Alternation;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.system.Collocation;
import org.irbf.internal.system.Conditions;
import org.irbf.internal.system.Discretisation;
import org.irbf.internal.system.Unknown;
import org.irbf.result.Mesh;

/** Nodes on an interval, in one piece or in several that each have both their end nodes. */
abstract class IntervalGrid implements Discretisation, Mesh {
  private final List<Axis> pieces;

  private final double[] nodes;

  /** A node at an edge of the data lies a hair inside its piece, where the data have one value. */
  IntervalGrid(List<Axis> pieces, Partition partition) {
    this.pieces = pieces;
    nodes = pieces.stream().flatMapToDouble(piece -> Arrays.stream(piece.nodes())).toArray();
    double hair = partition.hair();
    for (int piece = 1; piece < pieces.size(); piece++) {
      if (partition.breaksAt(partition.start(piece))) {
        nodes[piece * count() - 1] -= hair;
        nodes[piece * count()] += hair;
      }
    }
  }

  /** The jumps of a field's continuous quantity at all joints, as the equations for some data. */
  final List<Collocation> jumps(Unknown unknown, int index, int[] lastNodes, int[] data) {
    Expression quantity = Conditions.continuous(unknown, index, 0);
    return List.of(
        new Collocation(quantity.negated(), lastNodes, data),
        new Collocation(quantity, Arrays.stream(lastNodes).map(node -> node + 1).toArray(), data));
  }

  final List<Axis> pieces() {
    return pieces;
  }

  /** The nodes of each piece. */
  final int count() {
    return pieces.get(0).count();
  }

  /** The piece that holds a point, or -1. */
  final int pieceAt(double x) {
    for (int piece = 0; piece < pieces.size(); piece++) {
      if (pieces.get(piece).contains(x)) {
        return piece;
      }
    }
    return -1;
  }

  @Override
  public final Mesh mesh() {
    return this;
  }

  @Override
  public final int nodeCount() {
    return pieces.size() * count();
  }

  @Override
  public final double[] x() {
    return nodes.clone();
  }

  @Override
  public final double[] y() {
    return new double[nodeCount()];
  }

  @Override
  public final Coordinates nodes() {
    return Coordinates.of(x());
  }

  @Override
  public final int cellCount() {
    return pieces.size() * (count() - 1);
  }

  @Override
  public final int[] cell(int index) {
    int first = Objects.checkIndex(index, cellCount()) + index / (count() - 1);
    return new int[] {first, first + 1};
  }

  /** Zero, since the factorisation is exact and wants no added diffusion. */
  @Override
  public final double[] spacing(int direction) {
    return new double[nodeCount()];
  }

  @Override
  public final double alternation(double[] values) {
    double sum = 0;
    for (int piece = 0; piece < pieces.size(); piece++) {
      sum += Alternation.squares(values, piece * count(), 1, count());
    }
    return Math.sqrt(sum / values.length);
  }

  @Override
  public final double[] interpolate(double[] values, Lattice points, boolean local) {
    double[] x = points.x();
    double[] line = new double[x.length];
    for (int k = 0; k < x.length; k++) {
      int piece = pieceAt(x[k]);
      line[k] =
          piece < 0
              ? Double.NaN
              : pieces
                  .get(piece)
                  .at(new double[] {x[k]}, local)[0]
                  .apply(values, piece * count(), 1);
    }
    return points.broadcast(0, line);
  }
}
