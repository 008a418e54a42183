package org.irbf.internal.discretisation.integral;

import java.util.List;
import java.util.Map;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Lu;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Transpose;
import org.irbf.internal.local.Points;
import org.irbf.internal.outline.Piece;
import org.jspecify.annotations.Nullable;

/**
 * An operator's integral equations, collocated at the boundary's nodes. For each pair of densities
 * there is one equation and one unknown at each node. The matrix depends on the walls alone, so it
 * is factorised once.
 */
public final class BoundarySystem {
  private final Arena arena;
  private final Operator operator;
  private final Boundary boundary;
  private final Volume volume;
  private final Conditions conditions;
  private final Layers kernels;
  private final Points nodes;
  private @Nullable Lu factors;

  /** What the walls give. */
  public interface Conditions {
    /** Which density is the unknown with this index; there is one unknown for each pair. */
    int unknown(Piece piece, int place);

    /**
     * A density at the Gauss points where it is given, and anything to be added to it elsewhere.
     */
    double[] given(Boundary boundary, int density);

    /**
     * Vectors g of unknowns that change no field, or only its level, and that the equations
     * therefore leave free. Each is fixed by adding g g' to the matrix, so it should be scaled to
     * match.
     */
    default List<double[]> freeModes(Boundary boundary) {
      return List.of();
    }
  }

  /** With its memory in the arena. Nothing is computed before the first solve. */
  public BoundarySystem(
      Arena arena, Operator operator, Boundary boundary, Volume volume, Conditions conditions) {
    this.arena = arena;
    this.operator = operator;
    this.boundary = boundary;
    this.volume = volume;
    this.conditions = conditions;
    kernels = new Layers(operator.values(), true);
    nodes = Points.on(boundary.nodes());
  }

  /** The operator. */
  public Operator operator() {
    return operator;
  }

  private int size() {
    return operator.values().size() * nodes.size();
  }

  /**
   * Solves for some sources, with the result in an arena.
   *
   * @param coefficients of each source that is not zero, with so many columns
   * @param withData whether the walls have their data, for one column, or else zeros
   */
  public Densities solve(
      Arena owner, Map<String, Matrix> coefficients, int columns, boolean withData) {
    Device device = arena.device();
    Densities densities =
        Densities.ofSources(owner, operator, boundary, volume, coefficients, columns);
    for (int density = 0; withData && density < densities.layers().size(); density++) {
      densities.add(owner, density, conditions.given(boundary, density));
    }
    Matrix sides = owner.matrix(size(), columns);
    if (factors == null) {
      factors = arena.own(device.factorise(assemble(arena, densities.layers(), sides)));
    } else {
      kernels.tabulate(
          device,
          boundary,
          nodes,
          (first, matrices) -> addSides(first, matrices, densities.layers(), sides));
    }
    factors.solve(Transpose.NO, sides);
    for (int place = 0; place < operator.values().size(); place++) {
      for (int density = 0; density < densities.layers().size(); density++) {
        int wantedPlace = place;
        int wanted = density;
        boundary.addInterpolant(
            owner,
            part -> conditions.unknown(part.piece(), wantedPlace) == wanted,
            sides.rows(place * nodes.size(), nodes.size()),
            densities.layers().get(density));
      }
    }
    return densities;
  }

  /** The matrix alone, in an arena. */
  public Matrix matrix(Arena owner) {
    return assemble(owner, List.of(), owner.vector(size()));
  }

  /** Makes the matrix, and the right sides from the same pass over the kernels. */
  private Matrix assemble(Arena owner, List<Matrix> layers, Matrix sides) {
    Device device = owner.device();
    Matrix matrix = owner.matrix(size(), size());
    try (Arena temporary = new Arena(device)) {
      List<Matrix> shapes =
          boundary.shapes().stream()
              .map(shape -> temporary.matrix(shape.points(), shape.nodes(), shape.weights()))
              .toList();
      kernels.tabulate(
          device,
          boundary,
          nodes,
          (first, matrices) -> {
            addSides(first, matrices, layers, sides);
            for (int k = 0; k < shapes.size(); k++) {
              addColumns(first, matrices, boundary.shapes().get(k), shapes.get(k), matrix);
            }
          });
      for (double[] mode : conditions.freeModes(boundary)) {
        Matrix vector = temporary.vector(mode);
        device.multiply(1, vector, Transpose.NO, vector, Transpose.YES, 1, matrix);
      }
    }
    return matrix;
  }

  private void addSides(int first, List<Matrix> matrices, List<Matrix> layers, Matrix sides) {
    kernels.addProducts(
        arena.device(),
        matrices,
        layers,
        equation -> -operator.scales().get(equation),
        equation -> sides.rows(equation * nodes.size() + first, matrices.get(0).columns()));
  }

  private void addColumns(
      int first, List<Matrix> matrices, Boundary.Shape shape, Matrix weights, Matrix matrix) {
    int pairs = operator.values().size();
    for (int equation = 0; equation < pairs; equation++) {
      for (int place = 0; place < pairs; place++) {
        int output = kernels.output(equation, conditions.unknown(shape.part().piece(), place));
        if (output >= 0) {
          Matrix kernel = matrices.get(output);
          arena
              .device()
              .multiply(
                  operator.scales().get(equation),
                  kernel.rows(shape.firstPoint(), shape.points()),
                  Transpose.YES,
                  weights,
                  Transpose.NO,
                  1,
                  matrix.block(
                      equation * nodes.size() + first,
                      place * nodes.size() + shape.firstNode(),
                      kernel.columns(),
                      shape.nodes()));
        }
      }
    }
  }
}
