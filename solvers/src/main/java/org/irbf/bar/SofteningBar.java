package org.irbf.bar;

import static org.irbf.internal.scheme.MethodKey.STRETCH;

import java.util.Arrays;
import java.util.List;
import org.irbf.Internal;
import org.irbf.InvalidInputException;
import org.irbf.backend.Backend;
import org.irbf.formula.Formula;
import org.irbf.geometry.Interval;
import org.irbf.internal.analysis.GridLadder;
import org.irbf.internal.discretisation.tensor.IntervalGrids;
import org.irbf.internal.discretisation.tensor.TensorGrids;
import org.irbf.internal.feature.Features;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.model.Request;
import org.irbf.internal.scheme.SchemeTable;
import org.irbf.internal.scheme.Schemes;
import org.irbf.internal.system.FamilyLike;
import org.irbf.internal.system.GridFamily;
import org.irbf.internal.text.Spelling;
import org.irbf.method.Analysis;
import org.irbf.method.LinearSolver;
import org.irbf.method.Method;
import org.irbf.method.Stepping;
import org.irbf.problem.Problem;
import org.irbf.result.Solution;
import org.irbf.result.Table;

/**
 * Waves in a bar whose stress rises with the strain up to a strength, and then falls along a
 * straight line to 0. The curve is reversible, and compression is elastic. It takes a transient
 * analysis, and unless told otherwise refines to a tolerance of 2 %.
 *
 * <pre>{@code
 * BarSolution bar =
 *     SofteningBar.on(new Interval(-50, 50))
 *         .strength(1).softening(0.7).radius(5)
 *         .wall("left", End.velocity(-0.85))
 *         .wall("right", End.velocity(0.85))
 *         .analysis(Analysis.until(70))
 *         .solve(backend);
 * }</pre>
 */
public final class SofteningBar extends Problem<SofteningBar, BarSolution> {
  /** The value of {@code model} in a case file. */
  @Internal public static final String MODEL = "softening-bar";

  /** Its schemes. Waves cross the whole bar, so its nodes are evenly spaced by default. */
  @Internal
  public static final SchemeTable SCHEMES =
      SchemeTable.of(
          Schemes.IRBF_NODAL.taking(STRETCH, 0), Schemes.CHEBYSHEV_INTERVAL.byNameOnly());

  private static final double DEFAULT_TOLERANCE = 0.02;
  private static final List<Integer> SIZES = List.of(33, 49, 65, 97, 129, 193, 257, 385, 513);

  private final BarData data;

  private SofteningBar(Request request, BarData data) {
    super(request);
    this.data = data;
  }

  /** An elastic bar at rest, with free ends, whose modulus, density and area are 1. */
  public static SofteningBar on(Interval interval) {
    return new SofteningBar(Request.of(MODEL), BarData.of(interval));
  }

  @Override
  protected SofteningBar with(Request changed) {
    return new SofteningBar(changed, data);
  }

  private SofteningBar with(String key, Formula value) {
    return new SofteningBar(request(), data.with(key, value));
  }

  /** With Young's modulus. */
  public SofteningBar young(double modulus) {
    return young(Formula.of(modulus));
  }

  /** With a Young's modulus that varies along it. */
  public SofteningBar young(Formula modulus) {
    return with("young", modulus);
  }

  /** With its mass per unit volume. */
  public SofteningBar density(double density) {
    return density(Formula.of(density));
  }

  /** With a density that varies along it. */
  public SofteningBar density(Formula density) {
    return with("density", density);
  }

  /** With the stress at which it starts to soften. */
  public SofteningBar strength(double stress) {
    return strength(Formula.of(stress));
  }

  /** With a strength that varies along it, as at a flaw. */
  public SofteningBar strength(Formula stress) {
    return with("strength", stress);
  }

  /** With the positive rate at which the stress falls with the strain, past the strength. */
  public SofteningBar softening(double modulus) {
    return softening(Formula.of(modulus));
  }

  /** With a softening modulus that varies along it. */
  public SofteningBar softening(Formula modulus) {
    return with("softening", modulus);
  }

  /** With a cross-section that varies along it; a parsed formula. */
  public SofteningBar area(Formula area) {
    return with("area", area);
  }

