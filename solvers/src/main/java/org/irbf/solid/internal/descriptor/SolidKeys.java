package org.irbf.solid.internal.descriptor;

import static org.irbf.internal.descriptor.ValueType.CONSTANT;
import static org.irbf.internal.descriptor.ValueType.FLAG;
import static org.irbf.internal.descriptor.ValueType.FORMULA;

import java.util.List;
import java.util.Map;
import org.irbf.elasticity.SolidProblem;
import org.irbf.formula.Formula;
import org.irbf.internal.descriptor.Key;
import org.irbf.internal.descriptor.Settings;
import org.irbf.internal.descriptor.ValueType;
import org.irbf.internal.descriptor.model.CaseSettings;
import org.irbf.solid.Edge;
import org.irbf.solid.Plane;

/** The keys that the models of a plane solid share. */
final class SolidKeys {
  static final Key<Plane> PLANE =
      Key.required(
          "plane",
          ValueType.choice(List.of(Plane.values()), Plane::label),
          "Give \"stress\" for a thin sheet, or \"strain\" for a slice of a long body.");
  static final Key<Double> YOUNG = Key.required("young", CONSTANT, "Young's modulus.");
  static final Key<Double> POISSON =
      Key.required("poisson", CONSTANT, "Poisson's ratio, above -1 and at most 0.5.");
  static final Key<List<Formula>> FORCE =
      Key.optional("force", FORMULA.tuple("[fx, fy]"), "The force on each unit of volume.")
          .withDefault(List.of(Formula.of(0), Formula.of(0)));

  private static final Key<List<Double>> AT =
      Key.required("at", CONSTANT.tuple("[x, y]"), "The point that is held.");
  private static final Key<String> ALONG =
      Key.optional("along", ValueType.choice(List.of("x", "y")), "The one direction that is held.")
          .withDefaultInWords("both");
  static final Key<List<Settings>> PINS =
      Key.optional(
          "pins",
          ValueType.table(List.of(AT, ALONG)).list(),
          "Points that are held, in up to 20 directions in all.");

  private static final Key<List<Formula>> DISPLACEMENT =
      Key.optional("displacement", FORMULA.tuple("[u, v]"), "Holds the wall in both directions.");
  private static final Key<Formula> U =
      Key.optional("u", FORMULA, "Holds the wall along x, at this displacement.");
  private static final Key<Formula> V =
      Key.optional("v", FORMULA, "Holds the wall along y, at this displacement.");
  private static final Key<Boolean> SYMMETRY =
      Key.optional(
              "symmetry",
              FLAG,
              "The wall slides along itself and cannot move across; it may be curved.")
          .withDefault(false);
  private static final Key<List<Formula>> TRACTION =
      Key.optional("traction", FORMULA.tuple("[tx, ty]"), "A force on each unit of area.");
  private static final Key<Formula> PRESSURE =
      Key.optional(
          "pressure",
          FORMULA,
          "A force on each unit of area against the normal; a negative one pulls.");

  static final List<Key<?>> WALL_KEYS = List.of(DISPLACEMENT, U, V, SYMMETRY, TRACTION, PRESSURE);

  private SolidKeys() {}

  /** A body with the case's elastic constants, supports and loads. */
  static <P extends SolidProblem<P>> P body(P blank, CaseSettings settings) {
    P problem = settings.apply(YOUNG, blank, SolidProblem::young);
    problem = settings.apply(POISSON, problem, SolidProblem::poisson);
    List<Formula> force = settings.get(FORCE);
    problem = problem.force(force.get(0), force.get(1));
    for (Map.Entry<String, Settings> wall : settings.walls().entrySet()) {
      problem = problem.wall(wall.getKey(), edge(wall.getValue()));
    }
    return settings.applyEach(PINS, problem, SolidKeys::pinned);
  }

  private static <P extends SolidProblem<P>> P pinned(P body, Settings pin) {
    List<Double> at = pin.get(AT);
    return switch (pin.find(ALONG).orElse("")) {
      case "x" -> body.pinX(at.get(0), at.get(1));
      case "y" -> body.pinY(at.get(0), at.get(1));
      default -> body.pin(at.get(0), at.get(1));
    };
  }

  /** The supports and loads of one wall. */
  static Edge edge(Settings wall) {
    Edge edge = Edge.free();
    edge =
        wall.apply(DISPLACEMENT, edge, (e, uv) -> e.and(Edge.displacement(uv.get(0), uv.get(1))));
    edge = wall.apply(U, edge, (e, u) -> e.and(Edge.u(u)));
    edge = wall.apply(V, edge, (e, v) -> e.and(Edge.v(v)));
    edge = wall.apply(SYMMETRY, edge, (e, slides) -> slides ? e.and(Edge.symmetry()) : e);
    edge = wall.apply(TRACTION, edge, (e, t) -> e.and(Edge.traction(t.get(0), t.get(1))));
    return wall.apply(PRESSURE, edge, (e, p) -> e.and(Edge.pressure(p)));
  }
}
