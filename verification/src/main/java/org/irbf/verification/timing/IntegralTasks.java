package org.irbf.verification.timing;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.irbf.backend.Backend;
import org.irbf.formula.Formula;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.discretisation.integral.Densities;
import org.irbf.internal.discretisation.integral.IntegralScheme;
import org.irbf.internal.discretisation.integral.Potential;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.local.Points;
import org.irbf.internal.model.Parameters;
import org.irbf.method.Method;
import org.irbf.plate.internal.IntegralPlate;
import org.irbf.plate.internal.Plate;
import org.irbf.plate.internal.PlateData;

/** A clamped square under a uniform load, by boundary integrals with so many nodes on its walls. */
public final class IntegralTasks {
  private IntegralTasks() {}

  /** Assembles the matrix, and downloads a column of it. */
  static Function<Backend, double[]> assembly(int nodes) {
    return job(
        nodes,
        (arena, scheme) ->
            arena.device().download(scheme.systems().get(0).matrix(arena).column(0)));
  }

  /** Assembles and solves, and downloads the deflection at the centre. */
  static Function<Backend, double[]> solve(int nodes) {
    return job(
        nodes,
        (arena, scheme) -> {
          Matrix load = arena.vector(scheme.nodes().values(Expression.of(1)));
          Densities solution = scheme.solve(arena, Map.of(Plate.LOAD, load)).get(0);
          Potential w = scheme.systems().get(0).operator().field(Plate.W);
          Points centre = new Points(new double[] {0.5}, new double[] {0.5});
          return arena.device().download(solution.evaluate(arena, List.of(w), centre).get(0));
        });
  }

  /** The seconds that factorising the assembled matrix takes. */
  public static double secondsOfLu(Backend backend, int nodes) {
    return job(
            nodes,
            (arena, scheme) -> {
              Matrix matrix = scheme.systems().get(0).matrix(arena);
              long start = System.nanoTime();
              arena.own(arena.device().factorise(matrix));
              return new double[] {(System.nanoTime() - start) / 1e9};
            })
        .apply(backend)[0];
  }

  private static Function<Backend, double[]> job(
      int nodes, BiFunction<Arena, IntegralPlate, double[]> work) {
    Plate plate =
        new Plate(PlateData.unloaded(Rectangle.unit()).withLoad(Formula.of(1)), Parameters.NONE);
    List<Integer> grid = List.of(nodes / 4, nodes / 4);
    return backend -> {
      double bytes = IntegralScheme.bytes(plate.region(), grid, List.of(plate.source()));
      try (Arena arena = Task.arena(backend, bytes)) {
        double size = plate.region().outline().size();
        return work.apply(arena, new IntegralPlate(arena, plate, grid, Method.automatic(), size));
      }
    };
  }
}
