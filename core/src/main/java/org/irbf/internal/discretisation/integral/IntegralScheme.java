package org.irbf.internal.discretisation.integral;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.irbf.geometry.Region;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Program;
import org.irbf.internal.expression.Constant;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Programs;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.local.Points;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.system.Matrices;
import org.irbf.internal.system.SourceSystem;
import org.irbf.method.Method;

/** Boundary systems that share their walls and their volume, as one linear scheme. */
public abstract class IntegralScheme implements LinearScheme {
  private final Region region;
  private final Arena home;
  private final Boundary boundary;
  private final Volume volume;
  private final RegionNodes mesh;
  private final BiFunction<Arena, Matrix, Matrix> interpolation;
  private final List<BoundarySystem> systems = new ArrayList<>();
  private final List<Map<Derivative, Potential>> reported = new ArrayList<>();

  /**
   * With its memory in the arena.
   *
   * @param sources from which {@link #volumeGrid} tells the nodes inside
   */
  protected IntegralScheme(
      Arena arena,
      Region region,
      List<Integer> grid,
      Method method,
      List<SourceSystem.Source> sources) {
    this.region = region;
    home = arena;
    double stretch = stretch(method, sources);
    boundary = Boundary.on(arena.device(), region.outline(), grid, stretch);
    volume =
        new Volume(
            new RegionNodes(region, volumeGrid(grid, sources), stretch).centres(),
            region.outline());
    mesh = IntegralFields.mesh(region, grid, stretch);
    interpolation = volume.interpolation(arena);
  }

  /** How far the nodes are drawn towards the walls. */
  static double stretch(Method method, List<SourceSystem.Source> sources) {
    return method.stretch().orElse(isCubic(sources) ? 0.9 : 0.6);
  }

  /** Whether all sources are known polynomials that the volume's basis holds. */
  static boolean isCubic(List<SourceSystem.Source> sources) {
    return sources.stream().allMatch(source -> isPolynomial(source.value(), Volume.DEGREE));
  }

  private static boolean isPolynomial(Expression expression, int degree) {
    if (expression instanceof Constant) {
      return true;
    }
    return degree > 0
        && List.of(Symbol.X, Symbol.Y).containsAll(expression.variables())
        && isSmooth(expression)
        && isPolynomial(expression.dx(), degree - 1)
        && isPolynomial(expression.dy(), degree - 1);
  }

  /** Whether it has no jump. A step would pass for a polynomial, since its derivatives are 0. */
  private static boolean isSmooth(Expression expression) {
    return Programs.compile(List.of(expression), List.of(Symbol.X, Symbol.Y), List.of())
        .steps()
        .stream()
        .noneMatch(step -> step instanceof Program.Compute compute && compute.operation().jumps());
  }

  private static List<Integer> volumeGrid(List<Integer> grid, List<SourceSystem.Source> sources) {
    return isCubic(sources) ? List.of(7, 7) : grid;
  }

  /** The unknowns of the largest dense system, for an operator with two pairs of densities. */
  public static double unknowns(
      Region region, List<Integer> grid, List<SourceSystem.Source> sources) {
    return Math.max(
        2.0 * Boundary.count(region.outline(), grid),
        RegionNodes.count(region, volumeGrid(grid, sources))
            * (SourceSystem.fieldsOf(sources).isEmpty() ? 1 : sources.size()));
  }

  /** An estimate of the memory that it takes. */
  public static double bytes(Region region, List<Integer> grid, List<SourceSystem.Source> sources) {
    double wall = (double) Boundary.count(region.outline(), grid);
    double inside = RegionNodes.count(region, volumeGrid(grid, sources));
    int fields = SourceSystem.fieldsOf(sources).size();
    int count = sources.size();
    double responses =
        fields == 0 ? 0 : (count * count + fields * (count + 1.0) + 4) * inside + 40 * wall;
    return 8 * (wall * (5 * wall + 3000) + inside * (inside + responses));
  }

