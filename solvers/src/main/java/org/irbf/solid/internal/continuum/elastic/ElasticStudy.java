package org.irbf.solid.internal.continuum.elastic;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.irbf.internal.analysis.GridResult;
import org.irbf.internal.analysis.Measurement;
import org.irbf.internal.analysis.RunContext;
import org.irbf.internal.analysis.Study;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.model.Request;
import org.irbf.internal.newton.Newton;
import org.irbf.internal.newton.NonlinearSystem;
import org.irbf.internal.text.Numbers;
import org.irbf.solid.internal.continuum.body.Solid;
import org.irbf.solid.internal.continuum.stress.BlendedFields;
import org.irbf.solid.internal.continuum.stress.StressIntensity;
import org.irbf.solid.internal.continuum.stress.Stresses;
import org.irbf.solid.internal.continuum.stress.SupportForces;
import org.irbf.solid.internal.continuum.weakform.Equilibrium;
import org.irbf.solid.internal.continuum.weakform.SolidGrids;
import org.irbf.solid.internal.continuum.weakform.WeakForm;

/** An elastic body on one grid after another. Newton's method only polishes the direct solve. */
public final class ElasticStudy implements Study {
  private static final Newton.Goal GOAL = Newton.Goal.within(1e-10).inSteps(8);

  /**
   * Newton's remaining distance, which rounding limits in a slender beam, adds to the error. Above
   * this the solve has failed.
   */
  private static final double WORST = 1e-3;

  private final Discretiser scheme;
  private final Request request;
  private final RunContext context;
  private List<String> warnings = List.of();
  private int failures;

  /** A scheme. */
  interface Discretiser {
    /** The body on a grid, with its memory in the arena. */
    Discrete open(List<Integer> grid, Arena arena);
  }

  /**
   * The body on one grid.
   *
   * @param reading reports on a solution, and adds to a list of warnings
   */
  record Discrete(
      NonlinearSystem system, BiFunction<double[], List<String>, PostProcessor> reading) {}

  public ElasticStudy(Discretiser scheme, Request request, RunContext context) {
    this.scheme = scheme;
    this.request = request;
    this.context = context;
  }

  /** Galerkin's method. */
  public static Discretiser galerkin(SolidGrids grids) {
    return (grid, arena) -> {
      Equilibrium system = new Equilibrium(arena, grids.form(grid, arena.device()));
      return new Discrete(system, (x, warnings) -> postProcessor(system, x, warnings));
    };
  }

  private static PostProcessor postProcessor(
      Equilibrium system, double[] x, List<String> warnings) {
    WeakForm form = system.form();
    Solid solid = form.solid();
    system.residual(x);
    BlendedFields fields = new BlendedFields(form, x, Map.of());
    PostProcessor post = new PostProcessor(solid.region(), form.space().mesh(), fields);
    Stresses stresses = Stresses.elastic(solid.material(), solid.plane());
    List<String> loadedPins = SupportForces.loadedPins(system, x);
    Stresses.Reported stress =
        stresses.report(post, solid, solid.isSingular() || !loadedPins.isEmpty());
    post.measure("strain_energy", system.energy(), system.energy(), Measurement.Role.OTHER);
    double typical =
        Math.sqrt(
            2 * solid.material().young() * Math.abs(system.energy()) / solid.outline().area());
    SupportForces.report(post, system, x, solid.loading(), 1, stress.smallestForce());
    warnings.addAll(loadedPins);
    warnings.addAll(
        new StressIntensity(solid, fields, stresses, form.space().mesh().size())
            .report(post, typical));
    return post;
  }

  @Override
  public Optional<GridResult> solve(List<Integer> grid, Role role) {
    context.log().enter(grid);
    try (Arena arena = new Arena(context.device())) {
      Discrete body = scheme.open(grid, arena);
      context.log().tell("solving for " + body.system().size() + " unknowns");
      Matrix x = arena.vector(body.system().size());
      double distance =
          new Newton(arena, body.system(), (left, steps) -> {}).solve(x, GOAL).distance();
      if (!(distance <= WORST)) {
        failures++;
        return Optional.empty();
      }
      List<String> found = new ArrayList<>();
      PostProcessor post = body.reading().apply(context.device().download(x), found);
      warnings = found;
      return Optional.of(new GridResult(grid, request.finish(post), distance));
    }
  }

  @Override
  public boolean hasGivenUp() {
    return failures > 1;
  }

  @Override
  public String failure(List<Integer> grid, String advice) {
    return "on "
        + Numbers.grid(grid)
        + " nodes the equations are singular to rounding: the body is too slender, or barely held";
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public int leadingGrids() {
    return 2;
  }
}
