package org.irbf.plate.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.line.Basis;
import org.irbf.internal.line.Line;
import org.irbf.internal.line.LineOperator;
import org.irbf.method.Scheme;

/**
 * A clamped plate by the compact nine-point stencil of Mai-Duy, Strunin and Karunasena (2022), on a
 * uniform grid. With v = lap(w), each second derivative comes from three values and from
 * derivatives at the two outer nodes, which whole grid lines supply. The paper lags those and
 * iterates; as the iteration is affine, its fixed point is solved for directly here.
 */
public final class CompactPlate extends GridPlate {
  private final List<Stencils> lines;
  private final Kronecker onField;

  /**
   * The scheme's constants.
   *
   * @param order how often the multiquadrics are integrated: 4, 6 or 8
   * @param start of the interval that every line is mapped to, on which the widths are measured
   */
  public record Constants(
      int order, double stencilWidth, double lineWidth, double start, double end) {
    /** The paper's widths, on [-1, 1]. */
    public static Constants of(int order) {
      return new Constants(order, 1e-3, 1e-3, -1, 1);
    }
  }

  /**
   * The operators of one direction, with a row for each interior node.
   *
   * @param ofW the compact second derivative, from the data of w
   * @param near the weights on v, at interior nodes, of its own compact second derivative
   * @param rest the others: on v at the walls, and through its derivatives
   */
  private record Stencils(Reading reading, HostMatrix ofW, HostMatrix near, HostMatrix rest) {}

  /** On a uniform grid of so many nodes. */
  public CompactPlate(Arena arena, Plate plate, Constants constants, List<Integer> counts) {
    super(arena, plate, Scheme.IRBF, 0, counts);
    lines = List.of(stencils(0, constants), stencils(1, constants));
    onField = secondDerivativeOfV(0).plus(secondDerivativeOfV(1));
  }

  /**
   * The weights of the second derivative at the middle of three nodes a unit apart: on the values,
   * and then on order / 2 derivatives from the lowest, each at the left and the right.
   */
  public static double[] weights(Device device, int order, double width, int lowest) {
    List<Integer> derivatives = IntStream.range(lowest, lowest + order / 2).boxed().toList();
    return LineOperator.at(
            device,
            Basis.multiquadric(width),
            order,
            new Line(new double[] {-1, 0, 1}, 0),
            new double[] {0},
            LineOperator.Variant.withEndData(derivatives))
        .matrix(2);
  }

  private Stencils stencils(int direction, Constants constants) {
    int count = count(direction);
    int order = constants.order();
    double h = axis(direction)[1] - axis(direction)[0];
    double mapped = (constants.end() - constants.start()) / (count - 1);
    LineOperator line =
        LineOperator.at(
            home.device(),
            Basis.multiquadric(constants.lineWidth() / mapped),
            order,
            new Line(axis(direction), 0),
            axis(direction),
            new LineOperator.Variant(List.of(), constants.start(), constants.end()));
    HostMatrix values = values(direction);
    HostMatrix plain = HostMatrix.of(line, 1).times(values);
    HostMatrix first =
        new HostMatrix(
            count,
            count + 2,
            (i, j) ->
                i % (count - 1) != 0 ? plain.at(i, j) : j == (i == 0 ? 0 : count + 1) ? 1 : 0);
    double[] onW = weights(home.device(), order, constants.stencilWidth() / mapped, 1);
    double[] onV = weights(home.device(), order, constants.stencilWidth() / mapped, 2);
    HostMatrix ofW = band(count, onW[0], onW[1], onW[2], 1 / (h * h)).times(values);
    HostMatrix onValues = band(count, onV[0], onV[1], onV[2], 1 / (h * h));
    HostMatrix rest =
        onValues.times(HostMatrix.picking(count, count, i -> i % (count - 1) == 0 ? i : -1));
    for (int k = 1; k <= order / 2; k++) {
      HostMatrix derivative = k == 1 ? first : HostMatrix.of(line, k).times(values);
      ofW =
          ofW.plus(
              band(count, onW[2 * k + 1], 0, onW[2 * k + 2], Math.pow(h, k - 2)).times(derivative));
      rest =
          rest.plus(
              band(count, onV[2 * k + 1], 0, onV[2 * k + 2], Math.pow(h, k - 1))
                  .times(HostMatrix.of(line, k + 1)));
    }
    return new Stencils(
        new Reading(first, HostMatrix.of(line, 2).times(values), HostMatrix.of(line, 1)),
        ofW,
        onValues.times(interior(direction).transposed()),
        rest);
  }

  /** A row for each interior node, with weights on its neighbours and itself. */
  private static HostMatrix band(
      int count, double left, double middle, double right, double scale) {
    return new HostMatrix(
        count - 2,
        count,
        (i, j) -> scale * (j == i ? left : j == i + 1 ? middle : j == i + 2 ? right : 0));
  }

  /**
   * At the centre v is compact in both directions, and at an interior neighbour across the arm
   * only; anywhere else it is that of the lines.
   */
  private Kronecker secondDerivativeOfV(int along) {
    Stencils own = lines.get(along);
    Stencils other = lines.get(1 - along);
    int inner = count(along) - 2;
    HostMatrix centre = new HostMatrix(inner, inner, (i, j) -> i == j ? own.near().at(i, j) : 0);
    HostMatrix arms = own.near().plus(centre.times(-1)).times(interior(along));
    HostMatrix lengthwise =
        centre.times(own.ofW()).plus(arms.plus(own.rest()).times(own.reading().second()));
    return Kronecker.of(along, lengthwise, interiorData(1 - along))
        .plus(Kronecker.of(along, own.near().times(interiorData(along)), other.ofW()))
        .plus(
            Kronecker.of(
                along,
                own.rest().times(values(along)),
                interior(1 - along).times(other.reading().second())));
  }

  @Override
  public Matrix matrix(Arena arena) {
    return matrixOf(arena, onField);
  }

  @Override
  Matrix deflection(Arena arena, Matrix loads, boolean withData) {
    Matrix sides = Kronecker.of(interior(0), interior(1)).apply(arena, loads);
    Optional<Matrix> known = knownData(arena, withData);
    known.ifPresent(data -> onField.add(arena.device(), -1, data, sides));
    return complete(arena, sides, known);
  }

  @Override
  Reading reading(int direction) {
    return lines.get(direction).reading();
  }
}
