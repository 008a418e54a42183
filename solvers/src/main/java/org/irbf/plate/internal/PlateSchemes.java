package org.irbf.plate.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.irbf.InvalidInputException;
import org.irbf.backend.Backend;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.device.Arena;
import org.irbf.internal.discretisation.cut.CutGrids;
import org.irbf.internal.discretisation.integral.IntegralScheme;
import org.irbf.internal.discretisation.integral.LinearScheme;
import org.irbf.internal.discretisation.tensor.TensorGrids;
import org.irbf.internal.feature.Datum;
import org.irbf.internal.feature.Features;
import org.irbf.internal.model.Request;
import org.irbf.method.Analysis;
import org.irbf.method.Method;
import org.irbf.method.Scheme;
import org.irbf.result.Solution;

/** Chooses the scheme for a plate, and refuses one that cannot take it. */
public final class PlateSchemes {
  /** The orders that each scheme offers, its default first. */
  private static final Map<Scheme, List<Integer>> ORDERS =
      Map.of(
          Scheme.CHEBYSHEV, List.of(2, 4),
          Scheme.IRBF, List.of(2, 4),
          Scheme.COMPACT, List.of(6, 4, 8),
          Scheme.BIE, List.of(2),
          Scheme.BIE_DOMAIN, List.of(4, 2));

  private PlateSchemes() {}

  /** Solves the plate as asked. */
  public static Solution solve(Plate plate, Request request, Backend backend) {
    Method method = request.method();
    boolean steady = request.analysis().kind() == Analysis.Kind.STEADY;
    if (!(plate.region() instanceof Rectangle)
        && method.scheme().orElse(steady && !needsGrid(plate, method) ? Scheme.BIE : Scheme.IRBF)
            == Scheme.IRBF) {
      return request.analyse(
          new PlateEquations(plate),
          new CutGrids(plate.region(), method, plate.features()),
          backend);
    }
    Scheme scheme = Scheme.BIE;
    if (!IntegralScheme.isChosen(plate.region(), method)) {
      PlateEquations model = new PlateEquations(plate);
      scheme = method.scheme().orElse(Scheme.CHEBYSHEV);
      if ((scheme == Scheme.CHEBYSHEV || scheme == Scheme.IRBF) && order(scheme, method) == 2) {
        return request.analyse(
            model,
            new TensorGrids(
                plate.region().bounds(),
                method,
                TensorGrids.breaksFor(plate.features(), plate.region().bounds())
                    || model.isSmooth(),
                plate.features()),
            backend);
      }
    }
    requireFit(plate, scheme, method);
    return new DensePlate(plate, request, scheme).solve(backend, plate.warnings());
  }

  /** A load that jumps or is narrow needs more nodes inside than a dense scheme can afford. */
  private static boolean needsGrid(Plate plate, Method method) {
    Features load = plate.features();
    return method.grid().isEmpty()
        && method.order().isEmpty()
        && (load.edges().stream()
                .anyMatch(edge -> edge.jump() && edge.datum().kind() == Datum.Kind.INSIDE)
            || load.narrows().stream()
                .anyMatch(
                    narrow ->
                        narrow.key().equals("load")
                            && narrow.length() < 0.1 * plate.region().outline().size()));
  }

  private static int order(Scheme scheme, Method method) {
    List<Integer> orders = ORDERS.get(scheme);
    if (orders == null) {
      throw new InvalidInputException(
          "method.scheme",
          "the "
              + scheme.label()
              + " scheme cannot take this model; use chebyshev, irbf, compact, bie or bie-domain");
    }
    int order = method.order().orElse(orders.get(0));
    if (!orders.contains(order)) {
      throw new InvalidInputException(
          "method.order",
          "the order of the "
              + scheme.label()
              + " scheme must be "
              + orders.stream().sorted().map(String::valueOf).collect(Collectors.joining(" or "))
              + ", not "
              + order);
    }
    return order;
  }

  private static void requireFit(Plate plate, Scheme scheme, Method method) {
    order(scheme, method);
    method.refuse(
        "this form of the " + scheme.label() + " scheme",
        "width",
        "nodes",
        "subdomains",
        "layer_x",
        "layer_y");
    boolean collocated = scheme == Scheme.CHEBYSHEV || scheme == Scheme.IRBF;
    if (collocated && !plate.allWalls(true) && !plate.allWalls(false)) {
      throw new InvalidInputException(
          "method.order",
          "order 4 needs a slope on every wall, or a Laplacian on every wall; leave the order out");
    }
    for (String wall : plate.region().walls()) {
      if (!collocated && scheme != Scheme.BIE && !plate.wall(wall).hasSlope()) {
        throw new InvalidInputException(
            "method.scheme",
            "the "
                + scheme.label()
                + " scheme needs a slope on every wall, and the wall '"
                + wall
                + "' has a Laplacian; use chebyshev, irbf or bie");
      }
    }
    double own = scheme == Scheme.CHEBYSHEV ? 1 : 0;
    if ((scheme == Scheme.CHEBYSHEV || scheme == Scheme.COMPACT)
        && method.stretch().orElse(own) != own) {
      throw new InvalidInputException(
          "method.stretch",
          "the " + scheme.label() + " scheme has its own nodes; leave the stretch out");
    }
  }

  /** A dense scheme on one grid, with its memory in the arena. */
  public static LinearScheme dense(
      Arena arena, Plate plate, Scheme scheme, Method method, List<Integer> grid) {
    int order = order(scheme, method);
    double stretch = method.stretch().orElse(0);
    return switch (scheme) {
      case BIE -> new IntegralPlate(arena, plate, grid, method, plate.region().outline().size());
      case BIE_DOMAIN -> new DomainIntegralPlate(arena, plate, order, stretch, grid);
      case COMPACT -> new CompactPlate(arena, plate, CompactPlate.Constants.of(order), grid);
      default ->
          new CollocatedPlate(arena, plate, scheme, scheme == Scheme.CHEBYSHEV ? 1 : stretch, grid);
    };
  }
}
