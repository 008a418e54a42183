package org.irbf.solid.internal.continuum.plastic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.irbf.InvalidInputException;
import org.irbf.internal.analysis.GridResult;
import org.irbf.internal.analysis.Measurement;
import org.irbf.internal.analysis.Observation;
import org.irbf.internal.analysis.PathFollower.End;
import org.irbf.internal.analysis.RunContext;
import org.irbf.internal.analysis.Study;
import org.irbf.internal.analysis.checkpoint.GridRecords;
import org.irbf.internal.analysis.checkpoint.StateLayout;
import org.irbf.internal.analysis.path.LoadPath;
import org.irbf.internal.analysis.time.Timeline;
import org.irbf.internal.device.Arena;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.model.Request;
import org.irbf.internal.text.Numbers;
import org.irbf.method.Analysis;
import org.irbf.result.Mesh;
import org.irbf.result.Solution;
import org.irbf.result.Table;
import org.irbf.solid.internal.continuum.body.Solid;
import org.irbf.solid.internal.continuum.stress.BlendedFields;
import org.irbf.solid.internal.continuum.stress.Stresses;
import org.irbf.solid.internal.continuum.stress.SupportForces;
import org.irbf.solid.internal.continuum.weakform.SolidGrids;
import org.irbf.solid.internal.continuum.weakform.WeakForm;

/**
 * A plastic body's whole history of loads, on one grid after another. Its steps shorten as the
 * nodes close up, so that the comparison of grids shows their error too.
 */
public final class PlasticStudy implements Study {
  /** On the coarsest grid: the step along a path, and the steps in time and across a jump. */
  private static final double STEP = 0.4;

  private static final int STEPS = 20;
  private static final int LEAP_STEPS = 8;
  private static final int MOST_STEPS = 100_000;

  private final SolidGrids grids;
  private final Request request;
  private final RunContext context;
  private final Analysis analysis;

  /**
   * The timeline of the coarsest grid. It always rises, even where the continuation's parameter
   * falls.
   */
  private final Timeline timeline;

  private List<String> warnings = List.of();
  private Optional<GridResult> remains = Optional.empty();
  private String failure = "";
  private int failures;

  public PlasticStudy(SolidGrids grids, Request request, RunContext context) {
    this.grids = grids;
    this.request = request;
    this.context = context;
    analysis = request.analysis();
    if (analysis.step().isPresent()
        && analysis.end() - analysis.start() > MOST_STEPS * analysis.step().getAsDouble()) {
      throw new InvalidInputException(
          "analysis.step", "plasticity takes at most " + MOST_STEPS + " steps");
    }
    double from = grids.solid().loading().now();
    timeline =
        new Timeline(
            Math.min(from, analysis.end()),
            Math.max(from, analysis.end()),
            steps(grids.ladder().coarsest()),
            grids.features().events());
  }

  @Override
  public Optional<GridResult> solve(List<Integer> grid, Role role) {
    context.log().enter(grid);
    try (Arena arena = new Arena(context.device())) {
      WeakForm form = grids.form(grid, context.device());
      LoadHistory history = new LoadHistory(arena, form, request, timeline);
      LoadPath path = new LoadPath(arena, history, context, records(grid, form));
      double step = STEP / grids.fineness(grid);
      boolean mayPeak = form.solid().material().hardening() <= 0;
      End end = history.startsLoaded() ? path.follow(0, 1, step, mayPeak) : End.ARRIVED;
      boolean begun = end == End.ARRIVED && analysis.kind() != Analysis.Kind.STEADY;
      if (begun) {
        history.begin();
        double from = form.solid().loading().now();
        end =
            isTimed() || history.isAbrupt()
                ? march(path, history, grid)
                : path.follow(from, analysis.end(), step, mayPeak);
      }
      String name = !begun ? "load_factor" : isTimed() ? "t" : analysis.name();
      boolean collapsed = begun && end == End.STOPPED;
      Solution.Findings findings =
          begun || analysis.kind() == Analysis.Kind.STEADY
              ? new Solution.Findings(List.of(), table(name, history), List.of(), List.of())
              : Solution.Findings.NONE;
      GridResult result =
          new GridResult(
              grid, observe(history, name, collapsed), path.distance(), errors -> findings);
      if (end == End.ARRIVED || collapsed) {
        failures = 0;
        return Optional.of(result);
      }
      failures++;
      remains = Optional.of(result);
      failure =
          end == End.STOPPED
              ? "the body collapses at about "
                  + Numbers.rounded(peak(history), 3)
                  + " of its loads. A continuation in the load finds that limit, with its error"
              : "no equilibrium was found beyond "
                  + name
                  + " = "
                  + Numbers.rounded(history.last().parameter(), 4)
                  + ": the body may collapse there, or its strain gather in a band";
      return Optional.empty();
    }
  }

