package org.irbf.solid.internal.descriptor;

import static org.irbf.internal.descriptor.ValueType.FORMULA;

import java.util.List;
import java.util.Map;
import org.irbf.collapse.LimitAnalysis;
import org.irbf.formula.Formula;
import org.irbf.internal.descriptor.Key;
import org.irbf.internal.descriptor.Settings;
import org.irbf.internal.descriptor.model.CaseSettings;
import org.irbf.internal.descriptor.model.ModelDescriptor;
import org.irbf.internal.descriptor.model.Plot;
import org.irbf.internal.descriptor.model.Presentation;
import org.irbf.problem.Problem;
import org.irbf.result.Solution;

/** The model {@code limit-analysis}. */
public final class LimitAnalysisDescriptor extends ModelDescriptor {
  private static final Key<Formula> YIELD_STRESS =
      Key.required(
          "yield_stress",
          FORMULA,
          "The yield stress in tension, a positive expression in x and y.");
  private static final Key<List<Formula>> FORCE =
      SolidKeys.FORCE.withMeaning(
          "The force on each unit of volume. It is part of the load, and is multiplied with it.");
  private static final Key<List<Formula>> DEAD_FORCE =
      Key.optional(
              "dead_force",
              FORMULA.tuple("[fx, fy]"),
              "A force on each unit of volume that is not multiplied, such as the body's weight.")
          .withDefault(List.of(Formula.of(0), Formula.of(0)));

  /** Declares the model. */
  public LimitAnalysisDescriptor() {
    super(
        "The load under which a rigid, perfectly plastic body collapses.",
        "limit-analysis.md",
        LimitAnalysis.SCHEMES);
    declareKeys(List.of(SolidKeys.PLANE, YIELD_STRESS, FORCE, DEAD_FORCE));
    declareWallKeys(SolidKeys.WALL_KEYS);
  }

  @Override
  public Problem<?, ?> read(CaseSettings settings) {
    List<Formula> force = settings.get(FORCE);
    List<Formula> dead = settings.get(DEAD_FORCE);
    LimitAnalysis problem =
        LimitAnalysis.on(settings.region(), settings.get(SolidKeys.PLANE))
            .yieldStress(settings.get(YIELD_STRESS))
            .force(force.get(0), force.get(1))
            .deadForce(dead.get(0), dead.get(1));
    for (Map.Entry<String, Settings> wall : settings.walls().entrySet()) {
      problem = problem.wall(wall.getKey(), SolidKeys.edge(wall.getValue()));
    }
    return problem;
  }

  @Override
  public Presentation present(Solution solution) {
    return new Presentation(solution)
        .picture(
            "mechanism",
            "The mechanism of collapse, coloured by its dissipation.",
            new Plot.Mechanism(new Plot.Deformed("u", "v", "dissipation", "dissipation")))
        .field("u", "The velocity of the mechanism along x.")
        .field("v", "The velocity of the mechanism along y.")
        .vector("velocity", "u", "v");
  }
}
