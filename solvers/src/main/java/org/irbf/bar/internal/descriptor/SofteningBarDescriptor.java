package org.irbf.bar.internal.descriptor;

import static org.irbf.internal.descriptor.ValueType.CONSTANT;
import static org.irbf.internal.descriptor.ValueType.FORMULA;

import java.util.List;
import java.util.Map;
import org.irbf.bar.End;
import org.irbf.bar.SofteningBar;
import org.irbf.formula.Formula;
import org.irbf.internal.descriptor.Key;
import org.irbf.internal.descriptor.Settings;
import org.irbf.internal.descriptor.model.CaseSettings;
import org.irbf.internal.descriptor.model.ModelDescriptor;
import org.irbf.internal.descriptor.model.Plot;
import org.irbf.internal.descriptor.model.Presentation;
import org.irbf.problem.Problem;
import org.irbf.result.Solution;

/** The model {@code softening-bar}. */
public final class SofteningBarDescriptor extends ModelDescriptor {
  private static final Key<Formula> YOUNG =
      Key.required("young", FORMULA, "Young's modulus, a positive expression in x.");
  private static final Key<Formula> DENSITY =
      Key.required("density", FORMULA, "Mass per unit volume, a positive expression in x.");
  private static final Key<Formula> STRENGTH =
      Key.optional(
          "strength",
          FORMULA,
          "The largest stress, in x. Give it with softening, or neither for an elastic bar.");
  private static final Key<Formula> SOFTENING =
      Key.optional(
          "softening",
          FORMULA,
          "How the stress falls beyond the strength, a positive expression in x.");
  private static final Key<Formula> AREA =
      Key.optional("area", FORMULA, "The cross-section, a positive expression in x.")
          .withDefault(Formula.of(1));
  private static final Key<Formula> FORCE =
      Key.optional("force", FORMULA, "The force on each unit of volume, in x and t.")
          .withDefault(Formula.of(0));
  private static final Key<Double> RADIUS =
      Key.optional(
              "radius",
              CONSTANT,
              "The reach of the non-local mean, up to the bar's length. 0 is the local model.")
          .withDefault(0.0);
  private static final Key<Formula> DISPLACEMENT =
      Key.optional("displacement", FORMULA, "The displacement of this end, in t.");
  private static final Key<Formula> VELOCITY =
      Key.optional("velocity", FORMULA, "The velocity of this end, in t.");
  private static final Key<Formula> STRESS =
      Key.optional(
          "stress",
          FORMULA,
          "The stress at this end, in t, positive in tension. An end takes one of the three keys,"
              + " and is free with none.");
  private static final Key<Formula> INITIAL_U =
      Key.optional("u", FORMULA, "The displacement at the start.").withDefault(Formula.of(0));
  private static final Key<Formula> INITIAL_V =
      Key.optional("v", FORMULA, "The velocity at the start.").withDefault(Formula.of(0));

  /** Declares the model. */
  public SofteningBarDescriptor() {
    super(
        "Waves in a bar that softens, with a local or a non-local law.",
        "softening-bar.md",
        SofteningBar.SCHEMES);
    declareKeys(List.of(YOUNG, DENSITY, STRENGTH, SOFTENING, AREA, FORCE, RADIUS));
    declareWallKeys(List.of(DISPLACEMENT, VELOCITY, STRESS));
    declareInitialKeys(List.of(INITIAL_U, INITIAL_V));
  }

  @Override
  public Problem<?, ?> read(CaseSettings settings) {
    SofteningBar bar =
        SofteningBar.on(settings.interval())
            .young(settings.get(YOUNG))
            .density(settings.get(DENSITY))
            .area(settings.get(AREA))
            .force(settings.get(FORCE));
    bar = settings.apply(STRENGTH, bar, SofteningBar::strength);
    bar = settings.apply(SOFTENING, bar, SofteningBar::softening);
    bar = settings.apply(RADIUS, bar, SofteningBar::radius);
    for (Map.Entry<String, Settings> wall : settings.walls().entrySet()) {
      bar = bar.wall(wall.getKey(), end(wall.getValue()));
    }
    return settings.applyInitial(bar, SofteningBar::initial);
  }

  private End end(Settings wall) {
    if (wallKeys().stream().filter(wall::has).count() > 1) {
      throw wall.error("an end takes one of a displacement, a velocity and a stress");
    }
    return wall.find(DISPLACEMENT)
        .map(End::displacement)
        .or(() -> wall.find(VELOCITY).map(End::velocity))
        .or(() -> wall.find(STRESS).map(End::stress))
        .orElse(End.free());
  }

  @Override
  public Presentation present(Solution solution) {
    Presentation shown = new Presentation(solution).eachField();
    return solution.frames().size() < 2
        ? shown
        : shown.lead(
            "strain-history",
            "The strain and the velocity along the bar, at several times.",
            new Plot.Profiles(List.of("strain", "v")));
  }
}
