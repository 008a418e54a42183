package org.irbf.internal.discretisation.blended;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Batch;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.local.Points;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.thread.Cancellation;

/**
 * Functions u = sum of l(I) u(I), where u(I) is the patch of node I, and l(I) is linear on each
 * triangle, 1 at that node and 0 at the others. They are continuous but for slits, take the nodal
 * values, and hold every polynomial of a degree. Functions are numbered: first one for each node,
 * and then the branches of each slit. Immutable.
 */
public final class BlendedSpace {
  /** So many patches are solved as one batch. */
  private static final int BATCH = 256;

  private final Triangulation mesh;
  private final int degree;
  private final Patch[] patches;
  private final double[] spacings;
  private final int size;

  /** Rows over some of the functions. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
  public record Rows(int[] functions, double[][] rows) {}

  /**
   * @param degree of the polynomials: 2 or 3
   * @param width of the multiquadrics, over the distance between a patch's closest nodes
   */
  public BlendedSpace(Device device, Triangulation mesh, int degree, double width) {
    this.mesh = mesh;
    this.degree = degree;
    Neighbourhoods neighbourhoods = new Neighbourhoods(mesh);
    spacings = IntStream.range(0, mesh.size()).mapToDouble(neighbourhoods::spacing).toArray();
    patches = new Patch[mesh.size()];
    Arrays.setAll(patches, node -> patch(neighbourhoods, node, width));
    Map<Branches, BitSet> behind = new LinkedHashMap<>();
    int count = mesh.size();
    for (Slit slit : mesh.slits()) {
      Branches branches = new Branches(slit, count);
      behind.put(branches, neighbourhoods.behind(slit));
      count += branches.count();
    }
    size = count;
    Map<Integer, List<Patch>> byShape =
        Arrays.stream(patches)
            .collect(Collectors.groupingBy(patch -> 100 * patch.size() + patch.monomials()));
    for (List<Patch> alike : byShape.values()) {
      for (int first = 0; first < alike.size(); first += BATCH) {
        solve(device, alike.subList(first, Math.min(alike.size(), first + BATCH)), behind);
      }
    }
  }

  /** The smallest that determines every monomial; beside a wall that takes more nodes. */
  private Patch patch(Neighbourhoods neighbourhoods, int node, double width) {
    Cancellation.check();
    int fewest = degree == 2 ? 13 : 21;
    int[] near = neighbourhoods.around(node, fewest + 15);
    for (int count = fewest; ; count += 5) {
      Patch patch =
          new Patch(mesh, Arrays.copyOf(near, Math.min(count, near.length)), degree, width);
      if (2 * patch.monomials() == (degree + 1) * (degree + 2) || count >= near.length) {
        return patch;
      }
    }
  }

  private void solve(Device device, List<Patch> batch, Map<Branches, BitSet> behind) {
    int order = batch.get(0).size();
    int nodes = batch.get(0).nodes().length;
    int count = batch.size();
    double[] systems = new double[count * order * order];
    double[] units = new double[count * order * nodes];
    for (int k = 0; k < count; k++) {
      batch.get(k).writeSystem(systems, k * order * order);
      for (int i = 0; i < nodes; i++) {
        units[(k * nodes + i) * order + i] = 1;
      }
    }
    try (Arena arena = new Arena(device)) {
      Matrix sides = arena.matrix(order, count * nodes, units);
      device.solve(
          Batch.sideBySide(arena.matrix(order, count * order, systems), count),
          Batch.sideBySide(sides, count));
      double[] solutions = device.download(sides);
      for (int k = 0; k < count; k++) {
        batch.get(k).complete(solutions, k * order * nodes, branchesOf(batch.get(k), behind));
      }
    }
  }

  /** Those of slits within their own length, whose cuts do not run on through the patch. */
  private List<Branches> branchesOf(Patch patch, Map<Branches, BitSet> behind) {
    int node = patch.nodes()[0];
    List<Branches> near = new ArrayList<>();
    behind.forEach(
        (branches, marked) -> {
          Slit slit = branches.slit();
          if (slit.distance(mesh.point(node)) < Math.max(slit.length(), 3 * spacings[node])
              && Arrays.stream(patch.nodes()).noneMatch(marked::get)) {
            near.add(branches);
          }
        });
    return near;
  }

  /** The nodes and triangles. */
  public Triangulation mesh() {
    return mesh;
  }

  /** The number of functions. */
  public int size() {
    return size;
  }

  /** The distance between the nodes near one. */
  public double spacing(int node) {
    return spacings[node];
  }

  /** Of the polynomials that it holds. */
  public int degree() {
    return degree;
  }

  Patch patch(int node) {
    return patches[node];
  }

  /** The functions that are not zero on a triangle, in rising order. */
  int[] functions(int cell) {
    int[] all =
        Arrays.stream(mesh.cell(cell))
            .flatMap(node -> Arrays.stream(patches[node].functions()))
            .toArray();
    Arrays.sort(all);
    int count = 1;
    for (int function : all) {
      if (function != all[count - 1]) {
        all[count++] = function;
      }
    }
    return Arrays.copyOf(all, count);
  }

  /** A triangle's functions at points of it. */
  Sampling sample(int cell, int[] functions, Points points, boolean slopes) {
    int[] vertices = mesh.cell(cell);
    boolean duals = functions[functions.length - 1] >= mesh.size();
    Sampling table = Sampling.empty(points.size(), functions.length, duals, slopes);
    for (int k = 0; k < 3; k++) {
      Patch patch = patches[vertices[k]];
      int[] columns = patch.functions().clone();
      for (int j = 0; j < columns.length; j++) {
        columns[j] = Arrays.binarySearch(functions, columns[j]);
      }
      Sampling basis = patch.basis(points, mesh.centre(cell), slopes);
      Vector2 slope = mesh.slope(cell, k);
      for (int row = 0; row < points.size(); row++) {
        double share = slope.dot(points.get(row).minus(mesh.vertex(cell, k + 1)));
        if (Math.abs(share) > 1e-14) {
          patch.addFunctions(share, basis.value()[row], false, columns, table.value()[row]);
        }
        if (duals) {
          patch.addFunctions(share, basis.dual()[row], true, columns, table.dual()[row]);
        }
        for (int axis = 0; slopes && axis < 2; axis++) {
          double[] product = new double[basis.value()[row].length];
          Sampling.add(share, (axis == 0 ? basis.dx() : basis.dy())[row], product);
          Sampling.add(slope.along(axis), basis.value()[row], product);
          patch.addFunctions(
              1, product, false, columns, (axis == 0 ? table.dx() : table.dy())[row]);
        }
      }
    }
    return table;
  }

  /** One row, for the value at a point of the region. */
  public Rows valueAt(Vector2 point) {
    int cell = mesh.locate(point);
    int[] functions = functions(cell);
    return new Rows(functions, sample(cell, functions, Points.of(List.of(point)), false).value());
  }

  /**
   * Rows for the part of a sum of dual functions that varies from node to node round one. They give
   * zero for a polynomial of one degree less than the space's.
   */
  public Rows roughness(int node) {
    return new Rows(patches[node].functions(), patches[node].misfits(degree - 1));
  }
}
