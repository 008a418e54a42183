package org.irbf.internal.discretisation.tensor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Indices;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Program;
import org.irbf.internal.device.Transpose;
import org.irbf.internal.expression.Calculus;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.expression.Programs;
import org.irbf.internal.expression.Variable;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.newton.NonlinearSystem;
import org.irbf.internal.system.Collocation;
import org.irbf.internal.system.Discretisation;
import org.irbf.internal.system.Equations;
import org.irbf.internal.system.PreconditionerTerm;
import org.irbf.internal.system.Space;
import org.irbf.internal.system.Unknown;

/**
 * The residual weighted by the cardinal function of each datum that no wall condition fixes, with
 * no integration by parts. It is evaluated at Gauss points, a matrix product for each direction.
 * The collocation system supplies the conditions and the preconditioner.
 */
final class GalerkinSystem implements NonlinearSystem {
  private final Arena arena;
  private final Device device;
  private final NonlinearSystem collocation;
  private final GaussAxis alongX;
  private final GaussAxis alongY;
  private final Map<String, Part> parts = new HashMap<>();
  private final Map<Derivative, Matrix> terms = new LinkedHashMap<>();
  private final List<Weighted> equations = new ArrayList<>();
  private final Matrix pointwise;
  private double fraction = 1;

  /** A field's place in the state, with room for its products. */
  private record Part(int offset, Space space, Matrix halfway, Matrix whole) {
    Matrix of(Matrix state) {
      return state.rows(offset, (int) whole.size());
    }
  }

  GalerkinSystem(
      Arena arena,
      NonlinearSystem collocation,
      Discretisation grid,
      Equations stated,
      GaussAxis alongX,
      GaussAxis alongY) {
    this.arena = arena;
    device = arena.device();
    this.collocation = collocation;
    this.alongX = alongX;
    this.alongY = alongY;
    pointwise = arena.vector(alongX.points().length * alongY.points().length);
    int offset = 0;
    for (Unknown unknown : stated.unknowns()) {
      int height = alongX.trial(unknown.space(), 0).columns();
      int width = alongY.trial(unknown.space().along(1), 0).columns();
      parts.put(
          unknown.name(),
          new Part(
              offset,
              unknown.space(),
              arena.matrix(alongX.points().length, width),
              arena.matrix(height, width)));
      offset += height * width;
    }
    stated.unknowns().forEach(unknown -> equations.add(new Weighted(grid, unknown)));
  }

  private Part part(String field) {
    return Objects.requireNonNull(parts.get(field));
  }

  /** One field's equation. */
  private final class Weighted {
    private final Part part;
    private final Program program;
    private final Program linearised;
    private final List<Matrix> inputs = new ArrayList<>();
    private final List<Matrix> outputs = new ArrayList<>(List.of(pointwise));
    private final List<Matrix> pairs = new ArrayList<>();
    private final Matrix testX;
    private final Matrix testY;
    private final Indices rows;
    private final Matrix picked;

    Weighted(Discretisation grid, Unknown unknown) {
      part = part(unknown.name());
      Expression steady =
          unknown
              .interior()
              .substitute(v -> v instanceof Derivative term && term.t() > 0 ? Expression.of(0) : v);
      List<Expression> results = new ArrayList<>(List.of(steady));
      List<Expression> read = new ArrayList<>();
      List<Expression> factors = new ArrayList<>();
      Expression sum = Expression.of(0);
      for (Variable variable : steady.variables()) {
        if (variable instanceof Derivative term) {
          read.add(term);
          results.add(Calculus.partial(steady, term));
          Matrix values = terms.computeIfAbsent(term, key -> arena.vector(pointwise.rows()));
          Matrix factor = arena.vector(pointwise.rows());
          inputs.add(values);
          outputs.add(factor);
          // The next derivative in time is free to stand for the term's factor.
          factors.addAll(List.of(term, term.dt()));
          pairs.addAll(List.of(values, factor));
          sum = sum.plus(term.times(term.dt()));
        }
      }
      Lattice lattice = new Lattice(alongX.points(), alongY.points());
      for (Expression fixed : Programs.fixedParts(results)) {
        read.add(fixed);
        inputs.add(arena.vector(new PointFunction(fixed).at(lattice.allX(), lattice.allY())));
      }
      program = Programs.compile(results, read, List.of(Equations.FRACTION));
      linearised = Programs.compile(List.of(sum), factors, List.of());
      testX = alongX.test(unknown.space());
      testY = alongY.test(unknown.space().along(1));
      BitSet free = new BitSet();
      free.set(0, (int) part.whole().size());
      for (Collocation row : grid.collocate(unknown, true)) {
        if (!PreconditionerTerm.isBasedOn(row.expression(), unknown.interior())) {
          Arrays.stream(row.data()).forEach(free::clear);
        }
      }
      rows = arena.indices(free.stream().toArray());
      picked = arena.vector(free.cardinality());
    }

    /** Puts the weighted means of what is at the Gauss points into the equation's rows. */
    void weigh(Matrix result) {
      device.multiply(1, lattice(pointwise), Transpose.NO, testY, Transpose.NO, 0, part.halfway());
      device.multiply(1, testX, Transpose.YES, part.halfway(), Transpose.NO, 0, part.whole());
      device.gather(part.whole().asVector(), rows, picked);
      device.scatter(picked, rows, part.of(result));
    }
  }

  private Matrix lattice(Matrix values) {
    return values.reshaped(alongX.points().length, alongY.points().length);
  }

  private void load(Matrix state) {
    terms.forEach(
        (term, values) -> {
          Part part = part(term.field());
          Matrix data = part.of(state).reshaped(part.whole().rows(), part.whole().columns());
          device.multiply(
              1,
              alongX.trial(part.space(), term.x()),
              Transpose.NO,
              data,
              Transpose.NO,
              0,
              part.halfway());
          device.multiply(
              1,
              part.halfway(),
              Transpose.NO,
              alongY.trial(part.space().along(1), term.y()),
              Transpose.YES,
              0,
              lattice(values));
        });
  }

  @Override
  public int size() {
    return collocation.size();
  }

  @Override
  public void setFraction(double newFraction) {
    fraction = newFraction;
    collocation.setFraction(newFraction);
  }

  /** Has no effect: the weighted equations are the steady ones. */
  @Override
  public void setTimeStep(double rate, Matrix anchor) {}

  @Override
  public void evaluate(Matrix x, Matrix residual) {
    collocation.evaluate(x, residual);
    load(x);
    for (Weighted equation : equations) {
      device.evaluate(equation.program, new double[] {fraction}, equation.inputs, equation.outputs);
      equation.weigh(residual);
    }
  }

  @Override
  public void multiply(Matrix direction, Matrix product) {
    collocation.multiply(direction, product);
    load(direction);
    for (Weighted equation : equations) {
      device.evaluate(equation.linearised, new double[0], equation.pairs, List.of(pointwise));
      equation.weigh(product);
    }
  }

  @Override
  public void factorise() {
    collocation.factorise();
  }

  @Override
  public void precondition(Matrix vector) {
    collocation.precondition(vector);
  }

  @Override
  public double factorisationCost() {
    return collocation.factorisationCost();
  }

  @Override
  public void weigh(Matrix x, Matrix weights) {
    collocation.weigh(x, weights);
  }
}
