package org.irbf.flow.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.irbf.InvalidInputException;
import org.irbf.formula.Formula;
import org.irbf.geometry.Point;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.analysis.Measurement;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.grid.Side;
import org.irbf.internal.grid.TensorGrids;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.model.Request;
import org.irbf.internal.model.Survey;
import org.irbf.internal.system.Equations;
import org.irbf.internal.system.GridFamily;
import org.irbf.internal.system.Space;
import org.irbf.internal.system.Unknown;
import org.irbf.method.Analysis;
import org.irbf.result.Field;
import org.jspecify.annotations.Nullable;

/**
 * The curl of the momentum equation, omega_t + u . grad(omega) = nu lap(omega) + curl(force), as
 * one fourth-order equation for psi with its value and slope given on every wall. The unknown is
 * psi less the {@link CornerFlow}; its vorticity is minus its clamped Laplacian, on the walls too,
 * so no wall formula for omega is needed (Mai-Duy and Tran-Cong 2008).
 */
public final class Momentum {
  /**
   * A corner's Stokes flow reaches about viscosity / speed from it. Where the first cell is this
   * many times as large, subtracting it would only add a source that the grid cannot see.
   */
  private static final double CORNER_CELL_REYNOLDS = 5;

  /**
   * Above this Reynolds number of the walls, Chebyshev's scheme needs so many GMRES steps that
   * multiquadrics on a finer grid are faster.
   */
  private static final double FASTEST_SPECTRAL = 4000;

  private static final Derivative PSI = Derivative.of("psi");
  private static final Derivative OMEGA = Derivative.of("omega");

  /** The fields that the equation needs beside its unknown. */
  public static final Map<String, Expression> DEFINITIONS =
      Map.of("omega", PSI.laplacian().negated());

  private final Rectangle box;
  private final Parameters parameters;
  private final Expression diffusion;

  /** The viscosity at the start of the run. */
  private final double viscosity;

  private final Expression inertia;
  private final WallFlow walls;
  private final CornerFlow corners;
  private final Expression forceX;
  private final Expression forceY;
  private final Expression forceCurl;
  private final @Nullable Expression guess;
  private final Expression u;
  private final Expression v;
  private final double speed;
  private final TensorGrids grids;

  /**
   * Reads and checks the data, and chooses the grids. Without inertia it is Stokes flow.
   *
   * @param restIsSmooth whether any other equations' data suit the Chebyshev scheme
   */
  public Momentum(
      FlowData data,
      Request request,
      Expression diffusion,
      boolean hasInertia,
      boolean restIsSmooth) {
    parameters = request.parameters();
    this.diffusion = diffusion;
    box = data.box();
    viscosity = parameters.first(diffusion);
    double thinnest =
        parameters.throughout(diffusion).stream()
            .mapToDouble(parameters::first)
            .min()
            .orElseThrow();
    if (!(thinnest > 0 && Double.isFinite(parameters.largest(diffusion)))) {
      throw new InvalidInputException(
          "analysis.to", "the Reynolds or Prandtl number must stay positive");
    }
    inertia = Expression.of(hasInertia ? 1 : 0);
    walls = new WallFlow(data, parameters);
    forceX = data.inside(data.force().get(0), "force", parameters);
    forceY = data.inside(data.force().get(1), "force", parameters);
    forceCurl = forceY.dx().minus(forceX.dy());
    Formula given = data.guesses().get("psi");
    guess = given == null ? null : data.inside(given, "initial.psi", parameters);
    boolean smooth = restIsSmooth && walls.isSmooth();
    for (Expression sample : parameters.throughout(forceCurl)) {
      smooth &= data.isSmoothInside(sample);
    }
    boolean fast = hasInertia && walls.speed() * length() > FASTEST_SPECTRAL * thinnest;
    grids = new TensorGrids(box, request.method(), smooth && !fast);
    corners =
        new CornerFlow(
            box,
            walls,
            hasInertia
                ? CORNER_CELL_REYNOLDS * viscosity / grids.cornerCell()
                : Double.POSITIVE_INFINITY,
            parameters);
    Expression psi = PSI.plus(corners.streamFunction());
    u = psi.dy();
    v = psi.dx().negated();
    double force =
        Math.max(
            data.largestInside(forceX, "force", parameters),
            data.largestInside(forceY, "force", parameters));
    data.largestInside(forceCurl, "force", parameters);
    double driven =
        Math.min(Math.sqrt(force * length()), 0.01 * force * length() * length() / viscosity);
    speed = Math.max(walls.speed(), driven);
    if (request.analysis().kind() == Analysis.Kind.MODES && isDriven()) {
      throw new InvalidInputException(
          "analysis.kind", "modes are those of a fluid at rest; for a flow use stability");
    }
  }

  /** The rectangle. */
  public Rectangle box() {
    return box;
  }

  /** Its shorter side. */
  public double length() {
    return Math.min(box.width(), box.height());
  }

