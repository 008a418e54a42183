package org.irbf.equation.internal.descriptor;

import static org.irbf.internal.descriptor.ValueType.FORMULA;
import static org.irbf.internal.descriptor.ValueType.TEXT;

import java.util.List;
import java.util.Map;
import org.irbf.equation.Equation;
import org.irbf.equation.internal.EquationSchemes;
import org.irbf.flow.internal.descriptor.FlowFigures;
import org.irbf.formula.Formula;
import org.irbf.geometry.Interval;
import org.irbf.internal.descriptor.Key;
import org.irbf.internal.descriptor.Settings;
import org.irbf.internal.descriptor.model.CaseSettings;
import org.irbf.internal.descriptor.model.ModelDescriptor;
import org.irbf.internal.descriptor.model.Plot;
import org.irbf.internal.descriptor.model.Presentation;
import org.irbf.problem.Problem;
import org.irbf.result.Field;
import org.irbf.result.Solution;

/** The model {@code equation}. */
public final class EquationDescriptor extends ModelDescriptor {
  private static final Key<List<String>> FIELDS =
      Key.required("fields", TEXT.list(), "The names of the unknowns.");
  private static final Key<List<String>> EQUATIONS =
      Key.required("equations", TEXT.list(), "One for each field, such as \"lap(u) = -1\".");
  private static final Key<Map<String, Formula>> DEFINITIONS =
      Key.optional(
          "definitions", FORMULA.byName(), "A name for an expression that the equations use.");
  private static final Key<List<String>> CONDITIONS =
      Key.required("conditions", TEXT.list(), "Such as \"u = 0\" or \"u_n = 1\".");
  private static final Key<Formula> START =
      Key.optional(
          Key.ANY_NAME,
          FORMULA,
          "The first guess of a field, or its start in time; NAME_t is its first rate.");

  /** Declares the model. */
  public EquationDescriptor() {
    super(
        "Differential equations that you type, on an interval, in the plane or in a box.",
        "equations.md",
        EquationSchemes.TABLE);
    declareKeys(List.of(FIELDS, EQUATIONS, DEFINITIONS));
    declareWallKeys(List.of(CONDITIONS));
    declareInitialKeys(List.of(START));
  }

  @Override
  public Problem<?, ?> read(CaseSettings settings) {
    Equation problem = Equation.on(settings.domain());
    problem =
        settings.apply(
            FIELDS, problem, (blank, names) -> blank.fields(names.toArray(new String[0])));
    problem = settings.applyEach(EQUATIONS, problem, Equation::equation);
    problem = settings.applyNamed(DEFINITIONS, problem, Equation::define);
    for (Map.Entry<String, Settings> wall : settings.walls().entrySet()) {
      problem = problem.wall(wall.getKey(), wall.getValue().get(CONDITIONS).toArray(new String[0]));
    }
    return settings.applyInitial(problem, Equation::initial);
  }

  /**
   * Every field gets one picture, whatever the others are called. In the plane, the manual promises
   * that those of psi and T are the files {@code streamlines} and {@code isotherms}, and that u and
   * v also form a vector. A box is also shown cut open, coloured by the first field.
   */
  @Override
  public Presentation present(Solution solution) {
    Presentation shown = new Presentation(solution);
    if (solution.domain() instanceof Interval) {
      return shown.eachField();
    }
    if (shown.isBox()) {
      solution.fields().stream()
          .map(Field::name)
          .findFirst()
          .ifPresent(first -> FlowFigures.withCutaway(shown, List.of(first), first));
      return FlowFigures.withFlow(shown).eachField();
    }
    if (shown.has("psi")) {
      FlowFigures.withFlow(shown);
    } else {
      shown.vector("velocity", "u", "v");
    }
    Plot isotherms = new Plot.Contours("T", "T");
    shown.picture("isotherms", "The field T.", isotherms).eachFieldBut(List.of("psi", "T"));
    return shown.has("T") ? shown.animate(frame -> isotherms) : shown;
  }
}
