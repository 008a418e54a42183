package org.irbf.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Lu;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Program;
import org.irbf.internal.device.Transpose;
import org.irbf.internal.expression.Coordinates;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Programs;
import org.irbf.internal.newton.DeviceVectors;
import org.irbf.internal.newton.NonlinearSystem;
import org.jspecify.annotations.Nullable;

/**
 * The equations s = N(fields) for sources s at nodes, where a linear scheme has made every field an
 * affine function of them: field = b + sum of A(source) source. The Jacobian I - sum of diag(dN /
 * dfield) A is dense, and is factorised whole.
 */
public final class SourceSystem implements NonlinearSystem {
  private static final List<Derivative> OPERANDS =
      Stream.of("sum", "factor", "entry").map(Derivative::of).toList();
  private static final Program SUBTRACT_PRODUCT =
      Programs.compile(
          List.of(OPERANDS.get(0).minus(OPERANDS.get(1).times(OPERANDS.get(2)))),
          OPERANDS,
          List.of());
  private static final Program FIRST =
      Programs.compile(List.of(OPERANDS.get(0)), OPERANDS.subList(0, 2), List.of());

  private final Arena arena;
  private final Device device;
  private final DeviceVectors vectors;
  private final int nodes;
  private final List<Row> rows = new ArrayList<>();
  private final Map<Derivative, State> fields = new LinkedHashMap<>();
  private @Nullable Matrix jacobian;
  private @Nullable Lu factors;
  private double fraction = 1;
  private double rate;

  /**
   * One source.
   *
   * @param value N, in x, y, the fields, their first derivatives in time, and the fraction
   * @param smallestScale changes are judged against the source's size, but at least against this
   */
  public record Source(
      String name, Expression value, Optional<Expression> guess, double smallestScale) {}

  /** A field at the nodes: its offset b, and A for each source that it depends on. */
  public record Response(Matrix offset, Map<String, Matrix> bySource) {}

  private record State(Response response, Matrix value, Matrix anchor, Matrix change) {}

  private record Row(
      Source source,
      Linearisation form,
      Program program,
      List<Matrix> inputs,
      List<Matrix> outputs) {}

  /** The fields that some sources depend on; none if the problem is linear. */
  public static List<Derivative> fieldsOf(List<Source> sources) {
    return sources.stream()
        .flatMap(source -> source.value().variables().stream())
        .filter(Derivative.class::isInstance)
        .map(Derivative.class::cast)
        .map(field -> field.inTime(0))
        .distinct()
        .toList();
  }

  /** For nodes at (x[k], y[k]), with a response for each of {@link #fieldsOf} the sources. */
  public SourceSystem(
      Arena arena,
      double[] x,
      double[] y,
      List<Source> sources,
      Map<Derivative, Response> responses) {
    this.arena = arena;
    device = arena.device();
    vectors = new DeviceVectors(arena);
    nodes = x.length;
    responses.forEach(
        (field, response) ->
            fields.put(
                field,
                new State(
                    response, arena.vector(nodes), arena.vector(nodes), arena.vector(nodes))));
    for (Source source : sources) {
      Linearisation form = new Linearisation(source.value());
      List<Matrix> inputs = new ArrayList<>();
      form.terms().forEach(term -> inputs.add(state(term).value()));
      form.terms().forEach(term -> inputs.add(state(term).anchor()));
      inputs.addAll(form.fixedParts(arena, Coordinates.of(x, y)));
      Program program = form.program();
      List<Matrix> outputs = program.outputs().stream().map(output -> arena.vector(nodes)).toList();
      rows.add(new Row(source, form, program, inputs, outputs));
    }
    arena.own(this::release);
  }

  private State state(Derivative field) {
    return Objects.requireNonNull(fields.get(field));
  }

  /** The part of a vector that belongs to one source. */
  public Matrix part(int source, Matrix vector) {
    return vector.rows(source * nodes, nodes);
  }

