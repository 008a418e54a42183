package org.irbf.plate.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Batch;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Transpose;

/**
 * The map from a field F on a tensor grid to the sum of A F B', for some pairs of line operators.
 */
record Kronecker(List<Term> terms) {
  /** A, which acts along x, and B, along y. */
  record Term(HostMatrix alongX, HostMatrix alongY) {}

  static Kronecker of(HostMatrix alongX, HostMatrix alongY) {
    return new Kronecker(List.of(new Term(alongX, alongY)));
  }

  /** With one table acting along a direction, x (0) or y (1), and one across it. */
  static Kronecker of(int direction, HostMatrix along, HostMatrix across) {
    return direction == 0 ? of(along, across) : of(across, along);
  }

  Kronecker plus(Kronecker other) {
    return new Kronecker(Stream.concat(terms.stream(), other.terms.stream()).toList());
  }

  /** This map, after another. */
  Kronecker after(Kronecker first) {
    List<Term> products = new ArrayList<>();
    for (Term outer : terms) {
      for (Term inner : first.terms) {
        products.add(
            new Term(outer.alongX().times(inner.alongX()), outer.alongY().times(inner.alongY())));
      }
    }
    return new Kronecker(products);
  }

  /** Applies it to each column, into a new matrix. */
  Matrix apply(Arena arena, Matrix fields) {
    Term first = terms.get(0);
    Matrix result = arena.matrix(first.alongX().rows() * first.alongY().rows(), fields.columns());
    add(arena.device(), 1, fields, result);
    return result;
  }

  /** Adds a multiple of it, for each column of packed fields, to the same column of a matrix. */
  void add(Device device, double factor, Matrix fields, Matrix sum) {
    int count = fields.columns();
    for (Term term : terms) {
      HostMatrix a = term.alongX();
      HostMatrix b = term.alongY();
      try (Arena arena = new Arena(device)) {
        Matrix halfway = arena.matrix(a.rows(), b.columns() * count);
        Matrix lines = fields.reshaped(a.columns(), b.columns() * count);
        device.multiply(1, a.in(arena), Transpose.NO, lines, Transpose.NO, 0, halfway);
        device.multiply(
            factor,
            Batch.sideBySide(halfway, count),
            Transpose.NO,
            new Batch(b.in(arena), 0, count),
            Transpose.YES,
            1,
            new Batch(sum.column(0).reshaped(a.rows(), b.rows()), sum.stride(), count));
      }
    }
  }
}
