package org.irbf.plate.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.irbf.geometry.Domain;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.discretisation.tensor.Side;
import org.irbf.internal.discretisation.tensor.TensorGrids;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.feature.Features;
import org.irbf.internal.local.Points;
import org.irbf.internal.model.ControlVolume;
import org.irbf.internal.model.Model;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.system.Equations;
import org.irbf.internal.system.Space;
import org.irbf.internal.system.Unknown;

/**
 * A plate as equations for a tensor grid or a cut one. The Laplacian of w is taken with the wall
 * slopes as data, on the walls too, and its Laplacian equals the load. Where a wall's Laplacian is
 * given instead of its slope, the slope is the unknown that meets it.
 */
record PlateEquations(Plate plate, Optional<ControlVolume> volume) implements Model {
  /** w_x as a field of its own, so that the twist needs no second derivative at the corners. */
  private static final Derivative SLOPE = Derivative.of("slope");

  PlateEquations(Plate plate) {
    this(plate, plate.controlVolume());
  }

  /** Whether the data suit the Chebyshev scheme, as far as the walls and diagonals tell. */
  boolean isSmooth() {
    Rectangle box = plate.region().bounds();
    PointFunction load =
        new PointFunction(
            plate
                .load()
                .substitute(
                    v ->
                        v instanceof Derivative || v.equals(Equations.FRACTION)
                            ? Expression.of(0)
                            : v));
    boolean smooth = true;
    for (Side side : Side.of(2)) {
      Plate.Wall wall = plate.wall(side);
      for (Expression datum : List.of(wall.value(), wall.second())) {
        smooth &= TensorGrids.isSmooth(side.trace(box, datum), side.start(box), side.end(box));
      }
    }
    return smooth && TensorGrids.isSmooth(load, box);
  }

  @Override
  public Domain domain() {
    return plate.region();
  }

  @Override
  public Features features() {
    return plate.features();
  }

  @Override
  public Equations equations() {
    Map<String, List<Expression>> conditions = new HashMap<>();
    for (String name : plate.region().walls()) {
      boolean boxed = plate.region() instanceof Rectangle;
      Plate.Wall wall = boxed ? plate.wall(Side.named(name)) : plate.rest(name);
      Expression slope = boxed ? Side.named(name).normal(Plate.W) : Points.alongNormal(Plate.W);
      conditions.put(
          name,
          List.of(
              Plate.W.minus(wall.value()),
              (wall.hasSlope() ? slope : Plate.LAPLACIAN).minus(wall.second())));
    }
    Unknown w =
        new Unknown(
            Plate.W.field(),
            Space.CLAMPED,
            plate.known(),
            Plate.W.dt().plus(Plate.LAPLACIAN.laplacian()).minus(spelt(plate.load())),
            conditions,
            Optional.empty(),
            plate.guess(),
            plate.smallestDeflection());
    return new Equations(
        List.of(w),
        Map.of(Plate.LAPLACIAN.field(), Plate.W.laplacian(), SLOPE.field(), Plate.W.dx()));
  }

  private Expression spelt(Expression expression) {
    return !(plate.region() instanceof Rectangle)
        ? expression
        : expression.substitute(v -> v.equals(Plate.W.dx().dy()) ? SLOPE.dy() : v);
  }

  @Override
  public void observe(PostProcessor post) {
    plate.observe(post, this::spelt);
    volume.ifPresent(part -> plate.balance().fromGrid(post, part, this::spelt, Plate.W.dt()));
  }

  @Override
  public String describe(double fraction) {
    return plate.describe(fraction);
  }

  @Override
  public boolean hasGuess() {
    return plate.guess().isPresent();
  }

  @Override
  public double timeScale() {
    return plate.timeScale();
  }

  @Override
  public List<String> warnings() {
    return plate.warnings();
  }
}
