package org.irbf.internal.analysis.path;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.internal.analysis.DynamicProblem;
import org.irbf.internal.analysis.GridResult;
import org.irbf.internal.analysis.Measurement;
import org.irbf.internal.analysis.Observation;
import org.irbf.internal.analysis.PathPoint;
import org.irbf.internal.analysis.RunContext;
import org.irbf.internal.analysis.Study;
import org.irbf.internal.analysis.checkpoint.GridRecords;
import org.irbf.internal.analysis.eigen.Eigenpair;
import org.irbf.internal.analysis.eigen.ModeShapes;
import org.irbf.internal.analysis.eigen.Spectrum;
import org.irbf.internal.analysis.refinement.HistoryColumns;
import org.irbf.internal.analysis.steady.SteadyStudy;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.text.Numbers;
import org.irbf.method.Analysis;
import org.irbf.result.Event;
import org.irbf.result.Solution;

/** A path of steady states on each grid, with its events. The answer is the state at its end. */
public final class ContinuationStudy<S> implements Study {
  /**
   * Where the user fixed the grid, a path goes on until it is this much rougher than is trusted.
   */
  private static final double ROUGHEST = 30;

  private static final int SIGNATURE_EVENTS = 8;

  /**
   * On more unknowns, a grid that only checks the user's follows the mode of an onset, and seeks no
   * others.
   */
  private static final int LARGE = 10_000;

  private final DynamicProblem<S> problem;
  private final RunContext context;
  private final Analysis analysis;
  private final double from;
  private final boolean moves;
  private final SteadyStudy<S> steady;
  private final Spectrum spectrum;
  private List<String> warnings = List.of();
  private double reached = Double.NaN;
  private int stalls;

  /** The last grid's only event, if that is the Hopf point where stability is lost. */
  private Optional<Onset<S>> onset = Optional.empty();

  private record Onset<S>(double frequency, S mode) {}

  /** The physical bound that the last point broke, if it broke one. */
  private String violation = "";

  /**
   * From this value of the parameter.
   *
   * @param moves whether the equations' time derivatives are real, and not made up to show branch
   *     points
   */
  public ContinuationStudy(
      DynamicProblem<S> problem,
      RunContext context,
      Analysis analysis,
      double from,
      boolean moves) {
    this.problem = problem;
    this.context = context;
    this.analysis = analysis;
    this.from = from;
    this.moves = moves;
    steady = new SteadyStudy<>(problem, context);
    spectrum = new Spectrum(context, Spectrum.Target.GROWTH, problem.timeScale());
  }

  @Override
  public Optional<GridResult> solve(List<Integer> grid, Role role) {
    context.log().enter(grid);
    try (Arena arena = new Arena(context.device())) {
      DynamicProblem.DynamicStage<S> stage = problem.open(grid, arena);
      Matrix x = arena.vector(stage.system().size());
      if (steady.find(arena, stage, x, role, SteadyStudy.Accuracy.MATCHED).isEmpty()) {
        return Optional.empty();
      }
      Diagram diagram =
          new Diagram(
              arena,
              stage,
              new HistoryColumns(
                  stage.observeBriefly(x), List.of(analysis.name(), "branch", "unstable")),
              role.mustAnswer() ? ROUGHEST : 1,
              role == Role.CHECK && x.rows() > LARGE
                  ? watched(arena, stage.disturbances())
                  : List.of());
      return diagram.draw(grid, x);
    }
  }

  private List<Eigenpair> watched(Arena arena, DynamicProblem.DynamicStage<S> stage) {
    if (onset.isEmpty()) {
      return List.of();
    }
    Matrix mode = arena.vector(stage.system().size());
    stage.restore(onset.get().mode(), mode);
    return List.of(
        new Eigenpair(
            0, onset.get().frequency(), 0, arena.device().download(mode), new double[mode.rows()]));
  }

  @Override
  public boolean hasGivenUp() {
    return stalls >= 3 || steady.hasGivenUp();
  }

