package org.irbf.plate.internal;

import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.model.Budget;
import org.irbf.internal.model.ControlVolume;
import org.irbf.internal.model.PostProcessor;

/**
 * A plate's total load against its reaction, the flux of grad(lap(w)). The known part of w carries
 * the point forces exactly, so they stand on both sides.
 */
final class LoadBalance {
  private final PlateData data;
  private final Expression atRest;
  private final Expression feedback;
  private final double smallest;
  private final ControlVolume whole;
  private final ControlVolume inner;

  /**
   * For the load on the unbent plate, and what the deflection adds to it.
   *
   * @param smallest loads below this count as none
   */
  LoadBalance(PlateData data, Expression atRest, Expression feedback, double smallest) {
    this.data = data;
    this.atRest = atRest;
    this.feedback = feedback;
    this.smallest = smallest;
    whole = ControlVolume.whole(data.region());
    inner = ControlVolume.inner(data.region().bounds());
  }

  /** Whether the load depends on a field. */
  boolean reads(Derivative field) {
    return feedback.variables().contains(field);
  }

  /** Reports it from each wall's reaction. */
  void fromWalls(
      PostProcessor post, UnaryOperator<Expression> spelling, ToDoubleFunction<String> reaction) {
    Budget budget = loaded(post, whole, spelling);
    data.region().walls().forEach(wall -> budget.remove(reaction.applyAsDouble(wall)));
    report(budget);
  }

  /** Reports it inside a rectangle, for a scheme that has no third derivatives. */
  void fromMoments(PostProcessor post) {
    fromGrid(post, inner, UnaryOperator.identity(), Expression.of(0));
  }

  /** Reports it from a grid's derivatives. In an inner volume the flux is integrated by parts. */
  void fromGrid(
      PostProcessor post,
      ControlVolume volume,
      UnaryOperator<Expression> spelling,
      Expression rate) {
    if (post.isBrief()) {
      return;
    }
    Budget budget = loaded(post, volume, spelling).store(rate);
    report(
        volume.isInner()
            ? budget.removeInside(volume.weight().laplacian().times(Plate.LAPLACIAN))
            : budget.flowOut(Plate.LAPLACIAN.dx(), Plate.LAPLACIAN.dy()));
  }

  private Budget loaded(
      PostProcessor post, ControlVolume volume, UnaryOperator<Expression> spelling) {
    Budget budget =
        new Budget(post, volume)
            .supplyGiven(atRest)
            .supplySolved(post.smoothed(spelling.apply(feedback)));
    PointFunction weight = new PointFunction(volume.weight());
    for (PlateData.Force force : data.forces()) {
      double share = force.size() * weight.at(force.point().x(), force.point().y());
      budget.supply(share).remove(share);
    }
    return budget;
  }

  private void report(Budget budget) {
    budget.report("load_balance", "the total load", "the reaction", smallest);
  }
}
