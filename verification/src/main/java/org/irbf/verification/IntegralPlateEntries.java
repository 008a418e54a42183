package org.irbf.verification;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.irbf.backend.Backend;
import org.irbf.formula.Formula;
import org.irbf.geometry.Ellipse;
import org.irbf.geometry.Point;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.analysis.Observation;
import org.irbf.internal.device.Arena;
import org.irbf.internal.discretisation.integral.Boundary;
import org.irbf.internal.discretisation.integral.Densities;
import org.irbf.internal.discretisation.integral.Potential;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.line.Interpolation;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.local.Points;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.text.Numbers;
import org.irbf.method.Method;
import org.irbf.method.Scheme;
import org.irbf.plate.internal.IntegralPlate;
import org.irbf.plate.internal.Plate;
import org.irbf.plate.internal.PlateData;
import org.irbf.plate.internal.PlateSchemes;

/** Plates by boundary integrals. Ne is the relative L2 error. */
final class IntegralPlateEntries {
  private static final String PAPER = "Mai-Duy and Tanner 2005";
  private static final Method UNIFORM = Method.automatic().stretch(0);
  private static final int SLOPE = 1;
  private static final int BENDING = 2;
  private static final int SHEAR = 3;
  private static final PlateData.Wall SUPPORTED =
      new PlateData.Wall(Formula.of(0), Formula.of(0), false);