  @Override
  public String failure(List<Integer> grid, String advice) {
    return Double.isNaN(reached)
        ? steady.failure(grid, advice)
        : "on "
            + Numbers.grid(grid)
            + " nodes the path could not be followed beyond "
            + describe(reached)
            + ": "
            + violation
            + advice;
  }

  private String describe(double parameter) {
    return analysis.name() + " = " + Numbers.rounded(parameter, 7);
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(steady.warnings().stream(), warnings.stream()).toList();
  }

  /** The branches on one grid. */
  private final class Diagram {
    private final DynamicProblem.DynamicStage<S> stage;
    private final Arclength arclength;
    private final GridRecords records;
    private final ModeShapes shapes;
    private final HistoryColumns columns;
    private final double roughest;
    private final List<Eigenpair> watched;
    private final List<double[]> rows = new ArrayList<>();
    private final List<EventFinder.Located> events = new ArrayList<>();
    private final List<Integer> eventRows = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    Diagram(
        Arena arena,
        DynamicProblem.DynamicStage<S> stage,
        HistoryColumns columns,
        double roughest,
        List<Eigenpair> watched) {
      this.watched = watched;
      this.stage = stage;
      this.columns = columns;
      this.roughest = roughest;
      arclength =
          new Arclength(
              arena,
              stage.system(),
              context,
              Arclength.Corrector.exact(context),
              from,
              analysis.end());
      shapes = new ModeShapes(arena, stage.disturbances());
      records = problem.records(context, context.log().grid(), stage);
    }

    /** From the steady state x at the first value of the parameter. */
    Optional<GridResult> draw(List<Integer> grid, Matrix x) {
      List<PathPoint> points =
          arclength.trace(records, 1, () -> arclength.first(x), this::isUntrusted);
      if (points.isEmpty()) {
        return Optional.empty();
      }
      PathPoint first = points.get(0);
      PathPoint last = points.get(points.size() - 1);
      if (!isFinished(points)
          && points.stream().allMatch(point -> point.slope() * first.slope() > 0)) {
        stalls =
            Math.abs(last.parameter() - reached) <= 1e-3 * Math.abs(analysis.end() - from)
                    && points.size() > 1
                ? stalls + 1
                : 0;
        reached = last.parameter();
        return Optional.empty();
      }
      stalls = 0;
      add(points, 1);
      if (analysis.isSwitching()) {
        points = switchBranch(points);
      }
      PathPoint answer = points.get(points.size() - 1);
      if (!isFinished(points) && !events.isEmpty()) {
        notes.add(
            "the path ends at "
                + describe(answer.parameter())
                + ", beyond which this grid cannot follow it; the fields are those of the last"
                + " event, and the path's last rows are the least accurate");
        answer = events.get(events.size() - 1).point();
      } else if (Math.abs(answer.parameter() - from)
          < Math.abs(answer.parameter() - analysis.end())) {
        notes.add(
            "the path turns back before "
                + describe(analysis.end())
                + "; the fields are those of its return to "
                + describe(from));
      }
      warnings = notes;
      return Optional.of(report(grid, answer));
    }

    private boolean isUntrusted(Matrix state) {
      violation = stage.boundViolation(state).map(cause -> cause + "; ").orElse("");
      return !violation.isEmpty() || stage.roughness(state) > roughest;
    }

    private boolean isFinished(List<PathPoint> points) {
      return points.size() > 1 && arclength.isAtEnd(points.get(points.size() - 1));
    }

    private List<PathPoint> switchBranch(List<PathPoint> points) {
      for (EventFinder.Located event : events) {
        Eigenpair pair = event.pair();
        if (event.kind() == Event.Kind.BRANCH && pair != null) {
          double[] mode = context.device().download(shapes.normalised(pair).get(0));
          double[] heading = points.get(event.after()).tangent();
          List<PathPoint> branch =
              arclength.trace(
                  records,
                  2,
                  () -> arclength.branchOff(event.point(), heading, mode),
                  this::isUntrusted);
          if (!branch.isEmpty()) {
            add(branch, 2);
            return branch;
          }
          break;
        }
      }
      notes.add("no other branch was found to switch to, so the fields are those of the first");
      return points;
    }

