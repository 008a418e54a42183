package org.irbf.internal.analysis.refinement;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.analysis.GridResult;
import org.irbf.internal.analysis.Measurement;
import org.irbf.internal.analysis.Observation;
import org.irbf.internal.discretisation.tensor.TensorGrid;
import org.irbf.internal.sampling.Bounds;
import org.irbf.method.Scheme;
import org.irbf.result.Mesh;

/** Answers on grids of an interval whose errors are known functions of the spacing h. */
final class MadeUpAnswers {
  private MadeUpAnswers() {}

  /** With a field that is off by one function of h, and a quantity, 1, that is off by another. */
  static GridResult on(int nodes, DoubleUnaryOperator fieldError, DoubleUnaryOperator error) {
    double h = 1.0 / (nodes - 1);
    Measurement quantity =
        new Measurement(
            "q", 1 + error.applyAsDouble(h), 1, Measurement.Role.MAIN, Optional.empty());
    Mesh mesh = new TensorGrid(Rectangle.unit(), Scheme.IRBF, 0, 7, 7);
    return new GridResult(
        List.of(nodes),
        new Observation(
            Bounds.of(Rectangle.unit()),
            mesh,
            List.of(),
            List.of(quantity),
            new double[] {1 + fieldError.applyAsDouble(h)}),
        0);
  }
}