  private IntegralPlateEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.quick(
            "plate-bie-supported",
            "Simply supported squares (" + PAPER + ", examples 1 to 3; Navier's series)",
            IntegralPlateEntries::supported),
        Entry.quick(
            "plate-bie-clamped",
            "Clamped rectangles under a central force (" + PAPER + ", table 3, analytical rows)",
            IntegralPlateEntries::clamped),
        Entry.quick(
            "plate-bie-benchmark",
            "An exact field on a disc and a square (" + PAPER + ", examples 4 and 5)",
            IntegralPlateEntries::benchmark),
        Entry.quick(
            "plate-bie-hole",
            "A manufactured deflection of a disc with an elliptic hole",
            IntegralPlateEntries::hole));
  }

  /** A solution on uniform nodes, as Green's identity holds it. */
  private record Solved(Arena arena, IntegralPlate scheme, Densities densities) {
    static Solved of(Arena arena, Plate plate, int nodes) {
      IntegralPlate scheme =
          new IntegralPlate(
              arena, plate, List.of(nodes, nodes), UNIFORM, plate.region().outline().size());
      return new Solved(
          arena, scheme, scheme.solve(arena, ExactPlate.loads(arena, plate, scheme)).get(0));
    }

    double[] density(int density) {
      return densities.whole(arena, scheme.systems().get(0).operator(), density);
    }

    /** A density at a share of the way along the first wall. */
    double onFirstWall(int density, double t) {
      Boundary boundary = scheme.boundary();
      double[] shares =
          boundary.places().stream()
              .limit(boundary.parts().get(0).endPoint())
              .mapToDouble(Place::t)
              .toArray();
      return new Interpolation(shares, 4).at(t).apply(density(density), 0, 1);
    }

    double wallError(int density, Expression exact) {
      return Errors.relative(density(density), scheme.boundary().points().values(exact));
    }

    /** Ne of a field at those points of a lattice that pass a test. */
    double error(Derivative field, Expression exact, Lattice lattice, Predicate<Vector2> counts) {
      Points all = new Points(lattice.allX(), lattice.allY());
      Points points =
          Points.of(IntStream.range(0, all.size()).mapToObj(all::get).filter(counts).toList());
      Potential potential = scheme.systems().get(0).operator().field(field);
      double[] ours =
          arena.device().download(densities.evaluate(arena, List.of(potential), points).get(0));
      return Errors.relative(ours, points.values(exact));
    }
  }

  private static Observation underCentralForce(Backend backend, PlateData data, int nodes) {
    Plate forced = new Plate(data.withForce(data.region().bounds().centre(), 1), Parameters.NONE);
    return ExactPlate.observe(
        backend,
        forced,
        (arena, plate) ->
            PlateSchemes.dense(arena, plate, Scheme.BIE, UNIFORM, List.of(nodes, nodes)));
  }

  private static List<Check> supported(Backend backend) {
    List<Check> checks = new ArrayList<>();
    try (Arena arena = new Arena(Entry.device(backend))) {
      ExactPlate exact = ExactPlate.benchmark(Rectangle.unit(), false);
      Solved first = Solved.of(arena, exact.plate(), 21);
      checks.add(
          Check.below(
              "example 1: Ne(dw/dn)",
              first.wallError(SLOPE, Points.alongNormal(exact.exact("w"))),
              1e-4));
      checks.add(
          Check.below(
              "example 1: Ne(d lap(w)/dn)",
              first.wallError(SHEAR, Points.alongNormal(exact.exact("laplacian"))),
              1e-4));

      PlateData square = PlateData.unloaded(Rectangle.unit()).withWall("all", SUPPORTED);
      double centre = ExactPlate.field(underCentralForce(backend, square, 7), "w").at(0.5, 0.5);
      checks.add(new Check("example 2: w at the force", centre, 0.0116008, 2e-6));

      double rigidity = 2.1e6 * 1e3 / (12 * (1 - 0.3 * 0.3));
      PlateData large =
          PlateData.unloaded(ExactPlate.square(0, 200))
              .withWall("all", SUPPORTED)
              .withLoad(Formula.of(0.5 / rigidity));
      Solved third = Solved.of(arena, new Plate(large, Parameters.NONE), 9);
      double[] slopes = {-0.1146e-3, -0.2048e-3, -0.2613e-3, -0.2804e-3};
      double[] shears = {19.59, 28.13, 32.43, 33.76};
      for (int k = 0; k < slopes.length; k++) {
        String subject = "example 3, x = " + 25 * (k + 1);
        double t = (k + 1) / 8.0;
        checks.add(
            Check.relative("dw/dn", third.onFirstWall(SLOPE, t), slopes[k], 0.005).about(subject));
        checks.add(
            Check.relative(
                    "D d lap(w)/dn", rigidity * third.onFirstWall(SHEAR, t), shears[k], 0.005)
                .about(subject));
      }
    }
    return checks;
  }

  private static List<Check> clamped(Backend backend) {
    double[][] table = {
      {1, 0.0056, 0.1257}, {1.2, 0.0065, 0.1490}, {1.6, 0.0071, 0.1651}, {2, 0.0072, 0.1674}
    };
    List<Check> checks = new ArrayList<>();
    for (double[] row : table) {
      Observation found =
          underCentralForce(backend, PlateData.unloaded(new Rectangle(0, 1, 0, row[0])), 9);
      String subject = "b/a = " + Numbers.rounded(row[0], 2);
      checks.add(
          new Check(
                  "w at the force", ExactPlate.field(found, "w").at(0.5, row[0] / 2), row[1], 6e-5)
              .about(subject));
      checks.add(
          new Check(
                  "edge moment",
                  ExactPlate.field(found, "laplacian").at(0, row[0] / 2),
                  row[2],
                  5e-4)
              .about(subject));
    }
    return checks;
  }

  private static List<Check> benchmark(Backend backend) {
    try (Arena arena = new Arena(Entry.device(backend))) {
      ExactPlate disc = ExactPlate.benchmark(Ellipse.circle(new Point(0, 0), 2), true);
      Solved round = Solved.of(arena, disc.plate(), 13);
      ExactPlate square = ExactPlate.benchmark(ExactPlate.square(-2, 2), true);
      Solved cornered = Solved.of(arena, square.plate(), 27);
      Lattice grid = new Lattice(Lattice.between(-2, 2, 27), Lattice.between(-2, 2, 27));
      // The paper's matrix is that of the plate as it stands, without rescaling.
      double condition =
          ExactPlate.condition(
              backend,
              room ->
                  new IntegralPlate(room, square.plate(), List.of(27, 27), UNIFORM, 1)
                      .systems()
                      .get(0)
                      .matrix(room));
      String subject = "disc, " + round.scheme().boundary().nodes().size() + " nodes";
      return List.of(
          Check.below(
                  "Ne(laplacian) on the wall",
                  round.wallError(BENDING, disc.exact("laplacian")),
                  1e-3)
              .about(subject),
          Check.below(
                  "Ne(laplacian) inside",
                  round.error(
                      Plate.LAPLACIAN, disc.exact("laplacian"), grid, at -> at.length() <= 1.6),
                  4e-4)
              .about(subject),
          Check.below(
              "square: Ne(w) inside",
              cornered.error(
                  Plate.W,
                  square.exact("w"),
                  grid,
                  at -> Math.max(Math.abs(at.x()), Math.abs(at.y())) < 1.99),
              2e-5),
          Check.between("square: condition number", condition, 1.1e6 / 2, 1.1e6 * 2));
    }
  }

  private static List<Check> hole(Backend backend) {
    Region region =
        Ellipse.circle(new Point(0, 0), 1)
            .withHole("hole", Ellipse.of(new Point(0.3, 0.1), 0.3, 0.2));
    ExactPlate plate =
        ExactPlate.manufactured(
            region, "sin(2 * x + y) * exp(y) + log((x - 0.3)^2 + (y - 0.1)^2) / 10");
    double coarse = plate.largestError(plate.on(backend, Scheme.BIE, 2, 13));
    double fine = plate.largestError(plate.on(backend, Scheme.BIE, 2, 25));
    return List.of(
        Check.below("largest error on 25, the walls included", fine, 2e-6),
        Check.order("order from 13 to 25", Math.log(coarse / fine) / Math.log(2), 3, 8));
  }
}