  /** With a uniform force per unit volume. */
  public SofteningBar force(double force) {
    return force(Formula.of(force));
  }

  /** With a force per unit volume, in x and t. */
  public SofteningBar force(Formula force) {
    return with("force", force);
  }

  /** Non-local: it softens with the mean strain within this distance. 0 is the local model. */
  public SofteningBar radius(double distance) {
    return new SofteningBar(request(), data.withRadius(distance));
  }

  /** With what is given at {@code left}, at {@code right}, or at {@code all} that are not named. */
  public SofteningBar wall(String name, End end) {
    return new SofteningBar(request(), data.withEnd(name, end));
  }

  /** With its displacement {@code u} or its velocity {@code v} at the start; otherwise 0. */
  public SofteningBar initial(String field, Formula value) {
    Spelling.requireKnown("initial." + field, "field", field, List.of("u", "v"));
    return with("initial." + field, value);
  }

  @Override
  public BarSolution attempt(Backend backend) {
    if (request().analysis().kind() != Analysis.Kind.TRANSIENT) {
      throw new InvalidInputException(
          "analysis.kind",
          "a bar takes a transient analysis: give kind = \"transient\" and its end");
    }
    Method method = method();
    Parameters parameters = request().parameters().under(stepped(request().analysis(), method));
    Solution solution =
        request()
            .with(method)
            .with(parameters)
            .analyse(new BarModel(data, parameters), grids(method), backend);
    return new BarSolution(solution, warnings(solution));
  }

  /** The method, with the defaults of a bar. */
  private Method method() {
    Method method = request().withDefaultTolerance(DEFAULT_TOLERANCE).method();
    method = method.stretch(request().choose(SCHEMES, data.interval()).value(STRETCH, method));
    return method.solver() == LinearSolver.AUTO ? method.solver(LinearSolver.DENSE) : method;
  }

  /** Steps need not follow a front more closely than the grid does. */
  private static Analysis stepped(Analysis analysis, Method method) {
    if (analysis.step().isPresent()
        || analysis.stepTolerance().isPresent()
        || analysis.stepping().orElse(Stepping.BDF) != Stepping.BDF) {
      return analysis;
    }
    // In refinement this is the first grid's, and each further grid tightens it.
    return analysis.stepTolerance(
        (method.grid().isEmpty() ? 0.2 : 0.005)
            * Math.max(1e-10, method.tolerance().orElse(DEFAULT_TOLERANCE)));
  }

  private GridFamily grids(Method method) {
    GridFamily lines =
        new IntervalGrids(
            data.interval(),
            method,
            TensorGrids.scheme(method, () -> false),
            false,
            true,
            2,
            false,
            Features.NONE);
    return new FamilyLike(lines) {
      @Override
      public GridLadder ladder() {
        return method.grid().isEmpty() ? refinements() : lines.ladder();
      }

      /** Fronts and bands are rough on every grid, so roughness says nothing of any one. */
      @Override
      public double largestAlternation() {
        return Double.POSITIVE_INFINITY;
      }
    };
  }

  /** From the first grid with three spacings to the radius, but never fewer than four grids. */
  private GridLadder refinements() {
    return GridLadder.refining(SIZES.stream().map(List::of).toList())
        .skippingWhile(
            grid -> data.radius() > 0 && (grid.get(0) - 1) * data.radius() < 3 * data.length(), 4);
  }

  private List<String> warnings(Solution solution) {
    Table path = solution.path();
    if (!path.names().contains(BarModel.OVERSTRAIN)
        || Arrays.stream(path.column(BarModel.OVERSTRAIN)).noneMatch(ratio -> ratio > 1)) {
      return List.of();
    }
    if (data.radius() == 0) {
      return List.of(
          "the bar has softened, which makes the local model ill-posed: a band is as narrow as the"
              + " grid lets it be, so its strain does not converge. Give a radius for the non-local"
              + " model");
    }
    return data.radius() < 2 * data.length() / (solution.grid().get(0) - 1)
        ? List.of(
            "the radius spans less than two node spacings, so the grid and not the material sets"
                + " the width of a band")
        : List.of();
  }
}
