package org.irbf.flow.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.analysis.Measurement;
import org.irbf.internal.discretisation.integral.Boundary;
import org.irbf.internal.discretisation.integral.BoundarySystem;
import org.irbf.internal.discretisation.integral.IntegralScheme;
import org.irbf.internal.discretisation.integral.Operator;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.feature.Datum;
import org.irbf.internal.local.Points;
import org.irbf.internal.model.Budget;
import org.irbf.internal.model.ControlVolume;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.outline.Loop;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.sampling.Location;
import org.irbf.internal.system.Equations;
import org.irbf.internal.system.SourceSystem;
import org.irbf.result.Field;

/**
 * The momentum equation as a Stokes problem, -lap(u) + grad(P) = f, with the velocity given on
 * every wall and the tractions unknown (Mai-Duy and Tran-Cong 2004). Inertia is written as omega x
 * u + grad(|u|^2 / 2), so that nu f = force - omega x u and nu P = p + |u|^2 / 2. The pressure is
 * single valued around every hole by construction. On a rectangle the unknown is the flow less the
 * {@link CornerFlow}.
 */
public final class IntegralMomentum implements BoundarySystem.Conditions {
  private static final Derivative U = Derivative.of("u");
  private static final Derivative V = Derivative.of("v");
  private static final Derivative PSI = Derivative.of("psi");
  private static final Derivative OMEGA = Derivative.of("omega");
  private static final Derivative HEAD = Derivative.of("p");

  static final List<Derivative> FIELDS = List.of(PSI, OMEGA, U, V, HEAD);

  /** The operator's densities are each velocity and its traction, and then this. */
  private static final int STREAM = 4;

  private final Region region;
  private final Outline outline;
  private final double viscosity;
  private final boolean inertia;
  private final FlowData data;
  private final WallFlow walls;
  private final CornerFlow allCorners;
  private final Optional<CornerFlow> corners;
  private final List<Expression> force;
  private final Optional<Expression> guess;
  private final ControlVolume volume;
  private final double speed;

  /** Reads and checks the data. Without inertia it is Stokes flow. */
  public IntegralMomentum(FlowData data, Parameters parameters, double viscosity, boolean inertia) {
    region = data.region();
    this.viscosity = viscosity;
    this.inertia = inertia;
    outline = region.outline();
    this.data = data;
    volume = ControlVolume.whole(region);
    walls = new WallFlow(data, parameters);
    allCorners = new CornerFlow(data, walls, corner -> Double.POSITIVE_INFINITY, parameters);
    corners = Optional.of(allCorners).filter(any -> region instanceof Rectangle);
    force = data.force().stream().map(formula -> parameters.read(formula, "force")).toList();
    guess =
        Optional.ofNullable(data.guesses().get("psi"))
            .map(psi -> parameters.read(psi, "initial.psi"));
    Points inside = Points.within(region);
    guess.ifPresent(psi -> inside.finiteValues(psi, "initial.psi"));
    double push =
        Math.max(inside.largest(force.get(0), "force"), inside.largest(force.get(1), "force"));
    speed = Math.max(walls.speed(), data.drivenSpeed(push, viscosity));
  }

  /** The force and the wall velocities, as data to be resolved. */
  List<Datum> given() {
    return Stream.concat(
            force.stream().map(one -> Datum.inside("force", one)), walls.given().stream())
        .toList();
  }

  /** The region. */
  public Region region() {
    return region;
  }

  /** The shorter side of its box. */
  public double length() {
    return data.length();
  }

  /** A speed that the walls or the force could give the fluid; 0 without either. */
  public double speed() {
    return speed;
  }

  /** The largest velocity component that any wall is given. */
  public double wallSpeed() {
    return walls.speed();
  }

  /** The given velocity out through the walls, at a boundary's Gauss points. */
  public double[] outflow(Boundary boundary) {
    return boundary.values(
        wall ->
            walls
                .velocity(wall)
                .get(0)
                .times(Points.NORMAL_X)
                .plus(walls.velocity(wall).get(1).times(Points.NORMAL_Y)),
        walls::key);
  }

