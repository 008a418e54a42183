package org.irbf.solid.internal.collapse;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.irbf.InvalidInputException;
import org.irbf.internal.analysis.GridResult;
import org.irbf.internal.analysis.Measurement;
import org.irbf.internal.analysis.Observation;
import org.irbf.internal.analysis.RunContext;
import org.irbf.internal.analysis.Study;
import org.irbf.internal.discretisation.blended.Triangulation;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.model.Request;
import org.irbf.internal.text.Numbers;
import org.irbf.result.Solution;
import org.irbf.solid.internal.cone.ConeResult;

/**
 * The static and the kinematic estimate of the collapse load, on each grid. The load factor is
 * their mean, and half their distance adds to the error that the sequence of grids shows.
 */
public final class CollapseStudy implements Study {
  /** A programme that stalls with a larger error gives no answer. */
  private static final double ACCEPTABLE = 1e-3;

  private final Structure structure;
  private final Request request;
  private final Lattices lattices;
  private final RunContext context;
  private int failures;

  /** What the last grid proved to be wrong with the problem itself. */
  private Optional<InvalidInputException> fault = Optional.empty();

  public CollapseStudy(
      Structure structure, Request request, Lattices lattices, RunContext context) {
    this.structure = structure;
    this.request = request;
    this.lattices = lattices;
    this.context = context;
  }

  @Override
  public Optional<GridResult> solve(List<Integer> grid, Role role) {
    context.log().enter(grid);
    Triangulation nodes = Triangulation.of(lattices.seeds(grid));
    Programmes programmes = new Programmes(context.device(), structure, nodes, lattices.features());
    Programmes.Estimate kinematic = programmes.kinematic(listener("kinematic"));
    Programmes.Estimate statical = programmes.statical(listener("static"));
    fault = fault(kinematic).or(() -> fault(statical));
    double accuracy = Math.max(kinematic.result().accuracy(), statical.result().accuracy());
    if (fault.isPresent() || !(accuracy <= ACCEPTABLE)) {
      failures++;
      return Optional.empty();
    }
    failures = 0;
    Map<String, double[]> values = kinematic.fields();
    PostProcessor post =
        new PostProcessor(
            structure.region(),
            nodes,
            (name, expression, singular) ->
                new LinearField(name, nodes, Objects.requireNonNull(values.get(name))));
    values.keySet().forEach(name -> post.field(name, Derivative.of(name), false, 0));
    double mean = (kinematic.factor() + statical.factor()) / 2;
    post.measure("load_factor", mean, mean, Measurement.Role.MAIN);
    post.measure("load_factor_kinematic", kinematic.factor(), mean, Measurement.Role.OTHER);
    post.measure("load_factor_static", statical.factor(), mean, Measurement.Role.OTHER);
    Observation seen = request.finish(post);
    // Neither the mechanism nor the stress in a rigid part is unique, so no probe is held.
    List<Measurement> measurements =
        seen.measurements().stream()
            .map(
                one ->
                    one.role() == Measurement.Role.CHECK
                        ? new Measurement(
                            one.name(),
                            one.value(),
                            one.scale(),
                            Measurement.Role.HIDDEN,
                            one.site())
                        : one)
            .toList();
    return Optional.of(
        new GridResult(
            grid,
            new Observation(
                seen.bounds(),
                nodes,
                seen.fields(),
                measurements,
                new double[] {kinematic.factor(), statical.factor()}),
            Math.abs(kinematic.factor() - mean) / mean + accuracy,
            accuracy,
            errors -> Solution.Findings.NONE));
  }

  private DoubleConsumer listener(String programme) {
    return accuracy ->
        context
            .log()
            .tell(programme + " programme: gap and residuals " + Numbers.rounded(accuracy, 2));
  }

  private static Optional<InvalidInputException> fault(Programmes.Estimate estimate) {
    ConeResult result = estimate.result();
    if (result.verdict() == ConeResult.Verdict.UNBOUNDED) {
      return Optional.of(
          new InvalidInputException(
              "boundary",
              "the programme is unbounded: no multiple of this load makes the body collapse. In"
                  + " plane strain a body bears any pressure that leaves it nowhere to flow"));
    }
    if (result.verdict() == ConeResult.Verdict.INFEASIBLE
        || (result.accuracy() <= ACCEPTABLE && estimate.factor() <= 0)) {
      return Optional.of(
          new InvalidInputException(
              "dead_force",
              "the programme is infeasible: the body collapses under its dead force, with any share"
                  + " of the load"));
    }
    return Optional.empty();
  }

  @Override
  public boolean hasGivenUp() {
    return failures >= 3;
  }

  /** Refuses the problem instead, if the last grid proved that it has no answer. */
  @Override
  public String failure(List<Integer> grid, String advice) {
    if (fault.isPresent()) {
      throw fault.get();
    }
    return "on "
        + Numbers.grid(grid)
        + " nodes the interior-point method stalled short of the optimum; try another method.grid,"
        + " or a smaller method.stretch";
  }
}
