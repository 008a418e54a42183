package org.irbf.solid.internal.continuum;

import static org.irbf.InvalidInputException.refuseIf;

import java.util.List;
import org.irbf.backend.Backend;
import org.irbf.internal.model.Request;
import org.irbf.method.Analysis;
import org.irbf.method.LinearSolver;
import org.irbf.method.Method;
import org.irbf.method.Scheme;
import org.irbf.method.Stepping;
import org.irbf.result.Solution;

/** Chooses the scheme for a solid, and refuses one that cannot take it. */
public final class SolidSchemes {
  /** The front of a plastic zone is a kink, past which four digits would take hours. */
  private static final double PLASTIC_TOLERANCE = 0.01;

  private SolidSchemes() {}

  /** Solves an elastic body as asked. */
  public static Solution elastic(SolidData data, Request request, Backend backend) {
    refuseIf(
        request.analysis().kind() != Analysis.Kind.STEADY,
        "analysis.kind",
        "elasticity has a steady analysis only");
    Solid solid = new Solid(data, request.parameters());
    Scheme scheme = request.method().scheme().orElse(Scheme.GALERKIN);
    return scheme == Scheme.GALERKIN
        ? galerkin(solid, request, backend)
        : collocation(solid, scheme, request, backend);
  }

  private static Solution collocation(
      Solid solid, Scheme scheme, Request request, Backend backend) {
    Method method = request.method();
    refuseIf(
        scheme != Scheme.MOVING && scheme != Scheme.IRBF,
        "method.scheme",
        "elasticity takes the schemes galerkin, moving and irbf");
    refuseIf(!solid.slits().isEmpty(), "cracks", "only the galerkin scheme takes cracks");
    refuseIf(!solid.data().pins().isEmpty(), "pins", "only the galerkin scheme takes pins");
    requirePlain(method, scheme);
    refuseIf(
        scheme == Scheme.MOVING && method.stretch().orElse(0) != 0,
        "method.stretch",
        "the moving scheme takes no stretch");
    FirstOrderScheme grids = new FirstOrderScheme(solid, method, scheme);
    List<String> warnings =
        solid.isSingular()
            ? List.of(
                "the stress may be unbounded at a corner or where a wall's data jump, which slows"
                    + " collocation down; the galerkin scheme is made for that")
            : List.of();
    return request.analyse(
        grids,
        context -> new ElasticStudy(grids, request, context),
        new Request.Plan(
            solid.region(), scheme, LinearSolver.KRYLOV, grids.typicalUnknowns(), warnings),
        backend);
  }

  /** Solves a plastic body as asked. */
  public static Solution plastic(SolidData data, Request request, Backend backend) {
    Analysis analysis = request.analysis();
    Analysis.Kind kind = analysis.kind();
    refuseIf(
        data.material().isElastic(), "yield_stress", "the material's 'yield_stress' is missing");
    refuseIf(
        kind == Analysis.Kind.MODES || kind == Analysis.Kind.STABILITY,
        "analysis.kind",
        "plasticity has the analyses steady, continuation and transient");
    refuseIf(
        data.material().viscosity() > 0 && kind != Analysis.Kind.TRANSIENT,
        "viscosity",
        "a viscous material needs a transient analysis, with its loads as formulas in t");
    refuseIf(
        analysis.stepping() != Stepping.BDF
            || analysis.stepTolerance().isPresent()
            || analysis.isSwitching(),
        "analysis",
        "plasticity takes no stepping, step_tolerance or branch");
    Solid solid = new Solid(data, request.parameters());
    if (kind == Analysis.Kind.CONTINUATION) {
      refuseIf(
          !solid.loading().varies(),
          "analysis.parameter",
          "no load or support depends on '" + analysis.name() + "'");
      refuseIf(
          analysis.end() == solid.loading().now(),
          "analysis.to",
          "the continuation starts at the value in [parameters], so it must go to another");
    }
    Method method = request.method();
    refuseIf(
        method.scheme().orElse(Scheme.GALERKIN) != Scheme.GALERKIN,
        "method.scheme",
        "plasticity takes the galerkin scheme only");
    return galerkin(solid, request.withDefaultTolerance(PLASTIC_TOLERANCE), backend);
  }

  private static Solution galerkin(Solid solid, Request request, Backend backend) {
    Method method = request.method();
    requirePlain(method, Scheme.GALERKIN);
    SolidGrids grids = new SolidGrids(solid, method);

    return request.analyse(
        grids,
        context ->
            solid.material().isElastic()
                ? new ElasticStudy(ElasticStudy.galerkin(grids), request, context)
                : new PlasticStudy(grids, request, context),
        new Request.Plan(
            solid.region(),
            Scheme.GALERKIN,
            LinearSolver.KRYLOV,
            grids.typicalUnknowns(),
            grids.warnings()),
        backend);
  }

  private static void requirePlain(Method method, Scheme scheme) {
    refuseIf(method.solver().isDense(), "method.solver", "a solid takes the sparse solver only");
    refuseIf(
        method.order().isPresent() && scheme != Scheme.IRBF,
        "method.order",
        "only the irbf scheme takes an order");
    method.refuse("a solid", "subdomains", "layer_x", "layer_y");
    refuseIf(
        !method.nodes().isEmpty() && !method.grid().isEmpty(),
        "method.grid",
        "give the nodes or a grid, not both");
  }
}
