package org.irbf.flow.internal.descriptor;

import java.util.List;
import org.irbf.flow.NavierStokes;
import org.irbf.flow.internal.FlowSchemes;
import org.irbf.formula.Formula;
import org.irbf.geometry.Box;
import org.irbf.internal.descriptor.model.CaseSettings;
import org.irbf.internal.descriptor.model.ModelDescriptor;
import org.irbf.internal.descriptor.model.Presentation;
import org.irbf.problem.Problem;
import org.irbf.result.Solution;

/** The model {@code navier-stokes}. */
public final class NavierStokesDescriptor extends ModelDescriptor {

  /** Declares the model. */
  public NavierStokesDescriptor() {
    super(
        "Incompressible flow of a Newtonian fluid.",
        "flow.md",
        FlowSchemes.andWithPressure(FlowSchemes.ISOTHERMAL));
    declareParameters(List.of(FlowKeys.REYNOLDS));
    declareKeys(List.of(FlowKeys.FORCE));
    declareWallKeys(FlowKeys.WALL_KEYS);
    declareInitialKeys(FlowKeys.INITIAL_KEYS);
  }

  @Override
  public Problem<?, ?> read(CaseSettings settings) {
    NavierStokes blank =
        settings.domain() instanceof Box box
            ? NavierStokes.on(box)
            : NavierStokes.on(settings.region());
    List<Formula> force = FlowKeys.components(settings.get(FlowKeys.FORCE), settings.domain());
    NavierStokes problem =
        settings.build(
            () ->
                force.size() == 3
                    ? blank.force(force.get(0), force.get(1), force.get(2))
                    : blank.force(force.get(0), force.get(1)));
    return settings.applyInitial(
        FlowKeys.applyMotions(settings, problem, NavierStokes::wall), NavierStokes::initial);
  }

  @Override
  public Presentation present(Solution solution) {
    Presentation shown =
        FlowFigures.withCutaway(new Presentation(solution), FlowFigures.VELOCITY, "speed");
    return FlowFigures.withFlow(shown).alongWalls(FlowFigures.WALL_LOADS);
  }

  @Override
  public EffectiveNumbers effectiveNumbers(Solution solution) {
    return FlowFigures.effectiveNumbers(solution);
  }
}