  /**
   * Steps from each event of the loads to the next. A jump is crossed by a linear ramp, during
   * which no time passes.
   */
  private End march(LoadPath path, LoadHistory history, List<Integer> grid) {
    double[] times = history.ontoTurns(timeline.with(steps(grid)).times());
    if (times[0] != history.loading().now()) {
      throw new InvalidInputException(
          "analysis.to",
          "loads that jump or turn back need a parameter that rises; or give them in t, to a"
              + " transient analysis");
    }
    double[] shares = Lattice.between(0, 1, 1 + (int) Math.ceil(LEAP_STEPS * grids.fineness(grid)));
    End end = End.ARRIVED;
    for (int first = 0, last; first < times.length && end == End.ARRIVED; first = last) {
      double moment =
          first + 1 < times.length ? timeline.dataTime(times[first], times[first]) : times[first];
      if (moment != history.loading().now() && history.jumps(history.loading().now(), moment)) {
        history.leapTo(moment);
        end = path.march(shares);
      }
      last = first + 1;
      while (last + 1 < times.length && !timeline.isStop(times[last])) {
        last++;
      }
      if (end == End.ARRIVED && last < times.length) {
        history.march();
        end = path.march(Arrays.copyOfRange(times, first, last + 1));
      }
    }
    return end;
  }

  private GridRecords records(List<Integer> grid, WeakForm form) {
    Mesh mesh = form.space().mesh();
    StateLayout layout =
        new StateLayout(form.size(), List.of("u", "v"), List.of(mesh.x(), mesh.y()));
    boolean rough =
        timeline.isEventful() || grids.isFitted() || grids.resolution(grid).isSmoothing();
    return new GridRecords(context.checkpoints(), grid, layout.orRough(rough));
  }

  private boolean isTimed() {
    return analysis.kind() == Analysis.Kind.TRANSIENT;
  }

  /** A user's step is that of the user's grid, or else of the coarsest. */
  private int steps(List<Integer> grid) {
    double fineness = grids.fineness(grid);
    if (analysis.step().isEmpty() || !isTimed()) {
      // Whole multiples, so that every grid lands on the round times at which loads tend to turn.
      int multiple = 0;
      for (List<Integer> rung : grids.ladder().grids().subList(0, grids.ladder().level(grid) + 1)) {
        multiple = Math.max(multiple + 1, (int) Math.round(1.4 * grids.fineness(rung)));
      }
      return STEPS * multiple;
    }
    double steps =
        Math.ceil((analysis.end() - analysis.start()) / analysis.step().getAsDouble() - 1e-9);
    return (int)
        Math.max(
            1,
            Math.round(
                steps * fineness / grids.ladder().usersGrid().map(grids::fineness).orElse(1.0)));
  }

  /** The value of the parameter that is furthest from its first. */
  private static double peak(LoadHistory history) {
    double first = history.rows().get(0).parameter();
    return Collections.max(
            history.rows(), Comparator.comparingDouble(row -> Math.abs(row.parameter() - first)))
        .parameter();
  }

