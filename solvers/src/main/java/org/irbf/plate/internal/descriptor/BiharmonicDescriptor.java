package org.irbf.plate.internal.descriptor;

import static org.irbf.internal.descriptor.ValueType.CONSTANT;
import static org.irbf.internal.descriptor.ValueType.FORMULA;

import java.util.List;
import java.util.Map;
import org.irbf.formula.Formula;
import org.irbf.internal.descriptor.Key;
import org.irbf.internal.descriptor.Settings;
import org.irbf.internal.descriptor.model.CaseSettings;
import org.irbf.internal.descriptor.model.ModelDescriptor;
import org.irbf.internal.descriptor.model.Presentation;
import org.irbf.plate.Biharmonic;
import org.irbf.plate.Support;
import org.irbf.plate.internal.PlateData;
import org.irbf.plate.internal.PlateSchemes;
import org.irbf.problem.Problem;
import org.irbf.result.Solution;

/** The model {@code biharmonic}. */
public final class BiharmonicDescriptor extends ModelDescriptor {
  private static final Key<Formula> LOAD =
      Key.optional(
              "load",
              FORMULA,
              "The force on each unit of area, in x and y. It may also depend on w, its first and"
                  + " second derivatives, and laplacian.")
          .withDefault(Formula.of(0));
  private static final Key<List<List<Double>>> POINT_FORCES =
      Key.optional(
          "point_forces", CONSTANT.tuple("[x, y, force]").list(), "Up to 50, inside the plate.");
  private static final Key<Double> POISSON =
      Key.optional("poisson", CONSTANT, "Poisson's ratio, which only the moments depend on.")
          .withDefault(PlateData.DEFAULT_POISSON);
  private static final Key<Formula> VALUE =
      Key.optional("value", FORMULA, "The deflection w on the wall.").withDefault(Formula.of(0));
  private static final Key<Formula> SLOPE =
      Key.optional("slope", FORMULA, "The derivative of w along the outward normal.")
          .withDefault(Formula.of(0));
  private static final Key<Formula> LAPLACIAN =
      Key.optional("laplacian", FORMULA, "The Laplacian of w, in place of the slope.");
  private static final Key<Formula> INITIAL_W =
      Key.optional(
          "w",
          FORMULA,
          "A first guess, to pick one solution of a nonlinear load; or the start in time.");

  /** Declares the model. */
  public BiharmonicDescriptor() {
    super("The bending of a thin plate: lap(lap(w)) = load.", "plates.md", PlateSchemes.TABLE);
    declareKeys(List.of(LOAD, POINT_FORCES, POISSON));
    declareWallKeys(List.of(VALUE, SLOPE, LAPLACIAN));
    declareInitialKeys(List.of(INITIAL_W));
  }

  @Override
  public Problem<?, ?> read(CaseSettings settings) {
    Biharmonic problem = Biharmonic.on(settings.region()).load(settings.get(LOAD));
    problem =
        settings.applyEach(
            POINT_FORCES,
            problem,
            (plate, force) -> plate.pointForce(force.get(0), force.get(1), force.get(2)));
    problem = settings.apply(POISSON, problem, Biharmonic::poisson);
    for (Map.Entry<String, Settings> wall : settings.walls().entrySet()) {
      problem = problem.wall(wall.getKey(), support(wall.getKey(), wall.getValue()));
    }
    return settings.applyInitial(problem, Biharmonic::initial);
  }

  private static Support support(String name, Settings wall) {
    if (!wall.has(LAPLACIAN)) {
      return Support.valueAndSlope(wall.get(VALUE), wall.get(SLOPE));
    }
    if (wall.has(SLOPE)) {
      throw wall.error(
          LAPLACIAN,
          "the wall '"
              + name
              + "' has too many conditions: beside its value, which is 0 unless given, it takes"
              + " a slope or a Laplacian, not both");
    }
    return Support.valueAndLaplacian(wall.get(VALUE), wall.get(LAPLACIAN));
  }

  @Override
  public Presentation present(Solution solution) {
    return PlateFigures.of(solution);
  }
}
