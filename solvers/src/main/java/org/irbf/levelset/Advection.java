package org.irbf.levelset;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.irbf.InvalidInputException;
import org.irbf.geometry.Domain;
import org.irbf.geometry.Point;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.analysis.ExplicitSteps;
import org.irbf.internal.analysis.GridLadder;
import org.irbf.internal.analysis.Measurement;
import org.irbf.internal.device.Operation;
import org.irbf.internal.discretisation.tensor.Side;
import org.irbf.internal.discretisation.tensor.TensorGrids;
import org.irbf.internal.expression.Application;
import org.irbf.internal.expression.DataFunction;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.feature.Features;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.model.Bound;
import org.irbf.internal.model.Dissipation;
import org.irbf.internal.model.Model;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.system.Discretisation;
import org.irbf.internal.system.Equations;
import org.irbf.internal.system.FamilyLike;
import org.irbf.internal.system.GridFamily;
import org.irbf.internal.system.Unknown;
import org.irbf.internal.text.Numbers;
import org.irbf.method.Analysis;
import org.irbf.method.Method;
import org.irbf.result.Field;
import org.irbf.result.Mesh;

/**
 * phi_t + u . grad(phi) = 0 at every node but those where fluid comes in, which keep their values
 * (Mai-Duy, Mai-Cao and Tran-Cong 2006).
 */
final class Advection implements Model {
  private static final Derivative PHI = Derivative.of("phi");

  /** The step times |u| / hx + |v| / hy. Runge-Kutta's method is stable up to about 1. */
  private static final double COURANT = 0.7;

  /** Without it, the ripples from a kink in phi spread over the interface. */
  private static final double DAMPING = 0.1;

  private static final double CORNER_DIFFUSION = 0.2;
  private static final double CORNER_CELLS = 4;
  private static final double MOST_STEPS = 1e7;

  /** Refinement stops here, since the work grows as the fourth power of the nodes a side. */
  private static final int MOST_NODES = 400 * 400;

  private static final int SURVEY_NODES = 257;

  private final Rectangle box;
  private final Parameters parameters;
  private final Expression initial;
  private final Carrier velocity;
  private final Expression u;
  private final Expression v;
  private final OptionalDouble interval;
  private final double speed;
  private final boolean open;
  private final double largest;
  private final double roughArea;
  private final InitialShape shape;
  private final Features features;

  /** How far phi first reaches on its shallower side. */
  private final double depth;

  private final IdentityHashMap<Lattice, Double> firstAreas = new IdentityHashMap<>();
  private final IdentityHashMap<Mesh, Lattice> lines = new IdentityHashMap<>();

  /**
   * Checks the data.
   *
   * @param interval the time between re-initialisations, if there are any
   */
  Advection(
      Rectangle box,
      Parameters parameters,
      Expression initial,
      Carrier velocity,
      OptionalDouble interval) {
    this.box = box;
    this.parameters = parameters;
    this.initial = initial;
    this.interval = interval;
    this.velocity = velocity;
    u = velocity.u();
    v = velocity.v();
    largest = largestInside(initial, "initial.phi");
    speed = Math.max(largestInside(u, "velocity"), largestInside(v, "velocity"));
    open = Side.of(2).stream().anyMatch(this::isCrossed);
    Lattice samples = Lattice.over(box, List.of(SURVEY_NODES));
    Front.Measures first = firstMeasures(samples);
    if (!(first.length() > 0)) {
      throw new InvalidInputException(
          "initial.phi",
          "phi does not change sign in the domain, or only in a region too small for any grid; it"
              + " must be negative inside the interface and positive outside");
    }
    roughArea = first.area();
    shape = new InitialShape(box, initial);
    features = parameters.features(box, velocity.data()).with(shape.islands());
    DoubleSummaryStatistics range = Arrays.stream(firstValues(samples)).summaryStatistics();
    depth = Math.min(-range.getMin(), range.getMax());
  }

  private double largestInside(Expression expression, String key) {
    return parameters.throughout(expression).stream()
        .mapToDouble(
            sample ->
                Parameters.requireFinite(
                    sample,
                    key,
                    new Point(box.left(), box.bottom()),
                    new Point(box.right(), box.top())))
        .max()
        .orElseThrow();
  }

