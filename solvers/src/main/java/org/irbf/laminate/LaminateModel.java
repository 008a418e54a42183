package org.irbf.laminate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.irbf.InvalidInputException;
import org.irbf.geometry.Domain;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.analysis.Measurement;
import org.irbf.internal.discretisation.tensor.Side;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.feature.Features;
import org.irbf.internal.local.Points;
import org.irbf.internal.model.Budget;
import org.irbf.internal.model.ControlVolume;
import org.irbf.internal.model.Model;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.model.Walls;
import org.irbf.internal.outline.Joint;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.system.Equations;
import org.irbf.internal.system.Unknown;
import org.irbf.internal.text.Numbers;
import org.irbf.result.Field;

/**
 * First-order shear deformation theory. A point at the height z moves by (u, v) + z rotation in the
 * plane, and by w across it. With forces N, moments M, shear forces Q and the density's moments I:
 *
 * <pre>
 * div Q + load = I0 w''    div M - Q = I1 (u, v)'' + I2 rotation''    div N = I0 (u, v)'' + I1 rotation''
 * </pre>
 *
 * In a mode each acceleration is -omega^2 times its field, which the analysis of modes has as the
 * first derivative in time. A symmetric lay-up bends without stretching, and is solved without u
 * and v.
 */
final class LaminateModel implements Model {
  private static final Derivative W = Derivative.of("w");
  private static final List<Derivative> ROTATION =
      List.of(Derivative.of("rotation_x"), Derivative.of("rotation_y"));
  private static final List<Derivative> SHIFT = List.of(Derivative.of("u"), Derivative.of("v"));
  private static final List<Expression> NORMAL = List.of(Points.NORMAL_X, Points.NORMAL_Y);

  private final Region region;
  private final Section section;
  private final Walls<EdgeSupport> walls;
  private final Expression load;
  private final Features features;
  private final List<? extends Expression> shift;
  private final List<Expression> forces;
  private final List<Expression> moments;
  private final List<Expression> shearForces;
  private final Optional<ControlVolume> volume;
  private final double span;

  /** The pressure that deflects the plate by 1, roughly. */
  private final double stiffness;

  /** Deflections below this count as none. */
  private final double smallest;

  LaminateModel(
      Region region,
      Section section,
      Walls<EdgeSupport> walls,
      Expression load,
      Features features) {
    this.features = features;
    this.region = region;
    this.section = section;
    this.walls = walls;
    this.load = load;
    region.outline().corners().forEach(this::requireTame);
    shift = section.isCoupled() ? SHIFT : List.of(Expression.of(0), Expression.of(0));
    forces = section.resultants(0, strains(shift), strains(ROTATION));
    moments = section.resultants(1, strains(shift), strains(ROTATION));
    shearForces =
        section.shearForces(List.of(W.dx().plus(ROTATION.get(0)), W.dy().plus(ROTATION.get(1))));
    volume = ControlVolume.avoiding(region, shearSingularities(), false);
    span = Math.min(region.bounds().width(), region.bounds().height());
    stiffness =
        1
            / (Math.pow(span, 4) / (200 * section.typicalStiffness(2))
                + span * span / (15 * section.typicalShear()));
    double pressure = Points.within(region).largest(load, "load");
    smallest = pressure > 0 ? 1e-3 * pressure / stiffness : span;
  }

  /** Whether shear is so stiff that finite differences lock, and are no use as a preconditioner. */
  boolean isThin() {
    return section.typicalShear() * span * span > 300 * section.typicalStiffness(2);
  }

  /**
   * Beyond these angles the edge conditions also admit a solution of infinite energy, and
   * collocation cannot tell it from the true one.
   */
  private void requireTame(Joint corner) {
    List<String> simple =
        Stream.of(corner.before().wall(), corner.after().wall())
            .filter(wall -> !isClamped(wall))
            .toList();
    if (!simple.isEmpty() && corner.angle() > (simple.size() == 2 ? Math.toRadians(91) : Math.PI)) {
      throw new InvalidInputException(
          "boundary." + walls.source(simple.get(0)),
          "the corner at "
              + corner.point()
              + " opens by "
              + Numbers.rounded(Math.toDegrees(corner.angle()), 4)
              + " degrees, but the limit is 90 between two simple supports and 180 beside one;"
              + " clamp its edges, or round it");
    }
  }

  private boolean isClamped(String wall) {
    return walls.of(wall).orElse(EdgeSupport.CLAMPED) == EdgeSupport.CLAMPED;
  }

  private static List<Expression> strains(List<? extends Expression> vector) {
    return List.of(
        vector.get(0).dx(), vector.get(1).dy(), vector.get(0).dy().plus(vector.get(1).dx()));
  }

  /** Of a tensor (xx, yy, xy), along x (0) or y (1). */
  private static Expression divergence(List<Expression> tensor, int direction) {
    return direction == 0
        ? tensor.get(0).dx().plus(tensor.get(2).dy())
        : tensor.get(2).dx().plus(tensor.get(1).dy());
  }

  @Override
  public Domain domain() {
    return region;
  }

  @Override
  public Features features() {
    return features;
  }

