package org.irbf.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Indices;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Program;
import org.irbf.internal.device.Sparse;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Variable;
import org.irbf.internal.sparse.SparseRows;

/**
 * Evaluates all equations on a stack. The same pass gives C, the sparse matrix of their derivatives
 * by the stack's entries, so the Jacobian is C times the linear map from the state to the stack.
 */
final class Residual {
  private final Device device;
  private final FieldBuffer stack;
  private final List<Pass> passes = new ArrayList<>();
  private final List<Pass> dampingPasses = new ArrayList<>();
  private final Indices termPlaces;
  private final Sparse rowsFromValues;
  private final Indices derivativeOrder;
  private final Matrix terms;
  private final Matrix anchors;
  private final Matrix secondAnchors;
  private final int timeOrder;
  private final Set<String> evolving = new HashSet<>();
  private final Matrix values;
  private final Matrix derivatives;
  private final SparseRows pattern;
  private final Sparse coefficients;
  private boolean damped;

  private record Pass(Program program, List<Matrix> inputs, List<Matrix> outputs) {}

  /** Equations that share an expression; one without nodes reads the data that it is for. */
  private record Block(String field, Collocation where, Linearisation linearisation) {
    int count() {
      return where.data().length;
    }
  }

  Residual(
      Arena arena, Discretisation grid, Equations equations, UnaryOperator<Expression> binding) {
    device = arena.device();
    List<Block> blocks = blocks(grid, equations, binding);
    Set<Derivative> read = new LinkedHashSet<>();
    int entries = 0;
    int highest = 0;
    for (Block block : blocks) {
      highest = Math.max(highest, block.linearisation().timeOrder());
      evolving.addAll(block.linearisation().evolving());
      read.addAll(block.linearisation().terms());
      entries += block.count() * block.linearisation().terms().size();
    }
    stack = new FieldBuffer(arena, grid, equations, read);
    int size = stack.stateSize();
    terms = arena.vector(entries);
    anchors = arena.vector(entries);
    timeOrder = highest;
    secondAnchors = timeOrder > 1 ? arena.vector(entries) : anchors;
    derivatives = arena.vector(entries);
    int count = blocks.stream().mapToInt(Block::count).sum();
    values = arena.vector(count);

    int[] starts = new int[size + 1];
    for (Block block : blocks) {
      int offset = stack.part(block.field()).offset();
      for (int datum : block.where().data()) {
        starts[offset + datum + 1] += block.linearisation().terms().size();
      }
    }
    for (int row = 0; row < size; row++) {
      starts[row + 1] += starts[row];
    }
    int[] places = new int[entries];
    int[] rowOfValue = new int[count];
    int[] filled = starts.clone();
    long[] byRow = new long[entries];
    double[] x = grid.mesh().x();
    double[] y = grid.mesh().y();
    List<double[]> spacings = List.of(grid.spacing(0), grid.spacing(1));
    int firstValue = 0;
    int firstEntry = 0;
    for (Block block : blocks) {
      passes.add(pass(arena, block, firstValue, firstEntry, x, y));
      addDampingPass(arena, block, passes.get(passes.size() - 1), spacings);
      int offset = stack.part(block.field()).offset();
      int[] rows = new int[block.count()];
      Arrays.setAll(rows, k -> offset + block.where().data()[k]);
      for (int row : rows) {
        rowOfValue[firstValue++] = row;
      }
      for (int term = 0; term < block.linearisation().terms().size(); term++) {
        int[] found =
            block.where().nodes().length == 0
                ? rows
                : stack.places(block.linearisation().terms().get(term), block.where().nodes());
        for (int k = 0; k < rows.length; k++) {
          byRow[filled[rows[k]]++] = (long) found[k] << 32 | firstEntry;
          places[firstEntry++] = found[k];
        }
      }
    }
    for (int row = 0; row < size; row++) {
      Arrays.sort(byRow, starts[row], starts[row + 1]);
    }
    int[] columns = new int[entries];
    int[] entrySources = new int[entries];
    for (int k = 0; k < entries; k++) {
      columns[k] = (int) (byRow[k] >> 32);
      entrySources[k] = (int) byRow[k];
    }
    termPlaces = arena.indices(places);
    rowsFromValues = SparseRows.summing(size, rowOfValue).on(arena);
    derivativeOrder = arena.indices(entrySources);
    pattern = SparseRows.of(stack.vector().rows(), starts, columns, new double[0]);
    coefficients = pattern.on(arena);
  }

