package org.irbf.equation.internal;

import static org.irbf.internal.scheme.MethodKey.GRID;
import static org.irbf.internal.scheme.MethodKey.ORDER;
import static org.irbf.internal.scheme.MethodKey.SOLVER;
import static org.irbf.internal.scheme.MethodKey.STRETCH;
import static org.irbf.internal.scheme.MethodKey.SUBDOMAINS;
import static org.irbf.internal.scheme.MethodKey.WIDTH;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.irbf.backend.Backend;
import org.irbf.internal.discretisation.subdomain.FittedTiles;
import org.irbf.internal.model.Request;
import org.irbf.internal.model.WeakModel;
import org.irbf.internal.scheme.DomainKind;
import org.irbf.internal.scheme.SchemeDescriptor;
import org.irbf.internal.scheme.SchemeTable;
import org.irbf.internal.scheme.Schemes;
import org.irbf.internal.system.WeakFamily;
import org.irbf.method.Analysis;
import org.irbf.method.LinearSolver;
import org.irbf.method.Method;
import org.irbf.method.Scheme;
import org.irbf.result.Solution;
import org.irbf.result.Status;

/** The schemes for typed equations, and when each is used. */
public final class EquationSchemes {
  private static final String ORDERS =
      "from the order of the equations, which is the default, to 12";
  private static final String NODAL = "with nodal values";
  private static final String EXPANDED = "with expansions";

  /** In order of preference. Where a row has two schemes, the smoothness of the data decides. */
  private static final List<Row> ROWS =
      List.of(
          new Row(
              TypedLayouts::suitsNodalValues,
              TypedLayouts::nodalValues,
              Schemes.CHEBYSHEV_INTERVAL
                  .as(Scheme.CHEBYSHEV, NODAL)
                  .taking(SUBDOMAINS)
                  .taking(ORDER, ORDERS),
              Schemes.IRBF_NODAL.as(Scheme.IRBF, NODAL).taking(SUBDOMAINS).taking(ORDER, ORDERS)),
          new Row(
              TypedLayouts::expansions,
              Schemes.CHEBYSHEV_INTERVAL.as(Scheme.CHEBYSHEV, EXPANDED).taking(SUBDOMAINS),
              Schemes.IRBF_EXPANDED.as(Scheme.IRBF, EXPANDED).taking(SUBDOMAINS)),
          new Row(
              TypedLayouts::suitsTensorGrids,
              TypedLayouts::tensorGrids,
              Schemes.CHEBYSHEV_TENSOR.taking(ORDER, ORDERS),
              Schemes.IRBF_TENSOR.taking(ORDER, ORDERS)),
          new Row(
              TypedLayouts::suitsSubdomains,
              TypedLayouts::subdomains,
              Schemes.CHEBYSHEV_SUBDOMAINS,
              Schemes.IRBF_SUBDOMAINS),
          new Row(
              TypedLayouts::cutGrids,
              Schemes.IRBF_CUT.on(DomainKind.RECTANGLE, DomainKind.RECTILINEAR, DomainKind.CURVED)),
          new Row(
              TypedLayouts::scatteredNodes,
              Schemes.MOVING,
              Schemes.MOVING.as(Scheme.MESHFREE, "").byNameOnly()),
          new Row(
              TypedLayouts::galerkin,
              galerkin(
                      SchemeDescriptor.of(Scheme.GALERKIN, "on an interval", DomainKind.INTERVAL),
                      Schemes.IRBF_NODAL)
                  .taking(SUBDOMAINS),
              galerkin(
                  SchemeDescriptor.of(Scheme.GALERKIN, "on a rectangle", DomainKind.RECTANGLE),
                  Schemes.IRBF_TENSOR)),
          new Row(TypedLayouts::leastSquares, Schemes.LEAST_SQUARES),
          new Row(TypedLayouts::inBox, Schemes.CHEBYSHEV_BOX, Schemes.IRBF_BOX));

  /** All of them. */
  public static final SchemeTable TABLE =
      new SchemeTable(ROWS.stream().flatMap(row -> row.schemes().stream()).toList());

  /**
   * Schemes that share a layout.
   *
   * @param suits whether it is to be preferred to the later rows that take the same keys
   */
  private record Row(
      Predicate<TypedLayouts> suits,
      Function<TypedLayouts, TypedLayouts.Layout> layout,
      List<SchemeDescriptor> schemes) {
    Row(
        Predicate<TypedLayouts> suits,
        Function<TypedLayouts, TypedLayouts.Layout> layout,
        SchemeDescriptor... schemes) {
      this(suits, layout, List.of(schemes));
    }

    Row(Function<TypedLayouts, TypedLayouts.Layout> layout, SchemeDescriptor... schemes) {
      this(any -> true, layout, schemes);
    }
  }

  private EquationSchemes() {}

  /** Galerkin's scheme, with the nodes and the basis of a collocation scheme. */
  private static SchemeDescriptor galerkin(SchemeDescriptor scheme, SchemeDescriptor collocation) {
    return scheme
        .steady()
        .byNameOnly()
        .taking(GRID, SOLVER)
        .taking(ORDER, ORDERS)
        .taking(STRETCH, collocation.value(STRETCH, Method.automatic()))
        .taking(WIDTH, collocation.value(WIDTH, Method.automatic()));
  }

  private static Row rowOf(SchemeDescriptor scheme) {
    return ROWS.stream().filter(row -> row.schemes().contains(scheme)).findFirst().orElseThrow();
  }

  /** Solves them as asked. */
  public static Solution solve(Statement statement, Request asked, Backend backend) {
    TypedSystem system = new TypedSystem(statement, asked.parameters());
    boolean steady = asked.analysis().kind() == Analysis.Kind.STEADY;
    if (steady) {
      Uniqueness.requireLevels(system);
    }
    Method method = asked.method();
    List<SchemeDescriptor> candidates =
        TABLE.candidates(method, DomainKind.of(system.domain()), asked.analysis().kind());
    TypedLayouts layouts = new TypedLayouts(system, method, asked.analysis().kind());
    SchemeDescriptor scheme =
        candidates.stream()
            .filter(one -> rowOf(one).suits().test(layouts))
            .findFirst()
            .orElse(candidates.get(0));
    TypedLayouts.Layout layout = rowOf(scheme).layout().apply(layouts);
    system.continuity().requireFollowedBy(layout.family(), system);
    if (method.solver() == LinearSolver.AUTO) {
      method = method.solver(layout.solver());
    }
    Request request = asked.warningOf(scheme).with(method);
    TypedModel model = layout.models().apply(system);
    Solution solution;
    if (scheme.scheme() == Scheme.LEAST_SQUARES) {
      solution = FittedTiles.solve(model, request, backend);
    } else if (layout.family() instanceof WeakFamily weak) {
      solution = WeakModel.solve(model, weak, request, backend);
    } else {
      solution = request.analyse(model, layout.family(), backend);
    }
    if (steady
        && system.all().allMatch(Terms::isLinear)
        && !Uniqueness.isEvident(system, solution)
        // On rough data a grid can fail for other reasons, and the run has then said so.
        && (solution.status() == Status.CONVERGED || !system.features().isRough())) {
      Uniqueness.requireConsistent(system, solution);
      Uniqueness.requireRegular(
          layout.models().apply(system.probed()),
          layout.family(),
          solution.grid(),
          request,
          backend);
    }
    return solution;
  }
}