  @Override
  public Equations equations() {
    List<Unknown> unknowns = new ArrayList<>();
    unknowns.add(
        unknown(
            W,
            W.dt()
                .times(section.inertia(0))
                .minus(shearForces.get(0).dx())
                .minus(shearForces.get(1).dy())
                .minus(load),
            W,
            smallest));
    for (int k = 0; k < 2; k++) {
      unknowns.add(
          unknown(
              ROTATION.get(k),
              inertia(1, k).minus(divergence(moments, k)).plus(shearForces.get(k)),
              simpleSupport(ROTATION, moments, section.typicalStiffness(2), k),
              smallest / span));
    }
    for (int k = 0; k < 2 && section.isCoupled(); k++) {
      unknowns.add(
          unknown(
              SHIFT.get(k),
              inertia(0, k).minus(divergence(forces, k)),
              simpleSupport(SHIFT, forces, section.typicalStiffness(0), k),
              smallest * section.thickness() / span));
    }
    return new Equations(unknowns, Map.of());
  }

  private Expression inertia(int power, int direction) {
    Expression turning = ROTATION.get(direction).dt().times(section.inertia(power + 1));
    return section.isCoupled()
        ? turning.plus(SHIFT.get(direction).dt().times(section.inertia(power)))
        : turning;
  }

  /**
   * One component of t (t . vector) + n (n . tensor . n), with the tensor scaled to the vector.
   * Both vanish only if each of the two conditions holds, and each leads with its own field on any
   * wall.
   */
  private Expression simpleSupport(
      List<Derivative> vector, List<Expression> tensor, double modulus, int direction) {
    Expression x = NORMAL.get(0);
    Expression y = NORMAL.get(1);
    Expression along = x.times(vector.get(1)).minus(y.times(vector.get(0)));
    Expression across =
        x.squared()
            .times(tensor.get(0))
            .plus(y.squared().times(tensor.get(1)))
            .plus(x.times(y).times(2).times(tensor.get(2)));
    return (direction == 0 ? y.negated() : x)
        .times(along)
        .plus(NORMAL.get(direction).times(across).times(0.01 * span / modulus));
  }

  private Unknown unknown(
      Derivative field, Expression interior, Expression simplySupported, double scale) {
    Map<String, Expression> conditions = new HashMap<>();
    for (String wall : region.walls()) {
      Expression condition = isClamped(wall) ? field : simplySupported;
      if (region instanceof Rectangle) {
        Side side = Side.named(wall);
        condition = Points.withNormal(condition, side.normal(Symbol.X), side.normal(Symbol.Y));
      }
      conditions.put(wall, condition);
    }
    return Unknown.plain(field, interior, conditions, Optional.empty(), scale);
  }

  @Override
  public void observe(PostProcessor post) {
    Field w = post.field(W.field(), W, false, smallest);
    post.track(w);
    post.hold(w);
    post.extrema(w, Measurement.Role.MAIN);
    for (Derivative field :
        section.isCoupled()
            ? Stream.concat(ROTATION.stream(), SHIFT.stream()).toList()
            : ROTATION) {
      post.field(
          field.field(),
          field,
          false,
          smallest / span * (SHIFT.contains(field) ? section.thickness() : 1));
    }
    boolean singular = region.outline().corners().stream().anyMatch(LaminateModel::isObtuse);
    List<String> names = List.of("moment_x", "moment_y", "moment_xy");
    for (int k = 0; k < names.size(); k++) {
      post.extrema(
          post.field(names.get(k), moments.get(k), singular, smallest * stiffness * span * span),
          Measurement.Role.OTHER);
    }
    volume.ifPresent(
        part ->
            new Budget(post, part)
                .supplyGiven(load)
                .flowOut(shearForces.get(0).negated(), shearForces.get(1).negated())
                .report("load_balance", "the total load", "the reaction", 0));
  }

  private static boolean isObtuse(Joint corner) {
    return corner.angle() > Math.PI / 2 + 1e-6;
  }

  /** Slanted fibres can make the shear force unbounded at any corner of a simple support. */
  private List<Vector2> shearSingularities() {
    return region.outline().corners().stream()
        .filter(
            corner ->
                isObtuse(corner)
                    || !isClamped(corner.before().wall())
                    || !isClamped(corner.after().wall()))
        .map(Joint::point)
        .toList();
  }

  @Override
  public String describe(double fraction) {
    return "the laminate";
  }

  /** 1 over the least eigenvalue, roughly. */
  @Override
  public double timeScale() {
    return section.inertia(0) / stiffness;
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (section.thickness() > 0.25 * span) {
      warnings.add(
          "the plate is over a quarter as thick as it is wide, where first-order shear deformation"
              + " theory is a poor model");
    }
    section
        .betterShearFactor()
        .ifPresent(
            better ->
                warnings.add(
                    "some plies are much softer in shear than others, so this shear factor makes"
                        + " the plate too stiff; shear_factor = "
                        + Numbers.rounded(better, 2)
                        + " is nearer the truth"));
    region.outline().corners().stream()
        .filter(corner -> corner.angle() > 1.1 * Math.PI)
        .findFirst()
        .ifPresent(
            corner ->
                warnings.add(
                    "the moments are unbounded at the re-entrant corner "
                        + corner.point()
                        + ", so the answer converges slowly, and its error may be several times the"
                        + " estimate"));
    return warnings;
  }
}
