package org.irbf.flow.internal.descriptor;

import java.util.List;
import org.irbf.flow.NavierStokes;
import org.irbf.flow.internal.FlowSchemes;
import org.irbf.formula.Formula;
import org.irbf.internal.descriptor.Key;
import org.irbf.internal.descriptor.model.CaseSettings;
import org.irbf.internal.descriptor.model.ModelDescriptor;
import org.irbf.internal.descriptor.model.Presentation;
import org.irbf.internal.scheme.SchemeTable;
import org.irbf.problem.Problem;
import org.irbf.result.Solution;

/** The model {@code navier-stokes}. */
public final class NavierStokesDescriptor implements ModelDescriptor {

  @Override
  public String summary() {
    return "Incompressible flow of a Newtonian fluid.";
  }

  @Override
  public String page() {
    return "flow.md";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(FlowKeys.FORCE);
  }

  @Override
  public List<Key<Double>> parameters() {
    return List.of(FlowKeys.REYNOLDS);
  }

  @Override
  public List<Key<?>> wallKeys() {
    return FlowKeys.WALL_KEYS;
  }

  @Override
  public List<Key<Formula>> initialKeys() {
    return List.of(FlowKeys.PSI);
  }

  @Override
  public SchemeTable schemes() {
    return FlowSchemes.ISOTHERMAL;
  }

  @Override
  public Problem<?, ?> read(CaseSettings settings) {
    return settings.applyInitial(FlowKeys.flow(settings), NavierStokes::initial);
  }

  @Override
  public Presentation present(Solution solution) {
    return FlowFigures.withFlow(new Presentation(solution)).alongWalls(FlowFigures.WALL_LOADS);
  }

  @Override
  public EffectiveNumbers effectiveNumbers(Solution solution) {
    return FlowFigures.effectiveNumbers(solution);
  }
}
