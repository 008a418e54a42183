package org.irbf.problem;

import java.util.ArrayList;
import java.util.List;
import org.irbf.Internal;
import org.irbf.backend.Backend;
import org.irbf.geometry.Point;
import org.irbf.internal.model.Request;
import org.irbf.method.Method;
import org.irbf.method.Progress;
import org.irbf.result.Solution;
import org.irbf.result.Status;
import org.irbf.result.UntrustworthyException;

/**
 * A problem to be solved. Problems are immutable: each setter returns a changed copy, so one can be
 * varied, reused and shared between threads.
 *
 * @param <P> the model's own type
 * @param <S> the type of its solution
 */
public abstract class Problem<P extends Problem<P, S>, S extends Solution> {
  private final Request request;

  /** For irbf's own models. */
  @Internal
  protected Problem(Request request) {
    this.request = request;
  }

  /** The same physics, with another request. */
  @Internal
  protected abstract P with(Request changed);

  /** What has been asked so far. */
  @Internal
  protected final Request request() {
    return request;
  }

  /** With a named number, which formulas can use. */
  public final P parameter(String name, double value) {
    return with(
        new Request(
            request.parameters().with(name, value),
            request.method(),
            request.probes(),
            request.progress()));
  }

  /** Solved by this method. */
  public final P method(Method method) {
    return with(new Request(request.parameters(), method, request.probes(), request.progress()));
  }

  /** Solved to this relative tolerance; see {@link Method#tolerance(double)}. */
  public final P tolerance(double relative) {
    return method(request.method().tolerance(relative));
  }

  /** With one more point at which the fields are reported, and held to the tolerance. */
  public final P probe(double x, double y) {
    List<Point> probes = new ArrayList<>(request.probes());
    probes.add(new Point(x, y));
    return with(
        new Request(
            request.parameters(), request.method(), List.copyOf(probes), request.progress()));
  }

  /** With a listener to the solve's progress. */
  public final P progress(Progress listener) {
    return with(new Request(request.parameters(), request.method(), request.probes(), listener));
  }

  /**
   * Solves it.
   *
   * @throws UntrustworthyException unless the status is {@link Status#CONVERGED}
   * @throws InvalidInputException if the problem is not well posed
   * @throws MachineException if the back end cannot do it
   */
  public final S solve(Backend backend) {
    S solution = attempt(backend);
    if (solution.status() != Status.CONVERGED) {
      throw new UntrustworthyException(solution);
    }
    return solution;
  }

  /**
   * As {@link #solve}, but returns the solution whatever its status, which the caller must check.
   */
  public abstract S attempt(Backend backend);
}