  private Observation observe(LoadHistory history, String name, boolean collapsed) {
    history.settle();
    WeakForm form = history.form();
    Solid solid = form.solid();
    PlasticFields plastic = new PlasticFields(solid);
    PostProcessor post =
        new PostProcessor(
            solid.region(),
            form.space().mesh(),
            new BlendedFields(
                form, history.state(), Recovery.of(form, plastic.atPoints(history.material()))));
    Stresses.Reported stress = plastic.stresses().report(post, solid, solid.isSingular());
    double yieldStrain = solid.material().yieldStress() / solid.material().young();
    post.extrema(
        post.field("plastic_strain", plastic.plasticStrain(), solid.isSingular(), yieldStrain),
        Measurement.Role.OTHER);
    double highest =
        PostProcessor.largest(history.rows().stream().mapToDouble(LoadHistory.Row::load).toArray());
    double furthest =
        PostProcessor.largest(
            history.rows().stream().mapToDouble(LoadHistory.Row::displacement).toArray());
    post.measure("total_load", history.last().load(), highest, Measurement.Role.MAIN);
    post.measure("total_load_max", highest, highest, Measurement.Role.MAIN);
    post.measure(
        "mean_displacement", history.last().displacement(), furthest, Measurement.Role.MAIN);
    SupportForces.report(
        post,
        history,
        history.state(),
        history.loading(),
        history.factor(),
        Math.max(highest, stress.smallestForce()));
    warnings = new ArrayList<>(SupportForces.loadedPins(history, history.state()));
    if (solid.material().localises() && history.last().plasticStrain() > 0) {
      warnings.add(
          "a softening material without viscosity gathers its strain in bands as thin as the nodes"
              + " allow, so the path beyond the peak depends on the grid");
    }
    if (!collapsed) {
      return request.finish(post);
    }
    double limit = peak(history);
    warnings.add(
        "the body collapses at "
            + name
            + " = "
            + Numbers.rounded(limit, 4)
            + ". The fields show the mechanism, at an arbitrary stage of its motion");
    post.measure(
        "collapse_at",
        limit,
        Math.abs(limit - history.rows().get(0).parameter()),
        Measurement.Role.MAIN);
    return heldToLimitOnly(request.finish(post));
  }

  /** Each grid stops at another stage of a collapse, so only the limit can be compared. */
  private static Observation heldToLimitOnly(Observation all) {
    List<Measurement> measurements = new ArrayList<>();
    double[] signature = new double[all.signature().length];
    Arrays.fill(signature, Double.NaN);
    for (Measurement one : all.measurements()) {
      boolean limit = one.name().equals("collapse_at") || one.name().equals("total_load_max");
      signature[0] = limit ? one.value() : signature[0];
      Measurement.Role role =
          switch (one.role()) {
            case MAIN -> limit ? Measurement.Role.MAIN : Measurement.Role.OTHER;
            case CHECK -> Measurement.Role.HIDDEN;
            default -> one.role();
          };
      measurements.add(new Measurement(one.name(), one.value(), one.scale(), role, one.site()));
    }
    return new Observation(
        all.bounds(),
        all.mesh(),
        all.fields(),
        measurements,
        signature,
        all.walls(),
        all.balances(),
        all.warnings());
  }

  /** With the columns that every path of its kind begins with; stability is not examined. */
  private Table table(String name, LoadHistory history) {
    List<String> names =
        new ArrayList<>(isTimed() ? List.of(name) : List.of(name, "branch", "unstable"));
    names.addAll(List.of("total_load", "mean_displacement", "plastic_strain_max"));
    for (int probe = 1; probe <= request.probes().size(); probe++) {
      names.addAll(List.of("u_probe" + probe, "v_probe" + probe));
    }
    return new Table(
        names,
        history.rows().stream()
            .map(
                row ->
                    Stream.of(
                            isTimed()
                                ? DoubleStream.of(row.parameter())
                                : DoubleStream.of(row.parameter(), 0, Double.NaN),
                            DoubleStream.of(row.load(), row.displacement(), row.plasticStrain()),
                            Arrays.stream(row.probes()))
                        .flatMapToDouble(part -> part)
                        .toArray())
            .toList());
  }

  @Override
  public boolean hasGivenUp() {
    return failures > 1;
  }

  @Override
  public String failure(List<Integer> grid, String advice) {
    return "on " + Numbers.grid(grid) + " nodes " + failure;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public Optional<GridResult> remains() {
    return remains;
  }
}