  /** Adds an operator, with its wall conditions and the fields of it that are reported on. */
  public final void add(
      Operator operator, BoundarySystem.Conditions conditions, List<Derivative> fields) {
    Map<Derivative, Potential> potentials = new LinkedHashMap<>();
    fields.forEach(field -> potentials.put(field, operator.field(field)));
    reported.add(potentials);
    systems.add(new BoundarySystem(home, operator, boundary, volume, conditions));
  }

  /** The walls. */
  public final Boundary boundary() {
    return boundary;
  }

  /** The boundary systems, in the order they were added. */
  public final List<BoundarySystem> systems() {
    return systems;
  }

  @Override
  public final Points nodes() {
    return volume.nodes();
  }

  private static boolean reads(BoundarySystem system, String source) {
    return system.operator().traces().stream()
        .flatMap(trace -> trace.variables().stream())
        .anyMatch(v -> v instanceof Derivative chi && chi.field().equals(source));
  }

  @Override
  public final Map<Derivative, SourceSystem.Response> respond(
      Arena arena, List<Derivative> fields, List<String> sources) {
    Map<Derivative, SourceSystem.Response> responses = new LinkedHashMap<>();
    EvaluationSites evaluation = new EvaluationSites(boundary, nodes());
    try (Arena outer = new Arena(arena.device())) {
      Matrix unit = interpolation.apply(outer, Matrices.identity(outer, nodes().size()));
      for (BoundarySystem system : systems) {
        List<Derivative> own =
            fields.stream().filter(system.operator().fields()::containsKey).toList();
        Densities offset = system.solve(outer, Map.of(), 1, true);
        for (Derivative field : own) {
          Matrix values = atNodes(arena, offset, system.operator().field(field), evaluation);
          responses.put(field, new SourceSystem.Response(values, new HashMap<>()));
        }
        for (String source : sources.stream().filter(name -> reads(system, name)).toList()) {
          try (Arena inner = new Arena(arena.device())) {
            Densities each = system.solve(inner, Map.of(source, unit), nodes().size(), false);
            for (Derivative field : own) {
              Objects.requireNonNull(responses.get(field))
                  .bySource()
                  .put(source, atNodes(arena, each, system.operator().field(field), evaluation));
            }
          }
        }
      }
    }
    return responses;
  }

  private static Matrix atNodes(
      Arena arena, Densities solution, Potential potential, EvaluationSites evaluation) {
    try (Arena temporary = new Arena(arena.device())) {
      return evaluation.combine(
          arena, solution.evaluate(temporary, List.of(potential), evaluation.sites()).get(0));
    }
  }

  /** The solution of each system, for one vector of each source. */
  public final List<Densities> solve(Arena arena, Map<String, Matrix> sources) {
    Map<String, Matrix> coefficients = new TreeMap<>();
    sources.forEach((name, values) -> coefficients.put(name, interpolation.apply(arena, values)));
    return systems.stream().map(system -> system.solve(arena, coefficients, 1, true)).toList();
  }

  @Override
  public final PostProcessor postProcessor(Arena arena, Map<String, Matrix> sources) {
    List<Densities> solutions = solve(arena, sources);
    IntegralFields fields = new IntegralFields(mesh);
    for (int k = 0; k < systems.size(); k++) {
      fields.add(arena.device(), solutions.get(k), reported.get(k));
    }
    PostProcessor post = new PostProcessor(region, mesh, fields);
    post.extrema().searchSparingly(mesh.inner());
    observe(new Solved(arena, post, solutions));
    return post;
  }

  /** Reports on a solution. */
  protected abstract void observe(Solved solved);

  /** A solution, for the model to report on. */
  public final class Solved {
    private final Arena arena;
    private final PostProcessor post;
    private final List<Densities> solutions;

    private Solved(Arena arena, PostProcessor post, List<Densities> solutions) {
      this.arena = arena;
      this.post = post;
      this.solutions = solutions;
    }

    /** Takes the fields and quantities. */
    public PostProcessor postProcessor() {
      return post;
    }

    /** The walls. */
    public Boundary boundary() {
      return boundary;
    }

    /** A density of one of the systems, at the Gauss points. */
    public double[] density(int system, int density) {
      return solutions.get(system).whole(arena, systems.get(system).operator(), density);
    }
  }
}
