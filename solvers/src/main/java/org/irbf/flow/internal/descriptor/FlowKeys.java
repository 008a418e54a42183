package org.irbf.flow.internal.descriptor;

import static org.irbf.internal.descriptor.ValueType.FLAG;
import static org.irbf.internal.descriptor.ValueType.FORMULA;
import static org.irbf.internal.descriptor.ValueType.NUMBER;

import java.util.List;
import java.util.Map;
import org.irbf.flow.NavierStokes;
import org.irbf.flow.Velocity;
import org.irbf.formula.Formula;
import org.irbf.internal.descriptor.Key;
import org.irbf.internal.descriptor.Settings;
import org.irbf.internal.descriptor.model.CaseSettings;

/** The keys that the models of flow share. */
public final class FlowKeys {
  /** The Reynolds number. */
  public static final Key<Double> REYNOLDS =
      Key.required(
          "reynolds", NUMBER, "One over the viscosity. 0 is Stokes flow, with viscosity 1.");

  /** The body force. */
  public static final Key<List<Formula>> FORCE =
      Key.optional("force", FORMULA.tuple("[fx, fy]"), "The body force on each unit of mass.")
          .withDefault(List.of(Formula.of(0), Formula.of(0)));

  /** A wall's velocity. */
  public static final Key<List<Formula>> VELOCITY =
      Key.optional(
              "velocity",
              FORMULA.tuple("[u, v]"),
              "The velocity of the fluid on the wall, along it or through it.")
          .withDefault(List.of(Formula.of(0), Formula.of(0)));

  /** Whether a wall is an outflow. */
  public static final Key<Boolean> OUTFLOW =
      Key.optional("outflow", FLAG, "Lets the fluid leave freely here.").withDefault(false);

  /** The first stream function. */
  public static final Key<Formula> PSI =
      Key.optional("psi", FORMULA, "The stream function: a first guess, or the start in time.");

  /** The keys that {@link #velocity} reads. */
  public static final List<Key<?>> WALL_KEYS = List.of(VELOCITY, OUTFLOW);

  private FlowKeys() {}

  /** The flow in a case's region, with its walls and its force. */
  public static NavierStokes flow(CaseSettings settings) {
    List<Formula> force = settings.get(FORCE);
    NavierStokes problem = NavierStokes.on(settings.region()).force(force.get(0), force.get(1));
    for (Map.Entry<String, Settings> wall : settings.walls().entrySet()) {
      problem = problem.wall(wall.getKey(), velocity(wall.getValue()));
    }
    return problem;
  }

  /** What a wall's table says of the velocity. */
  public static Velocity velocity(Settings wall) {
    if (wall.get(OUTFLOW)) {
      if (wall.has(VELOCITY)) {
        throw wall.error(OUTFLOW, "a wall takes a velocity or is an outflow, not both");
      }
      return Velocity.outflow();
    }
    List<Formula> components = wall.get(VELOCITY);
    return Velocity.velocity(components.get(0), components.get(1));
  }
}
