package org.irbf.internal.discretisation.tensor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.NamedOperator;
import org.irbf.internal.feature.Partition;
import org.irbf.internal.line.Basis;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.sparse.SparseRows;
import org.irbf.internal.system.Collocation;
import org.irbf.internal.system.Conditions;
import org.irbf.internal.system.Discretisation;
import org.irbf.internal.system.Layout;
import org.irbf.internal.system.Space;
import org.irbf.internal.system.SparseDerivatives;
import org.irbf.internal.system.Unknown;
import org.jspecify.annotations.Nullable;

/**
 * An interval on which the highest derivative is expanded and integrated (Mai-Duy 2005, 2006). The
 * equation holds at every node, and the constants of integration meet the conditions, wherever
 * those are. Nothing is differentiated numerically, so high orders keep their digits.
 *
 * <p>Here a space's end derivatives count all conditions of its field, p. A field's data are its
 * nodal values; each piece's coefficients; and the p quantities that are continuous at each joint
 * of two pieces. Named operators tie these together.
 */
final class IntegratedInterval extends IntervalGrid {
  /** On more nodes than this, interpolating the nodal values is as good as the expansion. */
  private static final int MOST_EXPANDED = 100;

  private final Basis basis;
  private final boolean periodic;
  private final boolean modes;
  private final Map<Space, List<Expansion>> expansions = new HashMap<>();
  private final Map<String, Space> spaces = new HashMap<>();
  private @Nullable Device device;

  /**
   * Coefficients may cancel, so they hardly count in the size of a change. An eigenvalue search
   * must see them, though, or those that vanish at the nodes grow unchecked.
   */
  IntegratedInterval(
      List<Axis> pieces, Partition partition, Basis basis, boolean periodic, boolean modes) {
    super(pieces, partition);
    this.modes = modes;
    this.basis = basis;
    this.periodic = periodic;
  }

  private Expansion expansion(Space space, int piece) {
    Expansion expansion =
        expansions
            .computeIfAbsent(
                space,
                key -> pieces().stream().map(axis -> new Expansion(axis, basis, space)).toList())
            .get(piece);
    if (modes && !pieces().get(piece).distribution().spectral()) {
      expansion.makeCardinal(Objects.requireNonNull(device));
    }
    return expansion;
  }

  /** A field that is never differentiated needs no expansion. */
  private int terms(Space space) {
    return space.order() == 0 ? 0 : count() + space.endDerivatives();
  }

  private int coefficients(Space space, int piece) {
    return nodeCount() + piece * terms(space);
  }

  /** Where the data of the joint after a piece start. */
  private int joint(Space space, int piece) {
    return coefficients(space, pieces().size()) + piece * space.endDerivatives();
  }

  private int joints() {
    return pieces().size() - (periodic ? 0 : 1);
  }

  private int size(Space space) {
    return joint(space, joints());
  }

  @Override
  public Layout layout(Space space) {
    int size = size(space);
    Layout layout =
        new Layout(
            IntStream.range(0, nodeCount()).toArray(), List.of(new int[size]), new double[size]);

    Arrays.setAll(layout.lengths(), datum -> datum < nodeCount() ? 1 : modes ? 1e-3 : 1e-12);
    for (int piece = 0; piece < pieces().size(); piece++) {
      Arrays.fill(layout.places().get(0), piece * count(), (piece + 1) * count(), piece);
      Arrays.fill(
          layout.places().get(0),
          coefficients(space, piece),
          coefficients(space, piece + 1),
          piece);
      if (piece < joints()) {
        Arrays.fill(layout.places().get(0), joint(space, piece), joint(space, piece + 1), piece);
      }
    }
    return layout;
  }

  @Override
  public List<Collocation> collocate(Unknown unknown, boolean mixed) {
    Space space = unknown.space();
    spaces.put(unknown.name(), space);
    int[] nodes = IntStream.range(0, nodeCount()).toArray();
    if (terms(space) == 0) {
      return List.of(new Collocation(unknown.interior(), nodes, nodes));
    }
    List<Collocation> rows = new ArrayList<>();
    rows.add(new Collocation(valueMismatch(space).of(unknown.name()), nodes, nodes));
    rows.add(
        new Collocation(
            unknown.interior(),
            nodes,
            Arrays.stream(nodes)
                .map(node -> coefficients(space, node / count()) + node % count())
                .toArray()));
    List<Expression> left = unknown.walls().getOrDefault("left", List.of());
    List<Expression> right = unknown.walls().getOrDefault("right", List.of());
    int all = space.endDerivatives();
    int atStart = periodic ? all / 2 : left.size();
    for (int k = 0; k < left.size(); k++) {
      rows.add(
          new Collocation(
              left.get(k), new int[] {0}, new int[] {coefficients(space, 0) + count() + k}));
    }
    for (int k = 0; k < right.size(); k++) {
      rows.add(
          new Collocation(
              right.get(k), new int[] {nodeCount() - 1}, new int[] {joint(space, 0) - 1 - k}));
    }
    // Each piece takes the lowest derivatives at its ends, which poses it well on its own.
    for (int k = 0; k < all && joints() > 0; k++) {
      int[] ends = new int[2 * joints()];
      int[] data = new int[ends.length];
      for (int piece = 0; piece < joints(); piece++) {
        int next = (piece + 1) % pieces().size();
        ends[2 * piece] = (piece + 1) * count() - 1;
        data[2 * piece] =
            k < all - atStart
                ? coefficients(space, piece + 1) - 1 - k
                : joint(space, piece + 1) - 1 - k;
        ends[2 * piece + 1] = next * count();
        data[2 * piece + 1] =
            k < atStart ? coefficients(space, next) + count() + k : joint(space, piece) + k;
      }
      rows.add(
          new Collocation(
              jointDatum(space, k).of(unknown.name()).minus(Conditions.continuous(unknown, k, 0)),
              ends,
              data));
    }
    return rows;
  }