  private boolean isCrossed(Side side) {
    double[] along = Lattice.between(side.start(box), side.end(box), 65);
    return parameters.throughout(side.isVertical() ? u : v).stream()
        .map(sample -> side.trace(box, sample))
        .anyMatch(
            across ->
                Arrays.stream(along, 1, along.length - 1)
                    .anyMatch(place -> Math.abs(across.applyAsDouble(place)) > 1e-3 * speed));
  }

  private Front.Measures firstMeasures(Lattice nodes) {
    return new Front(nodes, firstValues(nodes)).measure();
  }

  /** The area of the first shape, as a grid sees it. */
  private double firstArea(List<Integer> grid) {
    return firstMeasures(Lattice.over(box, grid)).area();
  }

  private double[] firstValues(Lattice nodes) {
    return new PointFunction(initial).at(nodes.allX(), nodes.allY());
  }

  /**
   * Refinement skips the coarsest grid, and any that miss the first shape, since those may agree by
   * chance.
   */
  GridFamily grids(Method method) {
    return new FamilyLike(new TensorGrids(box, method, false)) {
      @Override
      public GridLadder ladder() {
        GridLadder usual = super.ladder();
        return usual.isFixed()
            ? usual
            : usual
                .skippingWhile(usual.coarsest()::equals, 0)
                .endingBefore(grid -> GridLadder.nodes(grid) > MOST_NODES, 3)
                .skippingWhile(grid -> Math.abs(firstArea(grid) / roughArea - 1) > 0.05, 3);
      }
    };
  }

  @Override
  public Domain domain() {
    return box;
  }

  @Override
  public Features features() {
    return features;
  }

  /** The drift of a solved flow, and the share of the first shape that the nodes miss. */
  @Override
  public double dataError(List<Integer> grid) {
    return velocity.drift(parameters.analysis(), box) + shape.missedBy(firstArea(grid));
  }

  @Override
  public Equations equations() {
    // One expression serves every node, so that a corner does not get the sum of two.
    Expression normalX =
        new DataFunction((x, y) -> x == box.left() ? -1 : x == box.right() ? 1 : 0);
    Expression normalY =
        new DataFunction((x, y) -> y == box.bottom() ? -1 : y == box.top() ? 1 : 0);
    Expression outwards =
        Application.of(Operation.MIN, u.times(normalX), v.times(normalY))
            .plus(Expression.of(1e-6 * speed));
    Expression free =
        Application.of(Operation.MAX, outwards.apply(Operation.SIGN), Expression.of(0));
    Expression damping =
        free.times(u.squared().plus(v.squared()).apply(Operation.SQRT)).times(DAMPING);
    Expression equation =
        PHI.dt()
            .plus(free.times(u).times(PHI.dx()))
            .plus(free.times(v).times(PHI.dy()))
            .plus(Dissipation.of(PHI, damping, damping))
            .minus(free.times(cornerDiffusion(normalX, normalY)));
    Map<String, Expression> walls = new HashMap<>();
    box.walls().forEach(wall -> walls.put(wall, equation));
    Unknown phi = Unknown.plain(PHI, equation, walls, Optional.of(initial), 1e-3 * largest);
    return new Equations(List.of(phi), Dissipation.definitions(PHI));
  }

  /**
   * Where a sliding wall ends, no grid resolves the velocity, and a ripple would grow at the rate u
   * / h. Diffusion within a few cells stops it.
   */
  private Expression cornerDiffusion(Expression normalX, Expression normalY) {
    Expression spacingX = Dissipation.SPACINGS.get(0);
    Expression spacingY = Dissipation.SPACINGS.get(1);
    Expression share = Expression.of(0);
    for (Point corner : velocity.jumps()) {
      Expression cells =
          Symbol.X.minus(corner.x())
              .over(spacingX)
              .squared()
              .plus(Symbol.Y.minus(corner.y()).over(spacingY).squared());
      share = share.plus(cells.times(-1.0 / (CORNER_CELLS * CORNER_CELLS)).apply(Operation.EXP));
    }
    Expression one = Expression.of(1);
    return share
        .times(CORNER_DIFFUSION * speed)
        .times(
            one.minus(normalX.squared())
                .times(spacingX)
                .times(PHI.dx().dx())
                .plus(one.minus(normalY.squared()).times(spacingY).times(PHI.dy().dy())));
  }

