package org.irbf.equation;

import java.util.List;
import org.irbf.Internal;
import org.irbf.backend.Backend;
import org.irbf.equation.internal.EquationSchemes;
import org.irbf.equation.internal.Statement;
import org.irbf.formula.Formula;
import org.irbf.geometry.Domain;
import org.irbf.internal.model.Request;
import org.irbf.problem.Problem;
import org.irbf.result.Solution;

/**
 * A system of differential equations on an interval, in the plane or in a box, written as on paper.
 * It may be nonlinear and have variable coefficients; its Jacobian is derived.
 *
 * <pre>{@code
 * Solution solution =
 *     Equation.on(Rectangle.unit())
 *         .fields("u")
 *         .equation("lap(u) + k * exp(u) = 0")
 *         .define("k", Formula.of((x, y) -> 1 + x * y))
 *         .wall("all", "u = 0")
 *         .wall("top", "u_n + 2 * u = 0")
 *         .solve(backend);
 * }</pre>
 */
public final class Equation extends Problem<Equation, Solution> {
  /** The value of {@code model} in a case file. */
  @Internal public static final String MODEL = "equation";

  private final Statement statement;

  private Equation(Request request, Statement statement) {
    super(request);
    this.statement = statement;
  }

  /** With no fields or equations yet. */
  public static Equation on(Domain domain) {
    return new Equation(Request.of(MODEL), Statement.empty(domain));
  }

  @Override
  protected Equation with(Request changed) {
    return new Equation(changed, statement);
  }

  /** With these unknown fields. The derivatives of u are then u_x, u_xxy, u_t and so on. */
  public Equation fields(String... names) {
    return new Equation(request(), statement.withFields(List.of(names)));
  }

  /**
   * With one more equation, which may use dx(), dy(), lap() and in a box dz(). There must be one
   * for each field.
   */
  public Equation equation(String text) {
    return new Equation(request(), statement.withEquation(text));
  }

  /**
   * With a name for a coefficient. A parsed formula may use the fields and other definitions; a
   * Java function cannot stand inside dx(), dy() or lap().
   */
  public Equation define(String name, Formula meaning) {
    return new Equation(request(), statement.withDefinition(name, meaning));
  }

  /**
   * With the conditions on a wall, on {@code outer}, or on {@code all} that are not named. They may
   * use u_n, the derivative along the outward normal (n_x, n_y, and in a box n_z). The one
   * condition {@code periodic} joins a wall to the opposite one.
   */
  public Equation wall(String name, String... conditions) {
    return new Equation(request(), statement.withWall(name, List.of(conditions)));
  }

  /** With a field's first guess, or its start in time. */
  public Equation initial(String field, Formula value) {
    return new Equation(request(), statement.withInitial(field, value));
  }

  @Override
  public Solution attempt(Backend backend) {
    return EquationSchemes.solve(statement, request(), backend);
  }
}
