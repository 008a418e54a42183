package org.irbf.verification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.irbf.backend.Backend;
import org.irbf.formula.Formula;
import org.irbf.geometry.Ellipse;
import org.irbf.geometry.Point;
import org.irbf.geometry.Polygon;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.device.Workload;
import org.irbf.internal.discretisation.blended.BlendedFunction;
import org.irbf.internal.discretisation.blended.BlendedSpace;
import org.irbf.internal.discretisation.blended.Seeds;
import org.irbf.internal.discretisation.blended.Spacing;
import org.irbf.internal.discretisation.blended.Triangulation;
import org.irbf.internal.outline.Loop;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Vector2;
import org.irbf.method.Method;
import org.irbf.method.Scheme;
import org.irbf.result.Solution;
import org.irbf.solid.Edge;
import org.irbf.solid.Plane;

/**
 * Plane elasticity against closed forms, in each scheme. The limits are for the tests of Le 2010.
 */
final class ElasticityEntries {
  private static final Method EVEN = Method.automatic().stretch(0);

  private ElasticityEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.quick(
            "elastic-patch",
            "A uniform stress on irregular nodes, by Galerkin's method (exact)",
            backend -> patch(backend, Scheme.GALERKIN)),
        Entry.slow(
            "elastic-patch-collocation",
            "A uniform stress on irregular nodes, by collocation (exact)",
            backend -> Check.joined(patch(backend, Scheme.MOVING), patch(backend, Scheme.IRBF))),
        Entry.quick(
            "blended-patches",
            "The Galerkin scheme's functions at the nodes (Le 2010)",
            ElasticityEntries::functions),
        Entry.slow(
            "elastic-bar", "A bar under a force along it (exact; Le 2010)", ElasticityEntries::bar),
        Entry.slow(
            "elastic-cantilever",
            "Timoshenko's cantilever in every scheme (exact; Le 2010)",
            ElasticityEntries::cantilever),
        Entry.quick(
            "elastic-hole-coarse",
            "The stress at Kirsch's hole on a coarse grid (exact)",
            backend -> concentration(backend, Method.automatic().grid(13, 13), 0.02)),
        Entry.slow(
            "elastic-hole",
            "Kirsch's plate with a hole in every scheme (exact; Le 2010)",
            ElasticityEntries::hole));
  }

  /** Every kind of wall, on a skew shape with a hole. */
  private static List<Check> patch(Backend backend, Scheme scheme) {
    Region region =
        Polygon.of(
                List.of(
                    new Point(0, 0), new Point(2, 0.2), new Point(1.8, 1.5), new Point(-0.2, 1.2)),
                List.of("held", "round", "guided", "slanted"),
                List.of(0.0, 50.0, 0.0, 0.0))
            .withHole("hole", Ellipse.of(new Point(1, 0.7), 0.35, 0.3));
    Edge loaded = Edge.traction(Formula.parse("n_x + 3 * n_y"), Formula.parse("3 * n_x + 2 * n_y"));
    Method method = Method.automatic().scheme(scheme);
    List<Check> checks = new ArrayList<>();
    for (ExactSolid exact :
        List.of(ExactSolid.uniform(0.3, Plane.STRESS), ExactSolid.uniform(0.5, Plane.STRAIN))) {
      Solution solution =
          exact
              .on(region)
              .wall("held", exact.displacement())
              .wall("guided", Edge.u(exact.part(0)).and(loaded))
              .wall("all", loaded)
              .method(
                  scheme == Scheme.IRBF
                      ? method.grid(29, 23)
                      : method.nodes(irregular(region, 0.17)))
              .attempt(backend);
      checks.addAll(
          exact.nodalErrors(scheme.label() + ", poisson " + exact.poisson(), solution, 1e-8, 1e-8));
    }
    return checks;
  }

  /** A lattice and a row on each wall, with every node shaken by up to a third of the spacing. */
  private static List<Point> irregular(Region region, double spacing) {
    Random random = new Random(1);
    DoubleSupplier shake = () -> (2 * random.nextDouble() - 1) / 3;
    Outline outline = region.outline();
    List<Vector2> nodes = new ArrayList<>();
    for (Loop loop : outline.loops()) {
      for (Piece piece : loop.pieces()) {
        long steps = Math.round(loop.length(piece) / spacing);
        for (int k = 0; k < steps; k++) {
          nodes.add(piece.at(k == 0 ? 0 : (k + shake.getAsDouble()) / (double) steps));
        }
      }
    }
    Rectangle box = region.bounds();
    for (double y = box.bottom(); y < box.top(); y += spacing) {
      for (double x = box.left(); x < box.right(); x += spacing) {
        Vector2 node =
            new Vector2(x + spacing * shake.getAsDouble(), y + spacing * shake.getAsDouble());
        if (region.contains(node.x(), node.y()) && outline.nearest(node, spacing / 3).isEmpty()) {
          nodes.add(node);
        }
      }
    }
    return nodes.stream().map(node -> new Point(node.x(), node.y())).toList();
  }

  private static List<Check> functions(Backend backend) {
    Spacing even = new Spacing(Rectangle.unit().outline(), List.of(), List.of(), 0);
    Triangulation mesh = Triangulation.of(Seeds.generated(even, 11, 11));
    BlendedSpace space =
        new BlendedSpace(backend.select(new Workload(mesh.size(), false)).device(), mesh, 3, 5);
    BlendedFunction linear = new BlendedFunction(space, List.of(mesh.x()), 0);
    double delta = 0;
    double slope = 0;
    for (int node = 0; node < mesh.size(); node++) {
      BlendedSpace.Rows values = space.valueAt(mesh.point(node));
      for (int k = 0; k < values.functions().length; k++) {
        delta =
            Math.max(
                delta, Math.abs(values.rows()[0][k] - (values.functions()[k] == node ? 1 : 0)));
      }
      slope = Math.max(slope, Math.abs(linear.at(mesh.star(node)[0], mesh.point(node))[1] - 1));
    }
    return List.of(
        Check.below("distance from 1 at its own node, 0 at others", delta, 1e-6),
        Check.below("error in the slope of a linear field", slope, 1e-10));
  }

  /** The thesis's bar is a cubic, which the patches hold exactly; so a sine gives the orders. */
  private static List<Check> bar(Backend backend) {
    Function<ExactSolid.State, ExactSolid> unit =
        state -> new ExactSolid(1, 0, Plane.STRESS, state);
    ExactSolid cubic =
        unit.apply((x, y) -> new double[] {x / 2 - x * x * x / 6, 0, (1 - x * x) / 2, 0, 0});
    double k = Math.PI / 2;
    ExactSolid sine =
        unit.apply(
            (x, y) -> new double[] {Math.sin(k * x) / (k * k), 0, Math.cos(k * x) / k, 0, 0});
    int[] nodes = {9, 17, 33};
    List<Vector2> errors =
        Arrays.stream(nodes)
            .mapToObj(count -> barErrors(backend, sine, "sin(pi * x / 2)", count))
            .toList();
    Vector2 first = barErrors(backend, cubic, "x", 9);
    return List.of(
        Check.below("force x, 9 nodes: relative displacement error", first.x(), 1e-4),
        Check.below("force x, 9 nodes: relative energy error", first.y(), 2e-3),
        Check.order(
            "a sine, displacement", nodes, errors.stream().mapToDouble(Vector2::x).toArray(), 2.7),
        Check.order(
            "a sine, energy", nodes, errors.stream().mapToDouble(Vector2::y).toArray(), 1.8));
  }

  private static Vector2 barErrors(Backend backend, ExactSolid exact, String force, int nodes) {
    return exact.errors(
        exact
            .on(new Rectangle(0, 1, 0, 0.5))
            .wall("left", Edge.fixed())
            .force(Formula.parse(force), Formula.of(0))
            .method(EVEN.grid(nodes, nodes / 2 + 1))
            .attempt(backend));
  }

  private static List<Check> cantilever(Backend backend) {
    List<Check> checks = new ArrayList<>();
    for (double poisson : List.of(0.3, 0.5)) {
      ExactSolid exact = ExactSolid.cantilever(poisson);
      Solution lines = beam(backend, exact, EVEN.scheme(Scheme.IRBF).grid(52, 13));
      checks.addAll(exact.nodalErrors("irbf, poisson " + poisson, lines, 6e-3, 3e-3));
    }
    ExactSolid exact = ExactSolid.cantilever(0.3);
    checks.addAll(
        exact.nodalErrors(
            "moving",
            beam(backend, exact, EVEN.scheme(Scheme.MOVING).width(14).grid(68, 17)),
            2e-3,
            3e-3));
    // The beam is a cubic, so the errors are those of rounding, and cannot halve from grid to grid.
    for (int across : List.of(5, 9)) {
      Vector2 errors = exact.errors(beam(backend, exact, EVEN.grid(4 * across, across)));
      String label = "galerkin, " + 4 * across + " x " + across;
      checks.add(Check.below(label + ": displacement error", errors.x(), 1e-8));
      checks.add(Check.below(label + ": energy error", errors.y(), 1e-8));
    }
    return checks;
  }

  private static Solution beam(Backend backend, ExactSolid exact, Method method) {
    return exact
        .on(new Rectangle(0, 4.8, -0.6, 0.6))
        .wall("right", exact.displacement())
        .wall("left", exact.traction(-1, 0))
        .method(method)
        .attempt(backend);
  }

  private static List<Check> hole(Backend backend) {
    ExactSolid sheet = ExactSolid.hole(0.3, Plane.STRESS);
    ExactSolid rubber = ExactSolid.hole(0.5, Plane.STRAIN);
    Method any = Method.automatic();

    return Check.joined(
        sheet.nodalErrors(
            "irbf", quarter(backend, sheet, any.scheme(Scheme.IRBF).grid(54, 54)), 3e-3, 3e-3),
        sheet.nodalErrors(
            "moving",
            quarter(backend, sheet, any.scheme(Scheme.MOVING).width(4).grid(58, 58)),
            1.5e-3,
            1.5e-3),
        sheet.nodalErrors("galerkin", quarter(backend, sheet, any.grid(33, 33)), 1e-5, 5e-4),
        rubber.nodalErrors(
            "galerkin, incompressible", quarter(backend, rubber, any.grid(33, 33)), 1e-5, 5e-4),
        concentration(backend, any, 1e-3));
  }

  private static List<Check> concentration(Backend backend, Method method, double share) {
    Solution sheet = quarter(backend, ExactSolid.hole(0.3, Plane.STRESS), method);
    return List.of(
        Check.relative(sheet, "von_mises_max", 3, share),
        Check.honest(sheet, "von_mises_max", 3, 0));
  }

  private static Solution quarter(Backend backend, ExactSolid exact, Method method) {
    Polygon shape =
        Polygon.of(
            List.of(
                new Point(1, 0),
                new Point(3, 0),
                new Point(3, 3),
                new Point(0, 3),
                new Point(0, 1)),
            List.of("axis", "right", "top", "axis", "hole"),
            List.of(0.0, 0.0, 0.0, 0.0, -90.0));
    return exact
        .on(shape)
        .wall("axis", Edge.symmetry())
        .wall("right", exact.traction(1, 0))
        .wall("top", exact.traction(0, 1))
        .method(method)
        .attempt(backend);
  }
}
