package org.irbf.levelset;

import static org.irbf.internal.scheme.MethodKey.LAYER_X;
import static org.irbf.internal.scheme.MethodKey.LAYER_Y;
import static org.irbf.internal.scheme.MethodKey.STRETCH;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.irbf.Internal;
import org.irbf.InvalidInputException;
import org.irbf.backend.Backend;
import org.irbf.flow.FlowSolution;
import org.irbf.formula.Formula;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.model.Request;
import org.irbf.internal.scheme.SchemeTable;
import org.irbf.internal.scheme.Schemes;
import org.irbf.internal.text.Numbers;
import org.irbf.internal.text.Spelling;
import org.irbf.method.Analysis;
import org.irbf.method.LinearSolver;
import org.irbf.method.Method;
import org.irbf.problem.Problem;
import org.irbf.result.Solution;
import org.irbf.result.Status;
import org.jspecify.annotations.Nullable;

/**
 * An interface that a flow carries, as the zero contour of a field phi that is negative inside it.
 * The analysis must be transient.
 *
 * <pre>{@code
 * LevelSetSolution run =
 *     LevelSet.on(Rectangle.unit())
 *         .initial("phi", Formula.parse("sqrt((x - 0.5)^2 + (y - 0.7)^2) - 0.15"))
 *         .velocity(Formula.parse("0.5 - y"), Formula.parse("x - 0.5"))
 *         .analysis(Analysis.until(3))
 *         .solve(backend);
 * }</pre>
 */
public final class LevelSet extends Problem<LevelSet, LevelSetSolution> {
  /** The value of {@code model} in a case file. */
  @Internal public static final String MODEL = "level-set";

  /** Its schemes. */
  @Internal
  public static final SchemeTable SCHEMES =
      SchemeTable.of(Schemes.IRBF_LINES.taking(STRETCH, 0).taking(LAYER_X, LAYER_Y));

  private final Rectangle box;
  private final @Nullable Formula initial;
  private final List<Formula> velocity;
  private final @Nullable Problem<?, ? extends FlowSolution> flow;
  private final OptionalDouble interval;

  private LevelSet(
      Request request,
      Rectangle box,
      @Nullable Formula initial,
      List<Formula> velocity,
      @Nullable Problem<?, ? extends FlowSolution> flow,
      OptionalDouble interval) {
    super(request);
    this.box = box;
    this.initial = initial;
    this.velocity = velocity;
    this.flow = flow;
    this.interval = interval;
  }

  /** In a rectangle, with no interface yet. */
  public static LevelSet on(Rectangle box) {
    return new LevelSet(Request.of(MODEL), box, null, List.of(), null, OptionalDouble.empty());
  }

  @Override
  protected LevelSet with(Request changed) {
    return new LevelSet(changed, box, initial, velocity, flow, interval);
  }

  /**
   * With the first {@code phi}, which must be given, and serves best if it is smooth or a signed
   * distance.
   */
  public LevelSet initial(String field, Formula value) {
    Spelling.requireKnown("initial." + field, "field", field, List.of("phi"));
    return new LevelSet(request(), box, value, velocity, flow, interval);
  }

  /** Carried by a uniform velocity. */
  public LevelSet velocity(double alongX, double alongY) {
    return velocity(Formula.of(alongX), Formula.of(alongY));
  }

  /** Carried by this velocity, which may depend on t. */
  public LevelSet velocity(Formula alongX, Formula alongY) {
    return new LevelSet(request(), box, initial, List.of(alongX, alongY), null, interval);
  }

  /**
   * Carried by a steady flow, which is solved first, by its own method, and must cover the
   * rectangle.
   */
  public LevelSet carriedBy(Problem<?, ? extends FlowSolution> carrier) {
    return new LevelSet(request(), box, initial, List.of(), carrier, interval);
  }

  /** With phi made a signed distance again whenever this much time has passed; otherwise never. */
  public LevelSet reinitialise(double every) {
    if (!(every > 0 && Double.isFinite(every))) {
      throw new InvalidInputException(
          "reinitialise", "the time between re-initialisations must be positive");
    }
    return new LevelSet(request(), box, initial, velocity, flow, OptionalDouble.of(every));
  }

