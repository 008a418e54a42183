package org.irbf.internal.discretisation.tensor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Transpose;
import org.irbf.internal.line.Basis;
import org.irbf.internal.line.Line;
import org.irbf.internal.line.LineOperator;
import org.irbf.internal.line.Stencil;

/**
 * The derivatives along an axis in pieces. Each piece has its own line operator. At a joint, the
 * value and the e slopes that the two pieces share are no data: they are eliminated so that
 * derivatives up to 2 e + 1 are continuous. With Gauss points this is orthogonal spline collocation
 * (de Boor and Swartz 1973). Nothing joins the two sides of an interface.
 */
final class JoinedOperator {
  private final AxisPieces pieces;
  private final Line line;
  private final int shared;
  private final List<LineOperator> operators = new ArrayList<>();

  /** For each joint, where its shared data start among all of those. */
  private final int[] joints;

  /** Column-major, with a row for each shared datum: its weights on the line's data. */
  private final double[] elimination;

  JoinedOperator(Device device, Basis basis, int order, AxisPieces pieces, Line line) {
    this.pieces = pieces;
    this.line = line;
    int slopes = line.endDerivatives();
    joints = new int[pieces.count() + 1];
    for (int piece = 0; piece < pieces.count(); piece++) {
      Line own = new Line(pieces.withEnds(piece), slopes);
      operators.add(
          LineOperator.atNodes(
              device, basis, Math.max(Math.min(order, own.size() - 1), 2 * slopes + 2), own));
      joints[piece + 1] = joints[piece] + (pieces.isOpen(piece) ? 0 : slopes + 1);
    }
    shared = joints[pieces.count()];
    elimination = shared == 0 ? new double[0] : eliminate(device);
  }

  /** Solves A s + B d = 0, the continuity of the higher derivatives, for the shared data s. */
  private double[] eliminate(Device device) {
    int slopes = line.endDerivatives();
    double[] matrix = new double[shared * (line.size() + shared)];
    for (int joint = 1; joint < pieces.count(); joint++) {
      for (int k = 0; k <= slopes && !pieces.isOpen(joint); k++) {
        double[] row = new double[line.size() + shared];
        add(row, 1, joint - 1, slopes + 1 + k, operators.get(joint - 1).line().nodes().length - 1);
        add(row, -1, joint, slopes + 1 + k, 0);
        double size = Arrays.stream(row).map(Math::abs).max().orElseThrow();
        for (int column = 0; column < row.length; column++) {
          matrix[joints[joint] + k + column * shared] =
              (column < line.size() ? -1 : 1) * row[column] / size;
        }
      }
    }
    try (Arena arena = new Arena(device)) {
      Matrix sides = arena.matrix(shared, line.size(), Arrays.copyOf(matrix, shared * line.size()));
      Matrix own =
          arena.matrix(
              shared, shared, Arrays.copyOfRange(matrix, shared * line.size(), matrix.length));
      arena.own(device.factorise(own)).solve(Transpose.NO, sides);
      return device.download(sides);
    }
  }

  /**
   * Adds a piece's derivative at one of its own nodes to weights on the data and the shared data.
   */
  private void add(double[] row, double factor, int piece, int derivative, int point) {
    Line own = operators.get(piece).line();
    double[] weights = operators.get(piece).row(derivative, point).weights();
    for (int datum = 0; datum < weights.length; datum++) {
      int node = own.node(datum);
      int joint = node == 0 ? piece : node == own.nodes().length - 1 ? piece + 1 : -1;
      int column =
          joint >= 0 && !pieces.isOpen(joint)
              ? line.size() + joints[joint] + own.derivative(datum)
              : line.datum(
                  pieces.first(piece) + node - (pieces.isOpen(piece) ? 0 : 1),
                  own.derivative(datum));
      row[column] += factor * weights[datum];
    }
  }

  /** The weights of a derivative at a node. */
  Stencil row(int derivative, int node) {
    int piece = 0;
    while (pieces.first(piece + 1) <= node) {
      piece++;
    }
    double[] row = new double[line.size() + shared];
    add(row, 1, piece, derivative, node - pieces.first(piece) + (pieces.isOpen(piece) ? 0 : 1));
    double[] weights = Arrays.copyOf(row, line.size());
    for (int k = 0; k < shared; k++) {
      for (int datum = 0; datum < weights.length && row[line.size() + k] != 0; datum++) {
        weights[datum] += row[line.size() + k] * elimination[k + datum * shared];
      }
    }
    return new Stencil(0, weights);
  }
}