  @Override
  public Derivatives derivatives(Arena arena) {
    device = arena.device();
    return new SparseDerivatives(
        arena,
        (space, index) ->
            matrix(
                space,
                (builder, node) -> {
                  if (index.order() == 0) {
                    builder.add(node, 1);
                  } else if (index.lastAxis() == 0) {
                    addExpansion(builder, space, node, index.order(), 1);
                  }
                }));
  }

  /** At each node, the nodal value less that of the expansion. */
  private NamedOperator valueMismatch(Space space) {
    return operator(
        "value mismatch",
        space,
        (builder, node) -> {
          builder.add(node, 1);
          addExpansion(builder, space, node, 0, -1);
        });
  }

  /** At the ends of pieces, the joint's k-th continuous quantity. */
  private NamedOperator jointDatum(Space space, int k) {
    return operator(
        "joint datum " + k,
        space,
        (builder, node) -> {
          int local = node % count();
          int joint = Math.floorMod(node / count() - (local == 0 ? 1 : 0), pieces().size());
          if ((local == 0 || local == count() - 1) && joint < joints()) {
            // The joint's datum is scaled to the piece, as the coefficients are.
            builder.add(joint(space, joint) + k, Math.pow(pieces().get(joint).length() / 2, -k));
          }
        });
  }

  /** The k-th run of each piece's coefficients, as many as it has nodes. */
  private NamedOperator coefficientRun(Space space, int k) {
    return operator(
        "coefficients " + k,
        space,
        (builder, node) ->
            builder.add(
                coefficients(space, node / count())
                    + Math.min(terms(space) - 1, k * count() + node % count()),
                1));
  }

  private NamedOperator operator(String name, Space space, ObjIntConsumer<SparseRows.Builder> row) {
    return new NamedOperator(name, (points, exact) -> matrix(space, row));
  }

  private SparseRows matrix(Space space, ObjIntConsumer<SparseRows.Builder> row) {
    SparseRows.Builder builder = new SparseRows.Builder(size(space), nodeCount(), nodeCount());
    for (int node = 0; node < nodeCount(); node++) {
      row.accept(builder, node);
      builder.endRow();
    }
    return builder.build();
  }

  private void addExpansion(
      SparseRows.Builder builder, Space space, int node, int derivative, double factor) {
    double[] row = expansion(space, node / count()).row(derivative, node % count());
    for (int j = 0; j < row.length; j++) {
      builder.add(coefficients(space, node / count()) + j, factor * row[j]);
    }
  }

  @Override
  public double[] transfer(Space space, Discretisation source, double[] data) {
    return data(space, x -> source.interpolate(data, new Lattice(x), false));
  }

  @Override
  public double[] data(Space space, double[] values) {
    return transfer(space, this, values);
  }

  private double[] data(Space space, UnaryOperator<double[]> field) {
    double[] nodes = x();
    double[] data = Arrays.copyOf(field.apply(nodes), size(space));
    for (int piece = 0; piece < pieces().size() && terms(space) > 0; piece++) {
      double first = nodes[piece * count()];
      double last = nodes[(piece + 1) * count() - 1];
      double[] fitted =
          expansion(space, piece)
              .fit(
                  Objects.requireNonNull(device),
                  x ->
                      field.apply(
                          Arrays.stream(x)
                              .map(at -> Math.max(first, Math.min(last, at)))
                              .toArray()));
      System.arraycopy(fitted, 0, data, coefficients(space, piece), fitted.length);
    }
    return data;
  }

  @Override
  public Function<Lattice, double[]> sampler(
      Derivative part, Function<Derivative, double[]> nodal, boolean local) {
    Space space = spaces.get(part.field());
    if (space == null || terms(space) == 0 || count() > MOST_EXPANDED) {
      return super.sampler(part, nodal, local);
    }
    double[][] coefficients = new double[pieces().size()][terms(space)];
    for (int j = 0; j < terms(space); j++) {
      double[] run =
          nodal.apply(coefficientRun(space, j / count()).of(part.field()).inTime(part.t()));
      for (int piece = 0; piece < coefficients.length; piece++) {
        coefficients[piece][j] = run[piece * count() + j % count()];
      }
    }
    return points -> {
      double[] x = points.x();
      double[] line = new double[x.length];
      Arrays.fill(line, Double.NaN);
      int[] owners = Arrays.stream(x).mapToInt(this::pieceAt).toArray();
      for (int piece : Arrays.stream(owners).filter(owner -> owner >= 0).distinct().toArray()) {
        int[] own = IntStream.range(0, x.length).filter(k -> owners[k] == piece).toArray();
        double[] values =
            expansion(space, piece)
                .evaluate(
                    part.x(),
                    Arrays.stream(own).mapToDouble(k -> x[k]).toArray(),
                    coefficients[piece],
                    0);
        for (int k = 0; k < own.length; k++) {
          line[own[k]] = values[k];
        }
      }
      return points.broadcast(0, line);
    };
  }
}
