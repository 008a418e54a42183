package org.irbf.duct.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.irbf.flow.internal.FlowData;
import org.irbf.flow.internal.Momentum;
import org.irbf.geometry.Domain;
import org.irbf.geometry.Region;
import org.irbf.internal.analysis.Measurement;
import org.irbf.internal.device.Operation;
import org.irbf.internal.expression.Application;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.feature.Features;
import org.irbf.internal.feature.Variation;
import org.irbf.internal.model.Bound;
import org.irbf.internal.model.Budget;
import org.irbf.internal.model.ControlVolume;
import org.irbf.internal.model.Model;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.model.Request;
import org.irbf.internal.model.Totals;
import org.irbf.internal.model.WallValues;
import org.irbf.internal.outline.Joint;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.system.Equations;
import org.irbf.internal.system.GridFamily;
import org.irbf.internal.system.Unknown;
import org.irbf.internal.text.Numbers;
import org.irbf.result.Field;

/**
 * The axial velocity w and the stream function of the secondary flow (Ho-Minh, Mai-Duy and
 * Tran-Cong 2010). Stresses are unknowns of their own, and are differentiated as fields: they stay
 * mild where a power law's viscosity does not. Two first derivatives miss waves two nodes long, so
 * each momentum equation also gets a viscosity times what they lack of a second derivative.
 * Continuation leads from a Newtonian fluid to the real one.
 */
public final class DuctFlow implements Model {
  private static final Derivative W = Derivative.of("w");
  private static final Derivative PSI = Derivative.of("psi");
  private static final Derivative OMEGA = Derivative.of("omega");
  private static final Derivative STRESS_XZ = Derivative.of("tau_xz");
  private static final Derivative STRESS_YZ = Derivative.of("tau_yz");
  private static final Derivative STRESS_XY = Derivative.of("tau_xy");

  /** (tau_xx - tau_yy) / 2. Their mean is a pressure, and moves nothing. */
  private static final Derivative STRESS_HALF = Derivative.of("tau_half");

  /** w_x, w_y, u_x and u_y + v_x, as fields that can be differentiated like the stresses. */
  private static final Derivative SLOPE_X = Derivative.of("(slope x)");

  private static final Derivative SLOPE_Y = Derivative.of("(slope y)");
  private static final Derivative STRETCH = Derivative.of("(stretch)");
  private static final Derivative STRAIN = Derivative.of("(strain)");
  private static final Expression ZERO = Expression.of(0);

  /**
   * The viscosity that steadies the equations levels off below this share of the typical shear
   * rate.
   */
  private static final double STEADYING_SHARE = 0.03;

  private final Region region;
  private final Outline outline;
  private final Rheology fluid;
  private final double pressureGradient;
  private final double density;
  private final Momentum momentum;
  private final Expression u;
  private final Expression v;
  private final CefStress stress;

  /** For a pressure gradient along z. */
  public DuctFlow(
      Region region, Rheology fluid, double pressureGradient, double density, Request request) {
    this.region = region;
    this.fluid = fluid;
    this.pressureGradient = pressureGradient;
    this.density = density;
    outline = region.outline();
    momentum =
        new Momentum(
            FlowData.atRest(region),
            request,
            Expression.of(fluid.viscosityAt(1) / mass()),
            density > 0,
            isNewtonianAtRest());
    boolean eddies = fluid.drivesEddies();
    u = eddies ? PSI.dy() : ZERO;
    v = eddies ? PSI.dx().negated() : ZERO;
    Expression stretch = eddies ? STRETCH.times(2) : ZERO;
    Expression strain = eddies ? STRAIN : ZERO;
    stress =
        new CefStress(
            u,
            v,
            new Expression[][] {
              {u.dx(), u.dy(), ZERO}, {v.dx(), v.dy(), ZERO}, {W.dx(), W.dy(), ZERO}
            },
            new Expression[][] {
              {stretch, strain, W.dx()}, {strain, stretch.negated(), W.dy()}, {W.dx(), W.dy(), ZERO}
            });
  }