  private Expression known(Function<CornerFlow, Expression> field) {
    return corners.map(field).orElse(Expression.of(0));
  }

  private Expression knownVelocity(int direction) {
    Expression psi = known(CornerFlow::streamFunction);
    return direction == 0 ? psi.dy() : psi.dx().negated();
  }

  /** The velocity along x (0) or y (1). */
  public Expression velocity(int direction) {
    return (direction == 0 ? U : V).plus(knownVelocity(direction));
  }

  private Expression vorticity() {
    return OMEGA.plus(known(CornerFlow::vorticity));
  }

  double viscosity() {
    return viscosity;
  }

  Operator operator() {
    return Operator.stokes("force x", "force y", outline.size());
  }

  /** The two components of f, with a further force along y. */
  List<SourceSystem.Source> sources(Expression lift, double typicalSpeed) {
    Expression spin = vorticity().times(Equations.FRACTION);
    Expression alongX = inertia ? spin.times(velocity(1)).minus(U.dt()) : Expression.of(0);
    Expression alongY = inertia ? spin.times(velocity(0)).plus(V.dt()).negated() : Expression.of(0);
    Optional<Expression> swirl = guess.filter(any -> inertia).map(Expression::laplacian);
    double smallest = 30 * typicalSpeed / (length() * length());
    return List.of(
        new SourceSystem.Source(
            "force x",
            force.get(0).plus(alongX).times(1 / viscosity),
            swirl.map(laplacian -> laplacian.dy().negated()),
            smallest),
        new SourceSystem.Source(
            "force y",
            force.get(1).plus(lift).plus(alongY).times(1 / viscosity),
            swirl.map(Expression::dx),
            smallest));
  }

  @Override
  public int unknown(Piece piece, int place) {
    return 2 * place + 1;
  }

  @Override
  public double[] given(Boundary boundary, int density) {
    if (density == STREAM) {
      double[] psi = boundary.points().values(known(CornerFlow::streamFunction));
      Arrays.setAll(psi, k -> walls.streamFunction(boundary.places().get(k)) - psi[k]);
      return psi;
    }
    return density % 2 == 0
        ? boundary.values(
            wall -> walls.velocity(wall).get(density / 2).minus(knownVelocity(density / 2)),
            walls::key)
        : new double[boundary.points().size()];
  }

  /** A uniform pressure on any one loop moves no fluid. */
  @Override
  public List<double[]> freeModes(Boundary boundary) {
    Points nodes = Points.on(boundary.nodes());
    List<double[]> modes = new ArrayList<>();
    outline.loops().forEach(loop -> modes.add(new double[2 * nodes.size()]));
    double size = Math.sqrt(0.1 * outline.size() / nodes.size());
    for (Boundary.Part part : boundary.parts()) {
      for (int k = part.firstNode(); k < part.endNode(); k++) {
        modes.get(part.loop())[k] = size * nodes.normalX()[k];
        modes.get(part.loop())[nodes.size() + k] = size * nodes.normalY()[k];
      }
    }
    return modes;
  }

