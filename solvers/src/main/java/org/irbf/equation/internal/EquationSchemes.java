package org.irbf.equation.internal;

import java.util.function.Function;
import org.irbf.InvalidInputException;
import org.irbf.backend.Backend;
import org.irbf.geometry.Interval;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.grid.IntervalGrids;
import org.irbf.internal.grid.TensorGrids;
import org.irbf.internal.model.Request;
import org.irbf.internal.system.Space;
import org.irbf.method.LinearSolver;
import org.irbf.method.Method;
import org.irbf.method.Scheme;
import org.irbf.result.Solution;

/** Chooses the scheme for typed equations, and refuses one that cannot take them. */
public final class EquationSchemes {
  private EquationSchemes() {}

  /**
   * Solves them as asked.
   *
   * @param requests the same request with another method
   */
  public static Solution solve(
      Statement statement, Request request, Function<Method, Request> requests, Backend backend) {
    TypedSystem system = new TypedSystem(statement, request.parameters());
    Method method = request.method();
    Roles roles = Roles.nodal(system, method.order().orElse(1));
    TypedModel model = new TypedModel(system, roles, true);
    int order = system.fields().stream().mapToInt(system::highest).max().orElse(0);
    if (system.domain() instanceof Interval interval) {
      Scheme scheme = TensorGrids.scheme(method, model::isSmooth);
      boolean whole = method.subdomains().stream().allMatch(count -> count == 1);
      boolean nodal =
          whole && roles.isBalanced() && suitsNodalValues(system, roles, scheme, method);
      Method direct =
          whole && method.solver() == LinearSolver.AUTO
              ? method.solver(LinearSolver.DENSE)
              : method;
      return requests
          .apply(direct)
          .solveSteady(
              nodal ? model : new TypedModel(system, Roles.integrated(system), false),
              new IntervalGrids(interval, method, scheme, system.isPeriodic(0), nodal, order),
              backend);
    }
    if (!(system.domain() instanceof Rectangle box)) {
      throw new InvalidInputException(
          "domain.shape", "this model needs an interval or a rectangle without holes");
    }
    return request.solveSteady(
        model,
        new TensorGrids(box, method, model.isSmooth(), system.isPeriodic(0), system.isPeriodic(1)),
        backend);
  }

  /**
   * Integrated expansions are the rule on an interval. Nodal values are better in time, on a ring,
   * and for narrow multiquadrics in second-order boundary value problems.
   */
  private static boolean suitsNodalValues(
      TypedSystem system, Roles roles, Scheme scheme, Method method) {
    if (system.all().anyMatch(Terms::hasTime)) {
      return true;
    }
    if (system.isPeriodic(0)) {
      return roles.spaces().stream().allMatch(space -> space.order() <= 4);
    }
    return scheme == Scheme.IRBF
        && method.width().isEmpty()
        && roles.spaces().stream().allMatch(Space.PLAIN::equals);
  }
}
