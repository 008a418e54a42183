package org.irbf.internal.system;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Indices;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Program;
import org.irbf.internal.expression.Coordinates;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Programs;
import org.irbf.internal.expression.Variable;

/**
 * The interior equations of several fields as one pointwise program over all nodes, which reads the
 * {@link FieldBuffer} in place. What it gives on the walls is overwritten by their conditions.
 */
final class FusedEquations {
  private final Arena arena;
  private final Device device;
  private final FieldBuffer buffer;
  private final int nodes;
  private final Map<Unknown, Linearisation> equations;

  /** What the programs' inputs stand for, and their vectors. */
  private final List<Expression> symbols = new ArrayList<>();

  private final List<Matrix> inputs = new ArrayList<>();
  private final Map<Derivative, Matrix> anchors = new LinkedHashMap<>();

  /** For a field whose data are not its nodal values: its results, and each datum's node. */
  private final Map<String, Matrix> nodalResults = new HashMap<>();

  private final Map<String, Indices> nodeOfDatum = new HashMap<>();

  /** The distinct coefficients of the Jacobian, and which of them each equation's terms have. */
  private final List<Expression> coefficients = new ArrayList<>();

  private final Map<String, Map<Derivative, Integer>> slots = new HashMap<>();
  private final List<Derivative> terms;
  private final Program values;
  private final Program valuesAndCoefficients;
  private final Program product;

  FusedEquations(
      Arena arena, Discretisation grid, FieldBuffer buffer, Map<Unknown, Linearisation> equations) {
    this.arena = arena;
    device = arena.device();
    this.buffer = buffer;
    this.equations = equations;
    nodes = grid.nodeCount();
    terms = equations.values().stream().flatMap(form -> form.terms().stream()).distinct().toList();
    List<Expression> outputs =
        new ArrayList<>(equations.values().stream().map(form -> form.outputs().get(0)).toList());
    findCoefficients();
    findInputs(outputs, grid.nodes());
    values = Programs.compile(outputs, symbols, Linearisation.SCALARS);
    outputs.addAll(coefficients);
    valuesAndCoefficients = Programs.compile(outputs, symbols, Linearisation.SCALARS);
    product = compileProduct();
    equations.keySet().stream()
        .map(Unknown::name)
        .filter(field -> !buffer.isNodal(field))
        .forEach(this::addNodalResult);
  }

  /**
   * The compiler tells which coefficients are the same, as a velocity is in every advection term.
   */
  private void findCoefficients() {
    List<Expression> all =
        equations.values().stream().flatMap(form -> form.outputs().stream().skip(1)).toList();
    List<Variable> leaves =
        all.stream().flatMap(one -> one.variables().stream()).distinct().toList();
    Iterator<Integer> numbers = Programs.compile(all, leaves, List.of()).outputs().iterator();
    Map<Integer, Integer> slotOfNumber = new HashMap<>();
    equations.forEach(
        (unknown, form) -> {
          Map<Derivative, Integer> own = new LinkedHashMap<>();
          for (int term = 0; term < form.terms().size(); term++) {
            int number = numbers.next();
            if (slotOfNumber.putIfAbsent(number, coefficients.size()) == null) {
              coefficients.add(form.outputs().get(term + 1));
            }
            own.put(form.terms().get(term), slotOfNumber.get(number));
          }
          slots.put(unknown.name(), own);
        });
  }

  private void findInputs(List<Expression> outputs, Coordinates points) {
    for (Variable variable :
        outputs.stream().flatMap(one -> one.variables().stream()).distinct().toList()) {
      if (variable instanceof Derivative term) {
        symbols.add(term);
        inputs.add(
            term.t() == 0
                ? buffer.whole(term)
                : anchors.computeIfAbsent(term, key -> arena.vector(nodes)));
      }
    }
    List<Expression> fixed =
        Programs.fixedParts(Stream.concat(outputs.stream(), coefficients.stream()).toList());
    symbols.addAll(fixed);
    inputs.addAll(Linearisation.evaluate(arena, fixed, points));
  }

  /** Takes the terms of a direction and then the coefficients, and gives J times the direction. */
  private Program compileProduct() {
    List<Expression> operands = new ArrayList<>(terms);
    coefficients.forEach(
        one -> operands.add(Derivative.of("(coefficient " + operands.size() + ")")));
    List<Expression> sums = new ArrayList<>();
    for (Unknown unknown : equations.keySet()) {
      Map<Integer, Expression> bySlot = new LinkedHashMap<>();
      slots(unknown).forEach((term, slot) -> bySlot.merge(slot, term, Expression::plus));
      sums.add(
          bySlot.entrySet().stream()
              .map(entry -> operands.get(terms.size() + entry.getKey()).times(entry.getValue()))
              .reduce(Expression.of(0), Expression::plus));
    }
    return Programs.compile(sums, operands, List.of());
  }

  private Map<Derivative, Integer> slots(Unknown unknown) {
    return slots.getOrDefault(unknown.name(), Map.of());
  }

  private void addNodalResult(String field) {
    Layout layout = buffer.part(field).layout();
    int[] owners = new int[layout.size()];
    for (int node = nodes - 1; node >= 0; node--) {
      owners[layout.nodalData()[node]] = node;
    }
    nodalResults.put(field, arena.vector(nodes));
    nodeOfDatum.put(field, arena.indices(owners));
  }

  /** The length of the vector of its coefficients. */
  int coefficientCount() {
    return Math.multiplyExact(coefficients.size(), nodes);
  }

  /**
   * In that vector, the coefficient of a term in a field's equation at every node, if it has one.
   */
  Optional<Matrix> coefficient(Matrix all, Unknown unknown, Derivative term) {
    return Optional.ofNullable(slots(unknown).get(term)).map(slot -> all.rows(slot * nodes, nodes));
  }

  /** Takes the loaded state as the one that time derivatives of this order start from. */
  void anchor(int order) {
    anchors.forEach(
        (term, anchor) -> {
          if (term.t() == order) {
            device.copy(buffer.whole(term.inTime(0)), anchor);
          }
        });
  }

  /** The residuals of the loaded state. */
  void evaluate(double[] scalars, Matrix result) {
    run(values, scalars, inputs, result, List.of());
  }

  /** The same, and the Jacobian's coefficients. */
  void linearise(double[] scalars, Matrix result, Matrix all) {
    run(valuesAndCoefficients, scalars, inputs, result, each(all));
  }

  /** The Jacobian with these coefficients, times the loaded direction. */
  void multiply(Matrix all, Matrix result) {
    List<Matrix> operands = new ArrayList<>();
    terms.forEach(term -> operands.add(buffer.whole(term)));
    operands.addAll(each(all));
    run(product, new double[0], operands, result, List.of());
  }

  private List<Matrix> each(Matrix all) {
    return IntStream.range(0, coefficients.size())
        .mapToObj(slot -> all.rows(slot * nodes, nodes))
        .toList();
  }

  private void run(
      Program program, double[] scalars, List<Matrix> operands, Matrix result, List<Matrix> more) {
    List<Matrix> outputs = new ArrayList<>();
    for (Unknown unknown : equations.keySet()) {
      outputs.add(nodalResults.getOrDefault(unknown.name(), buffer.data(unknown, result)));
    }
    outputs.addAll(more);
    device.evaluate(program, scalars, operands, outputs);
    for (Unknown unknown : equations.keySet()) {
      Matrix nodal = nodalResults.get(unknown.name());
      if (nodal != null) {
        device.gather(
            nodal,
            Objects.requireNonNull(nodeOfDatum.get(unknown.name())),
            buffer.data(unknown, result));
      }
    }
  }
}