    private void add(List<PathPoint> points, int branch) {
      EventFinder finder =
          new EventFinder(
              arclength,
              stage,
              new PathFindings(records, spectrum, stage, branch),
              context.innerAccuracy(),
              points,
              watched,
              problem.hasDiscreteSpectrum());
      List<EventFinder.Located> located = finder.events();
      onset = Optional.empty();
      if (branch == 1
          && located.size() == 1
          && located.get(0).kind() == Event.Kind.HOPF
          && Math.min(finder.unstable(0), finder.unstable(points.size() - 1)) == 0) {
        Eigenpair pair = Objects.requireNonNull(located.get(0).pair());
        onset =
            Optional.of(
                new Onset<>(pair.imaginary(), stage.disturbances().solution(pair.realPart())));
      }
      for (int k = 0; k < points.size(); k++) {
        addRow(points.get(k), branch, finder.unstable(k));
        for (EventFinder.Located event : located) {
          if (event.after() == k && (moves || event.kind() != Event.Kind.HOPF)) {
            events.add(event);
            eventRows.add(rows.size());
            addRow(event.point(), branch, Math.min(finder.unstable(k), finder.unstable(k + 1)));
          }
        }
      }
      if (IntStream.range(0, points.size()).anyMatch(k -> Double.isNaN(finder.unstable(k)))) {
        notes.add(
            "on parts of branch "
                + branch
                + " there are no eigenvalues to go by, so only folds are detected there");
      }
    }

    private void addRow(PathPoint point, int branch, double unstable) {
      rows.add(
          columns.row(
              stage.observeBriefly(arclength.load(point)),
              point.parameter(),
              branch,
              moves ? unstable : Double.NaN));
    }

    private GridResult report(List<Integer> grid, PathPoint answer) {
      List<Measurement> values = new ArrayList<>();
      values.add(
          new Measurement(
              "number of events", events.size(), 1, Measurement.Role.CHECK, Optional.empty()));
      double[] signature = new double[SIGNATURE_EVENTS];
      double distance = Double.isNaN(answer.distance()) ? 0 : answer.distance();
      for (int k = 0; k < events.size(); k++) {
        EventFinder.Located event = events.get(k);
        double parameter = event.point().parameter();
        double scale = Math.max(Math.abs(parameter), 0.01 * Math.abs(analysis.end() - from));
        values.add(
            new Measurement(name(k), parameter, scale, Measurement.Role.MAIN, Optional.empty()));
        if (event.kind() == Event.Kind.HOPF) {
          values.add(
              new Measurement(
                  name(k) + "_frequency",
                  frequency(event),
                  frequency(event),
                  Measurement.Role.OTHER,
                  Optional.empty()));
        }
        signature[k % SIGNATURE_EVENTS] +=
            parameter / Math.max(Math.abs(from), Math.abs(analysis.end()));
        distance = Math.max(distance, event.uncertainty() / scale);
      }
      Observation observation =
          stage.observe(arclength.load(answer)).with(List.of(), values, signature);
      return new GridResult(grid, observation, distance, this::findings);
    }

    private double frequency(EventFinder.Located event) {
      Eigenpair pair = event.pair();
      return pair == null ? 0 : pair.imaginary();
    }

    /** Its kind, and its number among those of that kind. */
    private String name(int index) {
      Event.Kind kind = events.get(index).kind();
      return kind.label()
          + "_"
          + events.subList(0, index + 1).stream().filter(event -> event.kind() == kind).count();
    }

    private Solution.Findings findings(ToDoubleFunction<String> errors) {
      List<Event> judged = new ArrayList<>();
      for (int k = 0; k < events.size(); k++) {
        EventFinder.Located event = events.get(k);
        judged.add(
            new Event(
                event.kind(),
                event.point().parameter(),
                errors.applyAsDouble(name(k)),
                frequency(event),
                eventRows.get(k)));
      }
      return new Solution.Findings(List.of(), columns.table(rows), List.of(), List.copyOf(judged));
    }
  }
}