  @Override
  public LevelSetSolution attempt(Backend backend) {
    Parameters parameters = request().parameters();
    Analysis analysis = request().analysis();
    if (analysis.kind() != Analysis.Kind.TRANSIENT) {
      throw new InvalidInputException(
          "analysis", "an interface needs a transient analysis, with an end");
    }
    Request request =
        request().withOwnStepping("an interface always takes Runge-Kutta steps of one length");
    Method method = request.method();
    method = method.stretch(request.choose(SCHEMES, box).value(STRETCH, method));
    if (request().start().isPresent()) {
      throw new InvalidInputException("", "an interface cannot start from a saved result");
    }
    if (initial == null) {
      throw new InvalidInputException(
          "initial.phi", "give the first phi, whose zero is the interface");
    }
    Expression phi = parameters.read(initial, "initial.phi");
    List<String> warnings = new ArrayList<>();
    Carrier carrier;
    if (flow != null) {
      FlowSolution solved = flow.progress(request().progress()).attempt(backend);
      solved.warnings().forEach(warning -> warnings.add("the carrying flow: " + warning));
      if (solved.status() != Status.CONVERGED) {
        return withoutInterface(solved, warnings);
      }
      requireFitting(solved);
      carrier = accurateEnough(flow, solved, backend, warnings);
    } else if (velocity.isEmpty()) {
      throw new InvalidInputException(
          "velocity", "give the velocity, or a flow that carries the interface");
    } else {
      carrier =
          Carrier.of(
              parameters.read(velocity.get(0), "velocity"),
              parameters.read(velocity.get(1), "velocity"));
    }
    Advection model = new Advection(box, parameters, phi, carrier, interval);
    return new LevelSetSolution(
        request.with(method.solver(LinearSolver.NONE)).analyse(model, model.grids(method), backend),
        warnings);
  }

  /**
   * Solves the flow again, more finely, if its error would take up much of the interface's
   * tolerance.
   */
  private Carrier accurateEnough(
      Problem<?, ? extends FlowSolution> problem,
      FlowSolution solved,
      Backend backend,
      List<String> warnings) {
    Method method = request().method();
    double allowed =
        method.tolerance().orElse(method.grid().isEmpty() ? Method.DEFAULT_TOLERANCE : 0.05) / 2;
    Carrier carrier = Carrier.of(solved, box);
    double drift = carrier.drift(request().analysis(), box);
    if (drift > allowed) {
      FlowSolution finer =
          problem
              .tolerance(Math.max(1e-10, Carrier.relativeError(solved) * allowed / drift))
              .progress(request().progress())
              .attempt(backend);
      if (finer.status() == Status.CONVERGED) {
        return Carrier.of(finer, box);
      }
      warnings.add(
          "the error of the carrying flow may move the interface by "
              + Numbers.rounded(drift, 2)
              + " of the domain, which is part of its estimated error; give the flow a finer grid,"
              + " or shorten the run");
    }
    return carrier;
  }

  private void requireFitting(FlowSolution solved) {
    if (solved.path().size() > 0) {
      throw new InvalidInputException("", "the flow that carries an interface must be steady");
    }
    if (!(solved.domain() instanceof Rectangle outer
        && outer.contains(box.left(), box.bottom())
        && outer.contains(box.right(), box.top()))) {
      throw new InvalidInputException(
          "domain", "the flow's domain must be a rectangle that covers the interface's");
    }
  }

  private LevelSetSolution withoutInterface(Solution carrier, List<String> warnings) {
    return new LevelSetSolution(
        new Solution(
            new Solution.Answer(
                Status.NOT_CONVERGED,
                box,
                Optional.empty(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                Solution.Findings.NONE),
            new Solution.Account(
                request().subject(),
                carrier.backend(),
                carrier.backendReason(),
                carrier.scheme(),
                carrier.solver(),
                carrier.grid(),
                carrier.residual(),
                carrier.iterations(),
                carrier.refinements(),
                carrier.seconds())),
        warnings);
  }
}
