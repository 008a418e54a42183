package org.irbf.internal.system;

import java.util.ArrayList;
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
import org.irbf.internal.expression.Coordinates;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Variable;
import org.irbf.internal.sparse.SparseRows;
import org.irbf.internal.thread.Cancellation;

/**
 * Evaluates all equations of a problem on a grid: it fills the {@link FieldBuffer}, gathers each
 * equation's terms from it, and runs one pointwise program for each block of equations. It holds
 * nothing of the {@link Jacobian}.
 */
final class Residual {
  private final Device device;
  private final FieldBuffer buffer;
  private final List<Block> blocks = new ArrayList<>();
  private final int[] places;
  private final Indices termPlaces;
  private final Sparse rowsFromValues;
  private final Matrix terms;
  private final Matrix anchors;
  private final Matrix secondAnchors;
  private final Matrix values;
  private final int timeOrder;
  private final Set<String> evolving = new HashSet<>();

  /** Compiled when first needed, since Newton's method always wants the Jacobian too. */
  private final List<Pass> valuePasses = new ArrayList<>();

  /** A program with the vectors that it runs on. */
  record Pass(Program program, List<Matrix> inputs, List<Matrix> outputs) {}

  /** Equations that share an expression; one without nodes reads the data that it is for. */
  private record Stated(String field, Collocation where, Linearisation form) {}

  /**
   * Such equations, made ready to evaluate.
   *
   * @param rows the row of the system that each value is added to
   * @param firstEntry where its terms start among all gathered terms, one term after another
   * @param inputs those of {@link Linearisation#program}
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
  record Block(
      Linearisation form,
      int[] nodes,
      int[] rows,
      int firstEntry,
      List<Matrix> inputs,
      Matrix values) {}

  Residual(
      Arena arena, Discretisation grid, Equations equations, UnaryOperator<Expression> binding) {
    device = arena.device();
    List<Stated> stated = collocate(grid, equations, binding);
    Set<Derivative> read = new LinkedHashSet<>();
    int entries = 0;
    int count = 0;
    int highest = 0;
    for (Stated one : stated) {
      highest = Math.max(highest, one.form().timeOrder());
      evolving.addAll(one.form().evolving());
      read.addAll(one.form().terms());
      count += one.where().data().length;
      entries += one.where().data().length * one.form().terms().size();
    }
    timeOrder = highest;
    buffer = new FieldBuffer(arena, grid, equations, read);
    terms = arena.vector(entries);
    anchors = arena.vector(entries);
    secondAnchors = timeOrder > 1 ? arena.vector(entries) : anchors;
    values = arena.vector(count);

    places = new int[entries];
    int[] rowOfValue = new int[count];
    Coordinates nodes = grid.nodes();
    int firstValue = 0;
    int firstEntry = 0;
    for (Stated one : stated) {
      Block block = block(arena, one, nodes, firstValue, firstEntry);
      blocks.add(block);
      int[] rows = block.rows();
      System.arraycopy(rows, 0, rowOfValue, firstValue, rows.length);
      firstValue += rows.length;
      for (Derivative term : one.form().terms()) {
        int[] own = block.nodes().length == 0 ? rows : buffer.places(term, block.nodes());
        System.arraycopy(own, 0, places, firstEntry, rows.length);
        firstEntry += rows.length;
      }
    }
    termPlaces = arena.indices(places);
    rowsFromValues = SparseRows.summing(buffer.stateSize(), rowOfValue).on(arena);
  }

  /** The grid's equations for each unknown, and "datum = 0" for the data that get none. */
  private static List<Stated> collocate(
      Discretisation grid, Equations equations, UnaryOperator<Expression> binding) {
    List<Stated> stated = new ArrayList<>();
    for (Unknown unknown : equations.unknowns()) {
      BitSet idle = new BitSet();
      idle.set(0, grid.layout(unknown.space()).size());
      List<Collocation> rows = grid.collocate(unknown, isMixed(equations, unknown.name()));
      for (WallLimit limit : equations.limits()) {
        rows = limit.applyTo(unknown, rows, grid);
      }
      for (Collocation row : rows) {
        Cancellation.check();
        stated.add(
            new Stated(unknown.name(), row, new Linearisation(binding.apply(row.expression()))));
        for (int datum : row.data()) {
          idle.clear(datum);
        }
      }
      if (!idle.isEmpty()) {
        Expression itself = Derivative.of(unknown.name());
        stated.add(
            new Stated(
                unknown.name(),
                new Collocation(itself, new int[0], idle.stream().toArray()),
                new Linearisation(itself)));
      }
    }
    return stated;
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
            && term.index().isMixed()) {
          return true;
        }
      }
    }
    return false;
  }

  private Block block(Arena arena, Stated one, Coordinates nodes, int firstValue, int firstEntry) {
    int offset = buffer.part(one.field()).offset();
    int[] rows = one.where().data().clone();
    for (int k = 0; k < rows.length; k++) {
      rows[k] += offset;
    }
    Linearisation form = one.form();
    List<Matrix> inputs = new ArrayList<>();
    for (Matrix source :
        form.timeOrder() > 1 ? List.of(terms, anchors, secondAnchors) : List.of(terms, anchors)) {
      for (int term = 0; term < form.terms().size(); term++) {
        inputs.add(source.rows(firstEntry + term * rows.length, rows.length));
      }
    }
    inputs.addAll(form.fixedParts(arena, nodes.picked(one.where().nodes())));
    return new Block(
        form, one.where().nodes(), rows, firstEntry, inputs, values.rows(firstValue, rows.length));
  }

  FieldBuffer buffer() {
    return buffer;
  }

  List<Block> blocks() {
    return blocks;
  }

  /** For each gathered term, its place in the buffer. */
  int[] places() {
    return places;
  }

  /** The vector that terms are gathered into. Between evaluations it is free for other work. */
  Matrix scratch() {
    return terms;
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
    buffer.load(state);
    device.gather(buffer.vector(), termPlaces, second ? secondAnchors : anchors);
  }

  /** The residual alone. The scalars are those of {@link Linearisation#program}. */
  void evaluate(Matrix state, double[] scalars, Matrix residual) {
    if (valuePasses.isEmpty()) {
      for (Block block : blocks) {
        valuePasses.add(
            new Pass(block.form().valueProgram(), block.inputs(), List.of(block.values())));
      }
    }
    evaluate(valuePasses, state, scalars, residual);
  }

  /** The same by passes that may compute more, but fill the values of every block. */
  void evaluate(List<Pass> passes, Matrix state, double[] scalars, Matrix residual) {
    buffer.load(state);
    device.gather(buffer.vector(), termPlaces, terms);
    for (Pass pass : passes) {
      device.evaluate(pass.program(), scalars, pass.inputs(), pass.outputs());
    }
    device.multiply(rowsFromValues, values, residual);
  }
}
