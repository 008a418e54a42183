package org.irbf.plate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.discretisation.integral.Boundary;
import org.irbf.internal.discretisation.integral.Densities;
import org.irbf.internal.discretisation.integral.Operator;
import org.irbf.internal.discretisation.integral.Volume;
import org.irbf.internal.discretisation.tensor.Side;
import org.irbf.internal.line.Basis;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.local.Points;
import org.irbf.internal.newton.DeviceVectors;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.system.Matrices;
import org.irbf.method.Scheme;

/**
 * A clamped plate by the domain-type integral method of Mai-Duy, Tran-Cong and Tanner (2006). The
 * unknowns are the interior values of w. Integrated multiquadrics give the walls' Laplacian and its
 * normal derivative in terms of them, and Green's identity is collocated at the interior nodes, so
 * no integral is singular and nothing oscillates at the corners. The multiquadrics are those of
 * each grid line, where the paper has them over the whole plane.
 */
final class DomainIntegralPlate extends GridPlate {
  /**
   * A little wider than the paper's 1, at which those of a line are the less accurate at a wall.
   */
  private static final double WIDTH = 1.1;

  private final List<Reading> readings;
  private final List<HostMatrix> thirds = new ArrayList<>();
  private final Operator operator;
  private final Boundary boundary;
  private final Volume volume;
  private final BiFunction<Arena, Matrix, Matrix> interpolation;
  private final Points inside;

  DomainIntegralPlate(Arena arena, Plate plate, int order, double stretch, List<Integer> counts) {
    super(arena, plate, Scheme.IRBF, stretch, counts);
    Basis basis = Basis.multiquadric(WIDTH);
    readings = List.of(reading(0, basis, order, true), reading(1, basis, order, true));
    for (int direction = 0; direction < 2; direction++) {
      Reading line = readings.get(direction);
      thirds.add(
          order > 2
              ? HostMatrix.of(operator(direction, basis, order, 1), 3)
              : line.plainFirst().times(line.second()));
    }
    Outline outline = plate.region().outline();
    operator = Operator.biharmonic(Plate.W, Plate.LAPLACIAN, Plate.LOAD, outline.size());
    boundary =
        new Boundary(
            arena.device(),
            outline,
            piece -> count(Side.named(piece.wall()).isVertical() ? 1 : 0),
            stretch,
            false);
    volume = new Volume(nodes(), outline);
    interpolation = volume.interpolation(arena);
    Lattice lattice =
        new Lattice(
            Arrays.copyOfRange(axis(0), 1, count(0) - 1),
            Arrays.copyOfRange(axis(1), 1, count(1) - 1));
    inside = new Points(lattice.allX(), lattice.allY());
  }

  /**
   * Adds the Laplacian and its normal derivative, of the field with these data, to the densities.
   */
  private void addWallTerms(Arena arena, Matrix data, Densities densities) {
    Matrix laplacian = arena.matrix(boundary.nodes().size(), data.columns());
    Matrix shear = arena.matrix(boundary.nodes().size(), data.columns());
    for (Boundary.Part part : boundary.parts()) {
      Side side = Side.named(part.piece().wall());
      int across = side.isVertical() ? 0 : 1;
      int along = 1 - across;
      int count = count(along);
      boolean forwards = part.piece().velocity(0).along(along) > 0;
      HostMatrix end =
          HostMatrix.picking(1, count(across), row -> side.outward() < 0 ? 0 : count(across) - 1);
      HostMatrix turn =
          HostMatrix.picking(count, count, node -> forwards ? node : count - 1 - node);
      Kronecker wall = Kronecker.of(across, end, turn);
      wall.after(derivative(Plate.LAPLACIAN))
          .add(arena.device(), 1, data, laplacian.rows(part.firstNode(), count));
      Kronecker third =
          Kronecker.of(across, thirds.get(across), values(along))
              .plus(
                  Kronecker.of(
                      across,
                      reading(across).plainFirst().times(values(across)),
                      reading(along).second()));
      wall.after(third)
          .add(arena.device(), side.outward(), data, shear.rows(part.firstNode(), count));
    }
    boundary.addInterpolant(arena, part -> true, laplacian, densities.layers().get(2));
    boundary.addInterpolant(arena, part -> true, shear, densities.layers().get(3));
  }

  private Matrix integrals(Arena arena, Densities densities) {
    return densities.evaluate(arena, List.of(operator.field(Plate.W)), inside).get(0);
  }

  @Override
  public Matrix matrix(Arena arena) {
    Matrix matrix = Matrices.identity(arena, unknowns());
    try (Arena temporary = new Arena(arena.device())) {
      Densities densities =
          Densities.ofSources(temporary, operator, boundary, volume, Map.of(), unknowns());
      addWallTerms(temporary, embedding().apply(temporary, matrix), densities);
      Matrix integrals = integrals(temporary, densities).asVector();
      new DeviceVectors(temporary).combine(1, matrix.asVector(), -1, integrals, matrix.asVector());
    }
    return matrix;
  }

  @Override
  Matrix deflection(Arena arena, Matrix loads, boolean withData) {
    Map<String, Matrix> coefficients = Map.of(Plate.LOAD, interpolation.apply(arena, loads));
    Densities densities =
        Densities.ofSources(arena, operator, boundary, volume, coefficients, loads.columns());
    Optional<Matrix> known = knownData(arena, withData);
    if (known.isPresent()) {
      addWallTerms(arena, known.get(), densities);
      Function<String, Plate.Wall> walls = name -> plate.wall(Side.named(name));
      densities.add(
          arena,
          0,
          boundary.values(name -> walls.apply(name).value(), name -> walls.apply(name).valueKey()));
      densities.add(
          arena,
          1,
          boundary.values(
              name -> walls.apply(name).second(), name -> walls.apply(name).secondKey()));
    }
    return complete(arena, integrals(arena, densities), known);
  }

  @Override
  Reading reading(int direction) {
    return readings.get(direction);
  }
}