  /**
   * A speed that the walls or the force could give the fluid; without either, that of diffusion.
   */
  public double speed() {
    return speed > 0 ? speed : viscosity / length();
  }

  /** Whether the walls or a force stir the fluid. */
  public boolean isDriven() {
    return walls.speed() > 0 || !forceCurl.is(0);
  }

  /** Whether any fluid passes through a wall. */
  public boolean isOpen() {
    return walls.isOpen();
  }

  /** The grids to solve on. */
  public GridFamily grids() {
    return grids;
  }

  /** Whether the user gave a first guess. */
  public boolean hasGuess() {
    return guess != null;
  }

  /** u . grad of an expression. */
  public Expression advection(Expression carried) {
    return u.times(carried.dx()).plus(v.times(carried.dy()));
  }

  /**
   * The unknown and its equations.
   *
   * @param lift a further force along y, which may depend on other fields
   * @param typicalSpeed flows a thousand times slower than this count as rest
   */
  public Unknown streamFunction(Expression lift, double typicalSpeed) {
    // The corners' own vorticity is harmonic, so it drops out of the viscous term.
    Expression interior =
        OMEGA
            .dt()
            .plus(parameters.rateOf(corners.vorticity()))
            .plus(
                inertia.times(Equations.FRACTION).times(advection(OMEGA.plus(corners.vorticity()))))
            .minus(diffusion.times(OMEGA.laplacian()))
            .minus(forceCurl)
            .minus(lift.dx());
    Map<String, List<Expression>> conditions = new HashMap<>();
    for (Side side : Side.values()) {
      conditions.put(
          side.wall(),
          List.of(
              PSI.plus(corners.streamFunctionOn(side)).minus(walls.psi(side)),
              side.isVertical() ? walls.v(side).minus(v) : u.minus(walls.u(side))));
    }
    return new Unknown(
        PSI.field(),
        Space.CLAMPED,
        corners.streamFunction(),
        interior,
        conditions,
        Optional.empty(),
        Optional.ofNullable(guess),
        1e-3 * typicalSpeed * length());
  }

  /**
   * Reports the flow's fields and quantities; the arguments are those of {@link #streamFunction}.
   */
  public void observe(Survey survey, Expression lift, double typicalSpeed) {
    if (corners.isSingular()) {
      survey.interpolateLocally();
    }
    double slow = 1e-3 * typicalSpeed;
    Expression omega = OMEGA.plus(corners.vorticity());
    Field psiField =
        survey.field("psi", PSI.plus(corners.streamFunction()), false, slow * length());
    Field omegaField = survey.field("omega", omega, corners.isSingular(), slow / length());
    Field uField = survey.field("u", u, false, slow);
    Field vField = survey.field("v", v, false, slow);
    Field pField =
        survey.field(
            "p",
            pressure(survey, omega, lift),
            corners.isSingular(),
            slow * (slow + viscosity / length()));

    survey.track(psiField);
    if (walls.isOpen()) {
      survey.hold(psiField);
    }
    Point vortex = survey.extrema(psiField, Measurement.Role.MAIN).get(0).place();
    survey.measureAt("omega_at_psi_min", omegaField, vortex, Measurement.Role.OTHER);
    Point centre = box.centre();
    survey.extremaOnLine(
        "centreline_u",
        uField,
        new Point(centre.x(), box.bottom()),
        new Point(centre.x(), box.top()));
    survey.extremaOnLine(
        "centreline_v",
        vField,
        new Point(box.left(), centre.y()),
        new Point(box.right(), centre.y()));
    corners.points().forEach(survey::jumpAt);
    for (Field field : List.of(omegaField, uField, vField, pField)) {
      survey.extrema(field, Measurement.Role.OTHER);
    }
  }

  /**
   * From grad(p + |u|^2 / 2) = (v, -u) omega + nu (-omega_y, omega_x) + force - u_t; 0 at the
   * centre.
   */
  private Expression pressure(Survey survey, Expression omega, Expression lift) {
    Expression rate =
        parameters.isTimed()
            ? PSI.dt().plus(parameters.rateOf(corners.streamFunction()))
            : Expression.of(0);
    double[] head =
        survey
            .grid()
            .potential(
                survey.values(
                    inertia
                        .times(v)
                        .times(omega)
                        .minus(diffusion.times(OMEGA.dy()))
                        .plus(forceX)
                        .minus(rate.dy())),
                survey.values(
                    diffusion
                        .times(OMEGA.dx())
                        .plus(rate.dx())
                        .minus(inertia.times(u).times(omega))
                        .plus(forceY)
                        .plus(lift)));
    Expression pressure =
        survey
            .define("head", head)
            .plus(diffusion.times(corners.pressure()))
            .minus(inertia.times(u.squared().plus(v.squared())).times(0.5));
    return pressure.minus(survey.at(pressure, box.centre()));
  }
}