  /** The shear stress on the walls, on average, that balances a pressure gradient. */
  public static double wallStress(Region region, double pressureGradient) {
    Outline outline = region.outline();
    return Math.abs(pressureGradient)
        * outline.area()
        / region.walls().stream()
            .mapToDouble(wall -> Totals.along(outline, wall, Expression.of(1)))
            .sum();
  }

  /** What the secondary flow's equation is divided by. */
  private double mass() {
    return density > 0 ? density : 1;
  }

  /**
   * Whether the viscosity levels off at rest. If not, w is not smooth where the shear rate is 0.
   */
  private boolean isNewtonianAtRest() {
    return Math.abs(fluid.viscosityAt(0.03) / fluid.viscosityAt(Rheology.LEAST_SHARE) - 1) < 0.01;
  }

  /** The grids to solve on. */
  public GridFamily grids() {
    return momentum.grids();
  }

  @Override
  public Domain domain() {
    return region;
  }

  @Override
  public Features features() {
    return Features.of(region, fluid.data(), Variation.NONE);
  }

  private double speed() {
    return fluid.typicalRate() * wallStress(region, 1);
  }

  private Expression rate(double leastShare) {
    return stress
        .rateSquared()
        .plus(Expression.of(leastShare * fluid.typicalRate()).squared())
        .apply(Operation.SQRT);
  }

  private Expression viscosity(double leastShare) {
    Expression typical = Expression.of(fluid.viscosityAt(1));
    return fluid.hasConstantViscosity()
        ? typical
        : typical.times(
            Application.of(
                Operation.POWER,
                fluid.viscosity(rate(leastShare)).over(typical),
                Equations.FRACTION));
  }

  private Expression stress(int i, int j) {
    Expression rate = rate(Rheology.LEAST_SHARE);
    return stress.entry(
        i,
        j,
        viscosity(Rheology.LEAST_SHARE),
        Equations.FRACTION.times(fluid.first(rate)),
        Equations.FRACTION.times(fluid.second(rate)));
  }

  @Override
  public Equations equations() {
    Expression steadying = viscosity(STEADYING_SHARE);
    Expression drive =
        Equations.FRACTION
            .times(density)
            .times(u.times(W.dx()).plus(v.times(W.dy())))
            .plus(Expression.of(pressureGradient));
    if (fluid.hasConstantViscosity() && !fluid.drivesEddies()) {
      return new Equations(
          List.of(unknown(W, drive.minus(steadying.times(W.laplacian())), W, 1e-3 * speed())),
          Map.of());
    }
    Expression axial =
        drive
            .minus(STRESS_XZ.dx())
            .minus(STRESS_YZ.dy())
            .minus(steadying.times(W.laplacian().minus(SLOPE_X.dx()).minus(SLOPE_Y.dy())));
    List<Unknown> unknowns =
        new ArrayList<>(
            List.of(
                unknown(W, axial, W, 1e-3 * speed()),
                standingFor(STRESS_XZ, stress(0, 2)),
                standingFor(STRESS_YZ, stress(1, 2))));
    Map<String, Expression> definitions =
        new HashMap<>(Map.of(SLOPE_X.field(), W.dx(), SLOPE_Y.field(), W.dy()));
    if (fluid.drivesEddies()) {
      unknowns.add(momentum.streamFunction(load(steadying), speed()));
      unknowns.add(standingFor(STRESS_XY, stress(0, 1)));
      unknowns.add(standingFor(STRESS_HALF, stress(0, 0).minus(stress(1, 1)).times(0.5)));
      definitions.putAll(Momentum.DEFINITIONS);
      definitions.put(STRETCH.field(), u.dx());
      definitions.put(STRAIN.field(), u.dy().plus(v.dx()));
    }
    return new Equations(unknowns, definitions);
  }