  /**
   * Reports the flow's fields and quantities.
   *
   * @param lift the further force along y among the sources
   * @param weight a uniform force along y that the sources leave out, since it moves no fluid
   */
  void observe(IntegralScheme.Solved solved, Expression lift, double weight, double typicalSpeed) {
    PostProcessor post = solved.postProcessor();
    double slow = 1e-3 * typicalSpeed;
    boolean singular = walls.isReentrant() || allCorners.isSingular();
    Expression kinetic = velocity(0).squared().plus(velocity(1).squared()).times(inertia ? 0.5 : 0);
    Expression pressure =
        HEAD.plus(known(CornerFlow::pressure))
            .times(viscosity)
            .minus(kinetic)
            .plus(Symbol.Y.times(weight));
    Field psi =
        post.field("psi", PSI.plus(known(CornerFlow::streamFunction)), false, slow * length());
    Field omega = post.field("omega", vorticity(), singular, slow / length());
    Field u = post.field("u", velocity(0), false, slow);
    Field v = post.field("v", velocity(1), false, slow);
    Field p =
        post.field(
            "p",
            pressure.minus(post.at(pressure, data.datum())),
            singular,
            slow * (slow + viscosity / length()));
    post.track(psi);
    post.hold(psi);
    Location vortex = post.extrema(psi, Measurement.Role.MAIN).get(0).place();
    post.measureAt("omega_at_psi_min", omega, vortex, Measurement.Role.OTHER);
    if (region instanceof Rectangle) {
      post.extrema().onCentreline("centreline_u", u, 1, Measurement.Role.OTHER);
      post.extrema().onCentreline("centreline_v", v, 0, Measurement.Role.OTHER);
    }
    for (Field field : List.of(omega, u, v, p)) {
      post.extrema(field, Measurement.Role.OTHER);
    }
    allCorners.includeLimits(post, u, 0);
    allCorners.includeLimits(post, v, 1);
    double smallestForce = slow * (slow * length() + viscosity);
    observeHoles(solved, psi, weight, smallestForce);
    if (!allCorners.isSingular()) {
      observeBalances(solved, lift, 100 * smallestForce);
    }
  }

  /** The tractions hold |u|^2 / 2 in their pressure, which the momentum flux u u must not. */
  private void observeBalances(IntegralScheme.Solved solved, Expression lift, double smallest) {
    Boundary boundary = solved.boundary();
    Points at = boundary.points();
    double[] u = given(boundary, 0);
    double[] v = given(boundary, 2);
    for (int direction = 0; direction < 2; direction++) {
      int along = direction;
      double[] traction = solved.density(0, 2 * along + 1);
      IntToDoubleFunction flux =
          k -> {
            Vector2 velocity = new Vector2(u[k], v[k]);
            Vector2 normal = new Vector2(at.normalX()[k], at.normalY()[k]);
            double carried =
                velocity.along(along) * velocity.dot(normal)
                    - 0.5 * velocity.dot(velocity) * normal.along(along);
            return (inertia ? carried : 0) - viscosity * traction[k];
          };
      Budget budget =
          new Budget(solved.postProcessor(), volume)
              .supplyGiven(force.get(along))
              .supplySolved(along == 0 ? Expression.of(0) : lift);
      for (String wall : region.walls()) {
        budget.remove(values -> boundary.integral(wall, values), flux);
      }
      FlowBalances.report(budget, along, smallest);
    }
  }

  private void observeHoles(
      IntegralScheme.Solved solved, Field psi, double weight, double smallest) {
    if (region.holes().isEmpty()) {
      return;
    }
    Boundary boundary = solved.boundary();
    Points at = boundary.points();
    double[] u = given(boundary, 0);
    double[] v = given(boundary, 2);
    double[] tractionX = solved.density(0, 1);
    double[] tractionY = solved.density(0, 3);
    IntFunction<Vector2> load =
        k -> {
          double rest = weight * at.y()[k] - (inertia ? 0.5 : 0) * (u[k] * u[k] + v[k] * v[k]);
          return new Vector2(at.normalX()[k], at.normalY()[k])
              .times(rest)
              .minus(new Vector2(tractionX[k], tractionY[k]).times(viscosity));
        };
    for (Loop hole : outline.loops().subList(1, outline.loops().size())) {
      String name = hole.pieces().get(0).wall();
      Vector2 start = hole.pieces().get(0).at(0);
      Vector2 centre = hole.centroid();
      Measurement.Role role = Measurement.Role.OTHER;
      solved.postProcessor().measureAt("psi_" + name, psi, Location.of(start.x(), start.y()), role);
      solved
          .postProcessor()
          .measure(
              "force_x_" + name, boundary.integral(name, k -> load.apply(k).x()), smallest, role);
      solved
          .postProcessor()
          .measure(
              "force_y_" + name, boundary.integral(name, k -> load.apply(k).y()), smallest, role);
      double torque = boundary.integral(name, k -> at.get(k).minus(centre).cross(load.apply(k)));
      solved.postProcessor().measure("torque_" + name, torque, smallest * hole.size(), role);
    }
  }
}
