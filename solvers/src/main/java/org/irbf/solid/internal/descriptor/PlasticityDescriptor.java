package org.irbf.solid.internal.descriptor;

import static org.irbf.internal.descriptor.ValueType.CONSTANT;

import java.util.List;
import org.irbf.internal.descriptor.Key;
import org.irbf.internal.descriptor.model.CaseSettings;
import org.irbf.internal.descriptor.model.ModelDescriptor;
import org.irbf.internal.descriptor.model.Presentation;
import org.irbf.plasticity.Plasticity;
import org.irbf.problem.Problem;
import org.irbf.result.Solution;
import org.irbf.solid.internal.continuum.SolidSchemes;

/** The model {@code plasticity}. */
public final class PlasticityDescriptor extends ModelDescriptor {
  private static final Key<Double> YIELD_STRESS =
      Key.required("yield_stress", CONSTANT, "The yield stress in tension, in plane strain too.");
  private static final Key<Double> HARDENING =
      Key.optional(
              "hardening",
              CONSTANT,
              "The slope of the yield stress against the equivalent plastic strain, above -young."
                  + " Below 0 the material softens.")
          .withDefault(0.0);
  private static final Key<Double> VISCOSITY =
      Key.optional("viscosity", CONSTANT, "Perzyna's viscosity, which needs a transient analysis.")
          .withDefault(0.0);

  /** Declares the model. */
  public PlasticityDescriptor() {
    super(
        "A body in the plane that yields by von Mises's criterion.",
        "plasticity.md",
        SolidSchemes.PLASTIC);
    declareKeys(
        List.of(
            SolidKeys.PLANE,
            SolidKeys.YOUNG,
            SolidKeys.POISSON,
            YIELD_STRESS,
            HARDENING,
            VISCOSITY,
            SolidKeys.FORCE,
            SolidKeys.PINS));
    declareWallKeys(SolidKeys.WALL_KEYS);
  }

  @Override
  public Problem<?, ?> read(CaseSettings settings) {
    Plasticity problem =
        SolidKeys.body(Plasticity.on(settings.region(), settings.get(SolidKeys.PLANE)), settings);
    problem = settings.apply(YIELD_STRESS, problem, Plasticity::yieldStress);
    problem = settings.apply(HARDENING, problem, Plasticity::hardening);
    return settings.apply(VISCOSITY, problem, Plasticity::viscosity);
  }

  @Override
  public Presentation present(Solution solution) {
    return SolidFigures.of(solution);
  }
}
