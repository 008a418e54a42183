package org.irbf.verification;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.irbf.backend.Backend;
import org.irbf.formula.Formula;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.analysis.Observation;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.discretisation.integral.LinearScheme;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.local.Points;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.model.Request;
import org.irbf.internal.outline.Outline;
import org.irbf.method.Method;
import org.irbf.method.Scheme;
import org.irbf.plate.Biharmonic;
import org.irbf.plate.Support;
import org.irbf.plate.internal.Plate;
import org.irbf.plate.internal.PlateData;
import org.irbf.plate.internal.PlateSchemes;
import org.irbf.result.Field;
import org.irbf.result.Mesh;
import org.irbf.result.Solution;

/** A plate whose solution is known, solved on single grids to measure a scheme's own error. */
record ExactPlate(Region region, String w, String load, boolean clamped) {
  /** The field of Mai-Duy and Tanner 2005, under no load. */
  static ExactPlate benchmark(Region region, boolean clamped) {
    return new ExactPlate(region, "x * (sin(x) * cosh(y) - cos(x) * sinh(y)) / 2", "0", clamped);
  }

  /** sin(pi x) sin(pi y) / pi^4 on [-1, 1]^2. */
  static ExactPlate sines(boolean clamped) {
    return new ExactPlate(
        square(-1, 1),
        "sin(pi * x) * sin(pi * y) / pi^4",
        "4 * sin(pi * x) * sin(pi * y)",
        clamped);
  }

  /** A clamped plate under the load that gives this deflection, by exact differentiation. */
  static ExactPlate manufactured(Region region, String w) {
    return new ExactPlate(region, w, "", true);
  }

  static Rectangle square(double from, double to) {
    return new Rectangle(from, to, from, to);
  }

  Expression exact(String field) {
    Expression deflection = Parameters.NONE.read(Formula.parse(w), "");
    return field.equals("w") ? deflection : deflection.laplacian();
  }

  private Formula loadFormula() {
    return load.isEmpty() ? new Formula(exact("laplacian").laplacian()) : Formula.parse(load);
  }

  private Formula second() {
    return new Formula(clamped ? Points.alongNormal(exact("w")) : exact("laplacian"));
  }

  /** For the schemes themselves. */
  Plate plate() {
    PlateData.Wall wall = new PlateData.Wall(Formula.parse(w), second(), clamped);
    return new Plate(
        PlateData.unloaded(region).withLoad(loadFormula()).withWall("all", wall), Parameters.NONE);
  }

  /** As a user would solve it. */
  Solution solve(Backend backend, Method method) {
    Formula value = Formula.parse(w);
    return Biharmonic.on(region)
        .load(loadFormula())
        .wall(
            "all",
            clamped
                ? Support.valueAndSlope(value, second())
                : Support.valueAndLaplacian(value, second()))
        .method(method)
        .attempt(backend);
  }

  /**
   * The solution in a dense scheme on so many nodes a side, uniform unless they are Chebyshev's.
   */
  Observation on(Backend backend, Scheme scheme, int order, int nodes) {
    Method method = Method.automatic().order(order).stretch(0);
    return observe(
        backend,
        plate(),
        (arena, plate) -> PlateSchemes.dense(arena, plate, scheme, method, List.of(nodes, nodes)));
  }

  static Observation observe(
      Backend backend, Plate plate, BiFunction<Arena, Plate, LinearScheme> schemes) {
    try (Arena arena = new Arena(Entry.device(backend))) {
      LinearScheme scheme = schemes.apply(arena, plate);
      return Request.DEFAULT.finish(scheme.postProcessor(arena, loads(arena, plate, scheme)));
    }
  }

  static Map<String, Matrix> loads(Arena arena, Plate plate, LinearScheme scheme) {
    return Map.of(Plate.LOAD, arena.vector(scheme.nodes().values(plate.source().value())));
  }

  static Field field(Observation found, String name) {
    return found.fields().stream()
        .filter(field -> field.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** The 2-norm condition number of a matrix. */
  static double condition(Backend backend, Function<Arena, Matrix> matrices) {
    try (Arena arena = new Arena(Entry.device(backend))) {
      Matrix matrix = matrices.apply(arena);
      int size = matrix.rows();
      Matrix values = arena.vector(size);
      arena
          .device()
          .singularValues(matrix, arena.matrix(size, size), values, arena.matrix(size, size));
      double[] falling = arena.device().download(values);
      return falling[0] / falling[size - 1];
    }
  }

  /** Which nodes an error is taken over. */
  enum Nodes {
    ALL,
    INSIDE,
    WALLS
  }

  /** The relative L2 error of w or its Laplacian at some of the nodes. */
  double error(Mesh mesh, Field field, Nodes where) {
    Points nodes = new Points(mesh.x(), mesh.y());
    Outline outline = region.outline();
    return Errors.relative(
        field.values(),
        nodes.values(exact(field.name())),
        k ->
            where == Nodes.ALL
                || outline.nearest(nodes.get(k), 1e-9).isPresent() == (where == Nodes.WALLS));
  }

  double error(Observation found, String field, Nodes where) {
    return error(found.mesh(), field(found, field), where);
  }

  /** The largest error of w at the nodes. */
  double largestError(Observation found) {
    double[] ours = field(found, "w").values();
    double[] exact = new Points(found.mesh().x(), found.mesh().y()).values(exact("w"));
    return Errors.largest(ours, exact);
  }
}
