package org.irbf.internal.discretisation.tensor;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.device.Arena;
import org.irbf.internal.line.Basis;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.line.Line;
import org.irbf.internal.line.Mapping;
import org.irbf.internal.line.Stencil;
import org.irbf.internal.system.Collocation;
import org.irbf.internal.system.Discretisation;
import org.irbf.internal.system.Layout;
import org.irbf.internal.system.PreconditionerTerm;
import org.irbf.internal.system.Space;
import org.irbf.internal.system.Unknown;
import org.irbf.internal.system.WallRun;
import org.irbf.method.Scheme;
import org.irbf.result.Mesh;

/** Nodes at the crossings of lines along x and y. Fields are matrices, with x down the columns. */
public final class TensorGrid implements Discretisation, Mesh {
  private final Axis alongX;
  private final Axis alongY;
  private final Basis basis;
  private boolean weak;
  private final Map<Space, Layout> layouts = new HashMap<>();

  /**
   * A grid of so many nodes; see {@link Line#stretched} for the stretch, which Chebyshev's ignores.
   */
  public TensorGrid(Rectangle box, Scheme scheme, double stretch, int countX, int countY) {
    this(
        spread(box.left(), box.right(), scheme, stretch),
        spread(box.bottom(), box.top(), scheme, stretch),
        scheme == Scheme.CHEBYSHEV ? Basis.chebyshev() : Basis.multiquadric(),
        countX,
        countY);
  }

  TensorGrid(NodeDistribution x, NodeDistribution y, Basis basis, int countX, int countY) {
    this.basis = basis;
    alongX = new Axis(x, countX);
    alongY = countX == countY && x.isLike(y) ? alongX : new Axis(y, countY);
  }

  private static NodeDistribution spread(double start, double end, Scheme scheme, double stretch) {
    boolean spectral = scheme == Scheme.CHEBYSHEV;
    return new NodeDistribution(start, end, spectral, spectral ? 1 : stretch, Mapping.NONE, false);
  }

  /**
   * Says that fields are read between the nodes, where a corner's mixed derivative always counts.
   */
  void weaken() {
    weak = true;
  }

  List<Axis> axes() {
    return List.of(alongX, alongY);
  }

  @Override
  public Mesh mesh() {
    return this;
  }

  @Override
  public int nodeCount() {
    return alongX.count() * alongY.count();
  }

  @Override
  public double[] x() {
    return new Lattice(alongX.nodes(), alongY.nodes()).allX();
  }

  @Override
  public double[] y() {
    return new Lattice(alongX.nodes(), alongY.nodes()).allY();
  }

  @Override
  public double[] spacing(int direction) {
    Lattice spacings = new Lattice(alongX.spacings(), alongY.spacings());
    return direction == 0 ? spacings.allX() : spacings.allY();
  }

  @Override
  public int cellCount() {
    return (alongX.count() - 1) * (alongY.count() - 1);
  }

  @Override
  public int[] cell(int index) {
    int first = Objects.checkIndex(index, cellCount()) + index / (alongX.count() - 1);
    return new int[] {first, first + 1, first + 1 + alongX.count(), first + alongX.count()};
  }

  @Override
  public Layout layout(Space space) {
    return layouts.computeIfAbsent(space, this::layOut);
  }

  private Layout layOut(Space space) {
    Line x = alongX.line(space);
    Line y = alongY.line(space.alongY());
    int size = x.size() * y.size();
    Layout layout =
        new Layout(new int[nodeCount()], new int[size], new int[size], new double[size]);
    double[] lengthsX = alongX.lengths(space);
    double[] lengthsY = alongY.lengths(space.alongY());
    for (int j = 0; j < y.size(); j++) {
      for (int i = 0; i < x.size(); i++) {
        int datum = i + j * x.size();
        layout.placeX()[datum] = alongX.place(x.node(i));
        layout.placeY()[datum] = alongY.place(y.node(j));
        layout.lengths()[datum] = lengthsX[i] * lengthsY[j];
      }
    }
    for (int node = 0; node < layout.nodalData().length; node++) {
      layout.nodalData()[node] =
          x.datum(alongX.owner(node % alongX.count()), 0)
              + y.datum(alongY.owner(node / alongX.count()), 0) * x.size();
    }
    return layout;
  }

  @Override
  public List<Collocation> collocate(Unknown unknown, boolean mixed) {

    return PreconditionerTerm.added(
        unknown, new TensorRows(alongX, alongY, unknown, mixed || weak).all());
  }

  @Override
  public Derivatives derivatives(Arena arena) {
    return PreconditionerTerm.among(
        new TensorDerivatives(arena, basis, alongX, alongY),
        this,
        arena,
        Math.max(alongX.length(), alongY.length()));
  }