  /** target = share b + sum of A source, for every field. */
  private void respond(Matrix x, double share, Function<State, Matrix> target) {
    for (State state : fields.values()) {
      vectors.scale(share, state.response().offset(), target.apply(state));
      for (int k = 0; k < rows.size(); k++) {
        Matrix matrix = state.response().bySource().get(rows.get(k).source().name());
        if (matrix != null) {
          device.multiply(
              1, matrix, Transpose.NO, part(k, x), Transpose.NO, 1, target.apply(state));
        }
      }
    }
  }

  @Override
  public int size() {
    return rows.size() * nodes;
  }

  @Override
  public void setFraction(double newFraction) {
    fraction = newFraction;
  }

  @Override
  public void setTimeStep(double newRate, Matrix anchor) {
    rate = newRate;
    respond(anchor, 1, State::anchor);
  }

  @Override
  public void evaluate(Matrix x, Matrix residual) {
    respond(x, 1, State::value);
    for (int k = 0; k < rows.size(); k++) {
      Row row = rows.get(k);
      // A steady problem reads none of the later scalars, such as the time.
      double[] scalars = Arrays.copyOf(new double[] {fraction, rate}, row.program().scalars());
      device.evaluate(row.program(), scalars, row.inputs(), row.outputs());
      vectors.combine(1, part(k, x), -1, row.outputs().get(0), part(k, residual));
    }
  }

  @Override
  public void multiply(Matrix direction, Matrix product) {
    respond(direction, 0, State::change);
    device.copy(direction, product);
    for (int k = 0; k < rows.size(); k++) {
      Row row = rows.get(k);
      for (int term = 0; term < row.form().terms().size(); term++) {
        subtractProduct(
            part(k, product),
            row.outputs().get(term + 1),
            state(row.form().terms().get(term)).change());
      }
    }
  }

  private void subtractProduct(Matrix sum, Matrix factor, Matrix entry) {
    device.evaluate(SUBTRACT_PRODUCT, new double[0], List.of(sum, factor, entry), List.of(sum));
  }

  @Override
  public void factorise() {
    if (fields.isEmpty()) {
      return;
    }
    release();
    if (jacobian == null) {
      jacobian = arena.matrix(size(), size());
    }
    try (Arena temporary = new Arena(device)) {
      Matrix identity = Matrices.identity(temporary, nodes).asVector();
      Matrix block = temporary.matrix(nodes, nodes);
      Matrix spread = temporary.matrix(nodes, nodes);
      for (int i = 0; i < rows.size(); i++) {
        for (int j = 0; j < rows.size(); j++) {
          vectors.scale(i == j ? 1 : 0, identity, block.asVector());
          Row row = rows.get(i);
          for (int term = 0; term < row.form().terms().size(); term++) {
            Response response = state(row.form().terms().get(term)).response();
            Matrix matrix = response.bySource().get(rows.get(j).source().name());
            if (matrix != null) {
              List<Matrix> factor = List.of(row.outputs().get(term + 1));
              device.tabulate(FIRST, new double[0], factor, factor, 0, List.of(spread));
              subtractProduct(block.asVector(), spread.asVector(), matrix.asVector());
            }
          }
          device.copy(block, jacobian.block(i * nodes, j * nodes, nodes, nodes));
        }
      }
    }
    factors = device.factorise(jacobian);
  }

  private void release() {
    if (factors != null) {
      factors.close();
      factors = null;
    }
  }

  @Override
  public void precondition(Matrix vector) {
    if (factors != null) {
      factors.solve(Transpose.NO, vector);
    }
  }

  @Override
  public double factorisationCost() {
    return 20 + size() / 100.0;
  }

  /** Each source counts by its root mean square change over its own. */
  @Override
  public void weigh(Matrix x, Matrix weights) {
    double[] values = new double[size()];
    for (int k = 0; k < rows.size(); k++) {
      double floor = Math.sqrt(nodes) * rows.get(k).source().smallestScale();
      Arrays.fill(
          values, k * nodes, (k + 1) * nodes, 1 / Math.max(vectors.norm(part(k, x)), floor));
    }
    device.upload(values, weights);
  }
}
