package org.irbf.solid.internal.continuum.weakform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Batch;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Transpose;
import org.irbf.internal.discretisation.blended.Sampling;
import org.irbf.internal.discretisation.blended.Triangulation;
import org.irbf.internal.sparse.NestedDissection;
import org.irbf.internal.sparse.SparseLu;
import org.irbf.internal.sparse.SparseRows;
import org.irbf.internal.thread.Cancellation;
import org.irbf.solid.internal.continuum.material.MaterialPoints;

/**
 * The tangent matrix of a weak form, and its factors. The device multiplies out B' D B in batches.
 */
final class Stiffness {
  /** About so many numbers make a batch of element matrices. */
  private static final int BATCH = 200_000;

  private final Arena arena;
  private final WeakForm form;
  private final int fields;

  /** For each function, those that it shares an element with, in rising order. */
  private final int[][] coupled;

  private final int[] starts;
  private final List<List<Element>> batches = new ArrayList<>();
  private final double[] entries;
  private final Matrix values;
  private final SparseLu factors;

  Stiffness(Arena arena, WeakForm form) {
    this.arena = arena;
    this.form = form;
    fields = form.fields();
    coupled = coupled(form);
    starts = new int[form.size() + 1];
    for (int row = 0; row < form.size(); row++) {
      Cancellation.check();
      starts[row + 1] = Math.addExact(starts[row], fields * coupled[row / fields].length);
    }
    int[] columns = new int[starts[form.size()]];
    for (int row = 0; row < form.size(); row++) {
      for (int k = 0; k < starts[row + 1] - starts[row]; k++) {
        columns[starts[row] + k] = fields * coupled[row / fields][k / fields] + k % fields;
      }
    }
    Triangulation mesh = form.space().mesh();
    factors =
        new SparseLu(
            arena,
            NestedDissection.analyseUneven(
                SparseRows.of(form.size(), starts, columns, new double[0]),
                places(mesh.x()),
                places(mesh.y())));
    entries = new double[columns.length];
    values = arena.vector(columns.length);
    List<Element> sorted = new ArrayList<>(form.elements());
    sorted.sort(Comparator.comparingInt(Element::points).thenComparingInt(this::width));
    for (Element element : sorted) {
      List<Element> last = batches.isEmpty() ? List.of() : batches.get(batches.size() - 1);
      if (last.isEmpty()
          || last.get(0).points() != element.points()
          || last.size() * width(element) * width(element) > BATCH) {
        batches.add(new ArrayList<>());
      }
      batches.get(batches.size() - 1).add(element);
    }
  }

  private static int[][] coupled(WeakForm form) {
    List<List<int[]>> groups =
        Stream.<List<int[]>>generate(ArrayList::new).limit(form.space().size()).toList();
    for (Element element : form.elements()) {
      for (int function : element.cell().functions()) {
        groups.get(function).add(element.cell().functions());
      }
    }
    BitSet union = new BitSet();
    int[][] coupled = new int[groups.size()][];
    for (int function = 0; function < coupled.length; function++) {
      Cancellation.check();
      union.clear();
      for (int[] group : groups.get(function)) {
        for (int other : group) {
          union.set(other);
        }
      }
      coupled[function] = union.stream().toArray();
    }
    return coupled;
  }

  /** The rank of each unknown's node; a crack's own unknowns have no place. */
  private int[] places(double[] coordinates) {
    double[] sorted = coordinates.clone();
    Arrays.sort(sorted);
    return IntStream.range(0, form.size())
        .map(
            unknown ->
                unknown / fields < sorted.length
                    ? Arrays.binarySearch(sorted, coordinates[unknown / fields])
                    : NestedDissection.EVERYWHERE)
        .toArray();
  }

  private int width(Element element) {
    return fields * element.cell().functions().length;
  }

  /** Assembles and factorises the matrix for the points' last tangents. */
  void factorise(MaterialPoints material) {
    Arrays.fill(entries, 0);
    batches.forEach(batch -> add(batch, material));
    form.springs().forEach(this::add);
    arena.device().upload(entries, values);
    factors.factorise(values);
  }

  /** Overwrites b with the solution of K x = b. */
  void solve(Matrix b) {
    factors.solve(b);
  }

  private void add(List<Element> batch, MaterialPoints material) {
    int width = width(batch.get(batch.size() - 1));
    int strains = fields + 1;
    int depth = strains * batch.get(0).points();
    double[] plain = new double[batch.size() * depth * width];
    double[] weighted = new double[plain.length];
    double[][] rows = new double[strains][width];
    double[] stress = new double[width];
    int at = 0;
    for (Element element : batch) {
      for (int point = 0; point < element.points(); point++) {
        for (double[] row : rows) {
          Arrays.fill(row, 0);
        }
        element.writeRows(point, rows);
        for (int i = 0; i < strains; i++, at += width) {
          Arrays.fill(stress, 0);
          for (int j = 0; j < strains; j++) {
            double entry = material.tangent(element.firstPoint() + point, i, j);
            Sampling.add(element.cell().weights()[point] * entry, rows[j], stress);
          }
          System.arraycopy(rows[i], 0, plain, at, width);
          System.arraycopy(stress, 0, weighted, at, width);
        }
      }
    }
    try (Arena scratch = new Arena(arena.device())) {
      int count = batch.size();
      Matrix products = scratch.matrix(width, count * width);
      arena
          .device()
          .multiply(
              1,
              Batch.sideBySide(scratch.matrix(width, count * depth, weighted), count),
              Transpose.NO,
              Batch.sideBySide(scratch.matrix(width, count * depth, plain), count),
              Transpose.YES,
              0,
              Batch.sideBySide(products, count));
      double[] matrices = arena.device().download(products);
      for (int k = 0; k < count; k++) {
        scatter(batch.get(k).cell().functions(), matrices, k * width * width, width);
      }
    }
  }

  /** Adds an element's matrix, whose rows lie a stride apart in an array. */
  private void scatter(int[] functions, double[] matrices, int first, int stride) {
    int[] offsets = new int[fields * functions.length];
    for (int i = 0; i < functions.length; i++) {
      int[] row = coupled[functions[i]];
      for (int j = 0, rank = 0; j < functions.length; j++) {
        while (row[rank] != functions[j]) {
          rank++;
        }
        for (int field = 0; field < fields; field++) {
          offsets[fields * j + field] = fields * rank + field;
        }
      }
      for (int field = 0; field < fields; field++) {
        int target = starts[fields * functions[i] + field];
        int source = first + (fields * i + field) * stride;
        for (int k = 0; k < offsets.length; k++) {
          entries[target + offsets[k]] += matrices[source + k];
        }
      }
    }
  }

  private void add(Spring spring) {
    int[] functions = spring.rows().functions();
    double[] tensions = new double[spring.rows().rows().length];
    for (int i = 0; i < functions.length; i++) {
      for (int k = 0; k < tensions.length; k++) {
        tensions[k] = spring.stiffness() * spring.rows().rows()[k][i];
      }
      double[] row = spring.spread(tensions);
      for (int j = 0; j < functions.length; j++) {
        int rank = Arrays.binarySearch(coupled[functions[i]], functions[j]);
        entries[starts[spring.unknown(i)] + fields * rank + spring.field()] += row[j];
      }
    }
  }
}