  private static List<Block> blocks(
      Discretisation grid, Equations equations, UnaryOperator<Expression> binding) {
    List<Block> blocks = new ArrayList<>();
    for (Unknown unknown : equations.unknowns()) {
      BitSet idle = new BitSet();
      idle.set(0, grid.layout(unknown.space()).size());
      List<Collocation> rows = grid.collocate(unknown, isMixed(equations, unknown.name()));
      for (WallLimit limit : equations.limits()) {
        rows = limit.applyTo(unknown, rows, grid.mesh());
      }
      for (Collocation collocation : rows) {
        blocks.add(
            new Block(
                unknown.name(),
                collocation,
                new Linearisation(binding.apply(collocation.expression()))));
        for (int datum : collocation.data()) {
          idle.clear(datum);
        }
      }
      if (!idle.isEmpty()) {
        Expression itself = Derivative.of(unknown.name());
        blocks.add(
            new Block(
                unknown.name(),
                new Collocation(itself, new int[0], idle.stream().toArray()),
                new Linearisation(itself)));
      }
    }
    return blocks;
  }

  private static boolean isMixed(Equations equations, String field) {
    List<Expression> all = new ArrayList<>(equations.definitions().values());
    equations.limits().forEach(limit -> all.add(limit.equation()));
    for (Unknown unknown : equations.unknowns()) {
      all.add(unknown.interior());
      unknown.walls().values().forEach(all::addAll);
    }
    for (Expression expression : all) {
      for (Variable variable : expression.variables()) {
        if (variable instanceof Derivative term
            && term.field().equals(field)
            && term.x() > 0
            && term.y() > 0) {
          return true;
        }
      }
    }
    return false;
  }

  private Pass pass(
      Arena arena, Block block, int firstValue, int firstEntry, double[] x, double[] y) {
    int count = block.count();
    List<Matrix> inputs = new ArrayList<>();
    List<Matrix> outputs = new ArrayList<>(List.of(values.rows(firstValue, count)));
    List<Matrix> anchorInputs = new ArrayList<>();
    for (int term = 0; term < block.linearisation().terms().size(); term++) {
      inputs.add(terms.rows(firstEntry + term * count, count));
      anchorInputs.add(anchors.rows(firstEntry + term * count, count));
      outputs.add(derivatives.rows(firstEntry + term * count, count));
    }
    inputs.addAll(anchorInputs);
    for (int term = 0;
        term < anchorInputs.size() && block.linearisation().timeOrder() > 1;
        term++) {
      inputs.add(secondAnchors.rows(firstEntry + term * count, count));
    }
    inputs.addAll(
        block
            .linearisation()
            .fixedParts(arena, pick(x, block.where().nodes()), pick(y, block.where().nodes())));
    return new Pass(block.linearisation().program(), inputs, outputs);
  }

  private void addDampingPass(Arena arena, Block block, Pass pass, List<double[]> spacings) {
    Program program = block.linearisation().damping();
    if (program.steps().size() > program.outputs().size()) {
      List<Matrix> outputs = pass.outputs().subList(1, pass.outputs().size());
      List<Matrix> inputs = new ArrayList<>(outputs);
      spacings.forEach(spacing -> inputs.add(arena.vector(pick(spacing, block.where().nodes()))));
      dampingPasses.add(new Pass(program, inputs, outputs));
    }
  }

  private static double[] pick(double[] values, int[] places) {
    double[] picked = new double[places.length];
    Arrays.setAll(picked, k -> values[places[k]]);
    return picked;
  }

  FieldBuffer stack() {
    return stack;
  }

  /** Where C has entries. */
  SparseRows pattern() {
    return pattern;
  }

  /** C, as the last evaluation left it. */
  Sparse coefficients() {
    return coefficients;
  }

  /** C with the preconditioner's added diffusion, until the next evaluation. */
  Sparse dampedCoefficients() {
    for (Pass pass : damped ? List.<Pass>of() : dampingPasses) {
      device.evaluate(pass.program(), new double[0], pass.inputs(), pass.outputs());
    }
    damped = true;
    // The gathered terms have served, and their room is just the right size.
    device.gather(derivatives, derivativeOrder, terms);
    return new Sparse(coefficients.width(), coefficients.starts(), coefficients.columns(), terms);
  }

  /** The fields that are differentiated in time. */
  Set<String> evolving() {
    return evolving;
  }

  int timeOrder() {
    return timeOrder;
  }

  /** Takes a state as the one that the first, or the second, time derivatives start from. */
  void anchor(Matrix state, boolean second) {
    stack.load(state);
    device.gather(stack.vector(), termPlaces, second ? secondAnchors : anchors);
  }

  /** The scalars are those of {@link Linearisation#program}. */
  void evaluate(Matrix state, double[] scalars, Matrix residual) {
    stack.load(state);
    device.gather(stack.vector(), termPlaces, terms);

    for (Pass pass : passes) {
      device.evaluate(pass.program(), scalars, pass.inputs(), pass.outputs());
    }
    damped = false;
    device.multiply(rowsFromValues, values, residual);
    device.gather(derivatives, derivativeOrder, coefficients.values());
  }
}
