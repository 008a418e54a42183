package org.irbf.duct.internal.descriptor;

import static org.irbf.internal.descriptor.ValueType.FORMULA;

import java.util.List;
import org.irbf.duct.Duct;
import org.irbf.flow.internal.descriptor.FlowFigures;
import org.irbf.formula.Formula;
import org.irbf.internal.descriptor.Key;
import org.irbf.internal.descriptor.model.CaseSettings;
import org.irbf.internal.descriptor.model.ModelDescriptor;
import org.irbf.internal.descriptor.model.Presentation;
import org.irbf.problem.Problem;
import org.irbf.result.Solution;

/** The model {@code duct}. */
public final class DuctDescriptor extends ModelDescriptor {
  private static final Key<Formula> PRESSURE_GRADIENT =
      Key.required(
          "pressure_gradient", FORMULA, "Along the duct. A negative one gives a positive w.");
  private static final Key<Formula> VISCOSITY =
      Key.required("viscosity", FORMULA, "An expression in shear_rate.");
  private static final Key<Formula> FIRST =
      Key.optional(
              "first_normal_coefficient",
              FORMULA,
              "The first normal-stress difference over the square of the shear rate, as an"
                  + " expression in shear_rate.")
          .withDefault(Formula.of(0));
  private static final Key<Formula> SECOND =
      Key.optional(
              "second_normal_coefficient",
              FORMULA,
              "The same for the second difference, which drives a secondary flow.")
          .withDefault(Formula.of(0));
  private static final Key<Formula> DENSITY =
      Key.optional("density", FORMULA, "Only the secondary flow feels it.")
          .withDefault(Formula.of(0));

  /** Declares the model. */
  public DuctDescriptor() {
    super(
        "Steady flow of a non-Newtonian fluid along a straight duct, sticking to every wall.",
        "non-newtonian.md",
        Duct.SCHEMES);
    declareKeys(List.of(PRESSURE_GRADIENT, VISCOSITY, FIRST, SECOND, DENSITY));
  }

  @Override
  public Problem<?, ?> read(CaseSettings settings) {
    return Duct.on(settings.region())
        .pressureGradient(settings.get(PRESSURE_GRADIENT))
        .viscosity(settings.get(VISCOSITY))
        .firstNormalCoefficient(settings.get(FIRST))
        .secondNormalCoefficient(settings.get(SECOND))
        .density(settings.get(DENSITY));
  }

  @Override
  public Presentation present(Solution solution) {
    Presentation shown = new Presentation(solution).field("w", "The velocity along the duct.");
    boolean hasSecondaryFlow = shown.has("psi");
    return (hasSecondaryFlow ? FlowFigures.withFlow(shown) : shown.eachFieldBut(List.of("w")))
        .alongWalls(FlowFigures.WALL_LOADS);
  }
}