  /**
   * The force of the stresses across the duct, less the viscous force that {@link Momentum} has
   * already; lap(u) = (-omega_y, omega_x).
   */
  private Momentum.Load load(Expression steadying) {
    Expression excess = steadying.minus(fluid.viscosityAt(1));
    Expression alongX =
        STRESS_HALF
            .dx()
            .plus(STRESS_XY.dy())
            .minus(excess.times(OMEGA.dy()))
            .minus(steadying.times(STRETCH.dx().times(2).plus(STRAIN.dy())));
    Expression alongY =
        STRESS_XY
            .dx()
            .minus(STRESS_HALF.dy())
            .plus(excess.times(OMEGA.dx()))
            .minus(steadying.times(STRAIN.dx().minus(STRETCH.dy().times(2))));
    return new Momentum.Load(
        alongX.times(1 / mass()), alongY.times(1 / mass()), Momentum.Load.UNSTRESSED, false);
  }

  private Unknown standingFor(Derivative field, Expression value) {
    Expression equation = field.minus(value);
    return unknown(field, equation, equation, 0.1 * wallStress(region, pressureGradient));
  }

  private Unknown unknown(
      Derivative field, Expression inside, Expression onWalls, double smallestScale) {
    Map<String, Expression> walls = new HashMap<>();
    region.walls().forEach(wall -> walls.put(wall, onWalls));
    return Unknown.plain(field, inside, walls, Optional.empty(), smallestScale);
  }

  /**
   * The material law was checked beforehand only up to the mean wall stress, so the solution is
   * checked too.
   */
  @Override
  public Optional<Bound> bound() {
    return fluid.hasConstantViscosity()
        ? Optional.empty()
        : Optional.of(
            new Bound(
                fluid.stiffness(rate(STEADYING_SHARE)),
                "the shear stress falls as the shear rate rises"));
  }

  @Override
  public void observe(PostProcessor post) {
    double slow = 1e-3 * speed();
    boolean sharp = !reentrantCorners().isEmpty();
    Field w = post.field("w", W, false, slow);
    post.track(w);
    double flowRate = post.integral(W);
    post.measure("flow_rate", flowRate, Math.abs(flowRate), Measurement.Role.MAIN);
    post.measure(
        "mean_velocity",
        flowRate / outline.area(),
        Math.abs(flowRate) / outline.area(),
        Measurement.Role.OTHER);
    post.extrema(w, Measurement.Role.OTHER);
    post.extrema(post.field("shear_rate", rate(0), sharp, 0), Measurement.Role.OTHER);
    if (!fluid.hasConstantViscosity()) {
      post.field(
          "viscosity",
          fluid.viscosity(rate(Rheology.LEAST_SHARE)),
          sharp || !isNewtonianAtRest(),
          0);
    }
    if (fluid.drivesEddies()) {
      post.extrema(post.field("psi", PSI, false, slow * momentum.length()), Measurement.Role.MAIN);
      post.extrema(post.field("u", u, false, slow), Measurement.Role.OTHER);
      post.extrema(post.field("v", v, false, slow), Measurement.Role.OTHER);
    }
    for (String name : region.walls()) {
      WallValues wall = post.wall(name);
      double[] drag = wall.outwards(stress(0, 2).negated(), stress(1, 2).negated());
      wall.report("shear", drag);
      post.measure(
          "shear_stress_" + name,
          wall.mean(drag),
          wallStress(region, pressureGradient),
          Measurement.Role.OTHER);
    }
    ControlVolume.avoiding(region, reentrantCorners(), false)
        .ifPresent(volume -> balance(post, volume));
  }

  private List<Vector2> reentrantCorners() {
    return outline.joints().stream()
        .filter(joint -> joint.isCorner() && joint.angle() > Math.PI)
        .map(Joint::point)
        .toList();
  }

  /** div(density (u, v) w - (tau_xz, tau_yz)) = -pressure gradient. */
  private void balance(PostProcessor post, ControlVolume volume) {
    new Budget(post, volume)
        .supplyGiven(Expression.of(-pressureGradient))
        .flowOut(
            u.times(W).times(density).minus(stress(0, 2)),
            v.times(W).times(density).minus(stress(1, 2)))
        .report("force_balance", "the pressure force", "the shear force", 0);
  }

  @Override
  public String describe(double fraction) {
    return Numbers.rounded(100 * fraction, 3) + " % of the way from a Newtonian fluid";
  }

  @Override
  public double timeScale() {
    return 1 / fluid.typicalRate();
  }
}
