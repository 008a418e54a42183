package org.irbf.solid.internal.continuum.body;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.irbf.InvalidInputException;
import org.irbf.geometry.Region;
import org.irbf.internal.discretisation.blended.Slit;
import org.irbf.internal.feature.Datum;
import org.irbf.internal.feature.Features;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.outline.Joint;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;
import org.irbf.solid.Plane;
import org.irbf.solid.internal.Hold;
import org.irbf.solid.internal.Loading;
import org.irbf.solid.internal.continuum.material.Material;

/** A solid with its formulas read, once it is known to have one answer. */
public final class Solid {
  /** A corner that opens this much wider than a bounded stress allows has its nodes graded. */
  private static final double STRONGLY = Math.toRadians(15);

  private final SolidData data;
  private final Loading loading;

  /**
   * The loads at a moment when they are unlikely to vanish; joints are tested for singularity with
   * these.
   */
  private final Loading typical;

  private final List<Slit> slits;
  private final Features features;

  /** How a wall is held. A support along x or y alone on a slanted wall is oblique. */
  private enum Grip {
    FREE,
    GUIDED,
    OBLIQUE,
    FIXED
  }

  public Solid(SolidData data, Parameters parameters) {
    this.data = data;
    data.material().requireComplete();
    loading = new Loading(data.body(), parameters);
    typical = loading.at(loading.now() + 0.7853 * (parameters.analysis().end() - loading.now()));
    features = loading.featuresOfRun(List.of());
    slits = Cracks.slits(outline(), data.cracks());
    loading.requireHeld(
        data.pins().stream()
            .map(pin -> new Hold(pin.point(), new Vector2(1 - pin.direction(), pin.direction()), 0))
            .toList());
    if (plane() == Plane.STRAIN && material().poisson() == 0.5 && slits.isEmpty() && isEnclosed()) {
      throw new InvalidInputException(
          "poisson",
          "an incompressible body in plane strain that is held all round has no definite pressure;"
              + " free part of a wall, or take a ratio below 0.5");
    }
  }

  private boolean isEnclosed() {
    return outline().pieces().stream()
        .flatMap(piece -> Stream.of(new Place(piece, 0.2071), new Place(piece, 0.5413)))
        .map(this::grip)
        .allMatch(grip -> grip == Grip.GUIDED || grip == Grip.FIXED);
  }

  public SolidData data() {
    return data;
  }

  public Region region() {
    return data.body().region();
  }

  public Outline outline() {
    return loading.outline();
  }

  public Plane plane() {
    return data.plane();
  }

  public Material material() {
    return data.material();
  }

  public Loading loading() {
    return loading;
  }

  /** Those of the supports and loads, over the whole run. */
  public Features features() {
    return features;
  }

  public List<Slit> slits() {
    return slits;
  }

  /** Whether the force jumps inside the body, or a support or load along a wall. */
  public boolean hasJump(Datum.Kind kind) {
    return features.edges().stream().anyMatch(edge -> edge.jump() && edge.datum().kind() == kind);
  }

  /** Whether the elastic stress may be unbounded somewhere. */
  public boolean isSingular() {
    return !slits.isEmpty()
        || hasJump(Datum.Kind.WALL)
        || outline().joints().stream().anyMatch(joint -> excess(joint) > 1e-6);
  }

  /** The joints that are singular enough to spoil the answer elsewhere. */
  public List<Joint> singularCorners() {
    return outline().joints().stream()
        .filter(joint -> excess(joint) > STRONGLY || shearsClash(joint))
        .toList();
  }

  /**
   * Whether no one stress fits the tractions on both sides. The stress at the joint then depends on
   * the direction of approach.
   */
  private boolean shearsClash(Joint joint) {
    Place before = new Place(joint.before(), 1);
    Place after = new Place(joint.after(), 0);
    Vector2 one = typical.traction(before);
    Vector2 other = typical.traction(after);
    return grip(before) == Grip.FREE
        && grip(after) == Grip.FREE
        && joint.angle() < Math.PI - STRONGLY
        && Math.abs(one.dot(after.normal()) - other.dot(before.normal()))
            > 0.01 * size(joint, typical::traction);
  }

  /** By how much a joint opens wider than the widest with a bounded stress (Williams 1952). */
  private double excess(Joint joint) {
    Place before = new Place(joint.before(), 1);
    Place after = new Place(joint.after(), 0);
    Set<Grip> grips = EnumSet.of(grip(before), grip(after));
    if (grips.equals(Set.of(Grip.FIXED)) && jumps(joint, this::displacement)) {
      return Math.PI;
    }
    if (!joint.isSharp()) {
      return grips.size() > 1 || jumps(joint, typical::traction) || jumps(joint, this::displacement)
          ? Math.PI
          : 0;
    }
    double widest = Math.PI / 2;
    if (grips.equals(Set.of(Grip.FREE)) || grips.equals(Set.of(Grip.FIXED))) {
      widest = Math.PI;
    } else if (grips.equals(Set.of(Grip.FREE, Grip.FIXED))) {
      widest = Math.asin(Math.min(1, Math.sqrt(material().kolosov(plane()) + 1) / 2));
    } else if (grips.equals(Set.of(Grip.GUIDED, Grip.OBLIQUE))) {
      widest = Math.PI / 4;
    }
    return joint.angle() - widest;
  }

  /** Whether some data differ on the two sides of a joint, by more than rounding would explain. */
  private static boolean jumps(Joint joint, Function<Place, Vector2> data) {
    Vector2 one = data.apply(new Place(joint.before(), 1));
    Vector2 other = data.apply(new Place(joint.after(), 0));
    return one.minus(other).length() > 1e-6 * size(joint, data);
  }

  /** How large some data are on the two pieces of a joint. */
  private static double size(Joint joint, Function<Place, Vector2> data) {
    return Stream.of(joint.before(), joint.after())
        .flatMap(piece -> Stream.of(0.0, 0.3819, 1.0).map(t -> new Place(piece, t)))
        .mapToDouble(place -> data.apply(place).length())
        .max()
        .orElseThrow();
  }

  /** The part of a wall's displacement that is given. */
  private Vector2 displacement(Place place) {
    return typical.holds(place).stream()
        .map(hold -> hold.direction().times(hold.value()))
        .reduce(new Vector2(0, 0), Vector2::plus);
  }

  private Grip grip(Place place) {
    List<Hold> holds = loading.holds(place);
    if (holds.size() != 1) {
      return holds.isEmpty() ? Grip.FREE : Grip.FIXED;
    }
    double sine = holds.get(0).direction().cross(place.piece().normal(place.t()));
    return Math.abs(sine) < 1e-9 ? Grip.GUIDED : Grip.OBLIQUE;
  }
}