  /** Transport makes no new extremes, and a distance is shorter than the diagonal. */
  @Override
  public Optional<Bound> bound() {
    double most =
        10 * Math.max(largest, interval.isPresent() ? Math.hypot(box.width(), box.height()) : 0);
    return Optional.of(
        new Bound(Expression.of(most).minus(PHI.apply(Operation.ABS)), "phi grows without bound"));
  }

  @Override
  public Optional<ExplicitSteps> explicitSteps(Discretisation grid) {
    Lattice nodes = lines(grid.mesh());
    Analysis analysis = parameters.analysis();
    double rate = 0;
    for (Expression sample :
        parameters.throughout(
            u.apply(Operation.ABS)
                .times(1 / least(nodes.x()))
                .plus(v.apply(Operation.ABS).times(1 / least(nodes.y()))))) {
      rate =
          Math.max(
              rate,
              PostProcessor.largest(new PointFunction(sample).at(nodes.allX(), nodes.allY())));
    }
    // However slow the flow, finer grids take more steps, so that comparing grids shows the error
    // of the steps too.
    double needed =
        Math.max(
            nodes.x().length - 1, Math.ceil(rate * (analysis.end() - analysis.start()) / COURANT));
    if (needed > MOST_STEPS) {
      throw new InvalidInputException(
          "analysis.end",
          "the run would take "
              + Numbers.rounded(needed, 2)
              + " steps, and the limit is 1e7; shorten it");
    }
    return Optional.of(
        new ExplicitSteps() {
          @Override
          public long count() {
            return (long) needed;
          }

          @Override
          public Optional<UnaryOperator<double[]>> renewal(double from, double to) {
            return interval.isPresent()
                    && from > analysis.start()
                    && period(from) > period(2 * from - to)
                ? Optional.of(values -> SignedDistance.of(nodes, values))
                : Optional.empty();
          }
        });
  }

  private double period(double time) {
    return Math.floor((time - parameters.analysis().start()) / interval.orElseThrow() + 1e-9);
  }

  private static double least(double[] nodes) {
    return IntStream.range(1, nodes.length)
        .mapToDouble(k -> nodes[k] - nodes[k - 1])
        .min()
        .orElseThrow();
  }

  private Lattice lines(Mesh mesh) {
    return lines.computeIfAbsent(mesh, Front::lines);
  }

  @Override
  public void observe(PostProcessor post) {
    Field phi = post.field(PHI.field(), PHI, false, 0);
    post.field("u", u, false, speed);
    post.field("v", v, false, speed);
    post.track(new Band(phi, depth / 3));
    Lattice nodes = lines(post.grid().mesh());
    Front.Measures now = new Front(nodes, phi.values()).measure();
    double first = firstAreas.computeIfAbsent(nodes, key -> firstMeasures(key).area());
    Measurement.Role placed = now.area() > 0 ? Measurement.Role.MAIN : Measurement.Role.HIDDEN;
    // Grids that miss the initial shape, or lose one that cannot flow out, may agree and still be
    // wrong.
    boolean seen = first > 0 && (open || now.area() > 0);
    post.measure(
        "area",
        seen ? now.area() : Double.NaN,
        Math.max(roughArea, now.area()),
        Measurement.Role.MAIN);
    post.measure("area_change", now.area() / first - 1, 1, Measurement.Role.OTHER);
    post.measure("centroid_x", now.centroid().x(), box.width(), placed);
    post.measure("centroid_y", now.centroid().y(), box.height(), placed);
    post.measure("length", now.length(), now.length(), Measurement.Role.OTHER);
  }

  @Override
  public String describe(double fraction) {
    return "speeds of up to " + Numbers.rounded(speed, 3);
  }

  @Override
  public boolean hasGuess() {
    return true;
  }

  @Override
  public double timeScale() {
    return parameters.analysis().end() - parameters.analysis().start();
  }
}