  @Override
  public double[] transfer(Space space, Discretisation source, double[] data) {
    TensorGrid from = (TensorGrid) source;
    return apply(
        from.alongX.onto(alongX, space),
        from.alongY.onto(alongY, space.alongY()),
        data,
        from.alongX.line(space).size());
  }

  @Override
  public double[] interpolate(double[] values, double[] x, double[] y, boolean local) {
    double[] result = apply(alongX.at(x, local), alongY.at(y, local), values, alongX.count());
    for (int j = 0; j < y.length; j++) {
      for (int i = 0; i < x.length; i++) {
        if (!alongX.contains(x[i]) || !alongY.contains(y[j])) {
          result[i + j * x.length] = Double.NaN;
        }
      }
    }
    return result;
  }

  /** Applies one set of stencils down the columns of a matrix, and another along its rows. */
  private static double[] apply(Stencil[] down, Stencil[] across, double[] matrix, int height) {
    double[][] columns = new double[matrix.length / height][];
    double[] result = new double[down.length * across.length];
    double[] sum = new double[down.length];
    for (int j = 0; j < across.length; j++) {
      Arrays.fill(sum, 0);
      double[] weights = across[j].weights();
      for (int k = 0; k < weights.length; k++) {
        int column = across[j].first() + k;
        if (columns[column] == null) {
          columns[column] = new double[down.length];
          for (int i = 0; i < down.length; i++) {
            columns[column][i] = down[i].apply(matrix, column * height, 1);
          }
        }
        addMultiple(weights[k], columns[column], sum);
      }
      System.arraycopy(sum, 0, result, j * down.length, down.length);
    }
    return result;
  }

  private static void addMultiple(double factor, double[] values, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * values[i];
    }
  }

  @Override
  public double alternation(double[] values) {
    int nx = alongX.count();
    int ny = alongY.count();
    double sum = 0;
    for (int j = 0; j < ny; j++) {
      sum += alongX.pieces().alternation(values, j * nx, 1);
    }
    for (int i = 0; i < nx; i++) {
      sum += alongY.pieces().alternation(values, i, nx);
    }
    return Math.sqrt(sum / values.length);
  }

  @Override
  public double integral(double[] values) {
    return apply(
        new Stencil[] {new Stencil(0, alongX.weights())},
        new Stencil[] {new Stencil(0, alongY.weights())},
        values,
        alongX.count())[0];
  }

  @Override
  public List<WallRun> runs(String wall) {
    Side side = Side.named(wall);
    int nx = alongX.count();
    Axis axis = side.isVertical() ? alongY : alongX;
    int count = axis.count();
    int offset = side.outward() < 0 ? 0 : side.isVertical() ? nx - 1 : nodeCount() - nx;
    boolean rising = side == Side.BOTTOM || side == Side.RIGHT;
    double[] weights = axis.weights();
    WallRun run = WallRun.blank(count);
    for (int k = 0; k < count; k++) {
      int along = rising ? k : count - 1 - k;
      run.nodes()[k] = offset + along * (side.isVertical() ? nx : 1);
      run.distances()[k] = Math.abs(axis.nodes()[along] - axis.nodes()[rising ? 0 : count - 1]);
      run.weights()[k] = weights[along];
      (side.isVertical() ? run.normalX() : run.normalY())[k] = side.outward();
    }
    return List.of(run);
  }

  /**
   * Integrates from the middle along two paths, x then y and y then x. They are blended so that a
   * node is reached across its nearest wall, never along it, where a singular corner would spoil
   * the line.
   */
  @Override
  public double[] potential(double[] gradientX, double[] gradientY) {
    int nx = alongX.count();
    int ny = alongY.count();
    double[] inX = finite(gradientX);
    double[] inY = finite(gradientY);
    double[][] rows = new double[ny][];
    double[][] columns = new double[nx][];
    Arrays.setAll(rows, j -> alongX.integrate(inX, j * nx, 1));
    Arrays.setAll(columns, i -> alongY.integrate(inY, i, nx));
    double[] result = new double[nx * ny];
    for (int j = 0; j < ny; j++) {
      for (int i = 0; i < nx; i++) {
        double fromSides = alongX.clearance(i) * alongX.clearance(i);
        double fromEnds = alongY.clearance(j) * alongY.clearance(j);
        double share = fromSides + fromEnds == 0 ? 0.5 : fromSides / (fromSides + fromEnds);
        result[i + j * nx] =
            share * (rows[alongY.middle()][i] + columns[i][j])
                + (1 - share) * (columns[alongX.middle()][j] + rows[j][i]);
      }
    }
    return result;
  }

  private static double[] finite(double[] values) {
    double[] result = new double[values.length];
    Arrays.setAll(result, k -> Double.isFinite(values[k]) ? values[k] : 0);
    return result;
  }
}
