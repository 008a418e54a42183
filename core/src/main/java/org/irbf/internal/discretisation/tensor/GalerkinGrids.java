package org.irbf.internal.discretisation.tensor;

import static org.irbf.internal.scheme.MethodKey.WIDTH;

import java.util.List;
import org.irbf.internal.device.Arena;
import org.irbf.internal.line.Basis;
import org.irbf.internal.newton.NonlinearSystem;
import org.irbf.internal.scheme.Schemes;
import org.irbf.internal.system.Discretisation;
import org.irbf.internal.system.Equations;
import org.irbf.internal.system.FamilyLike;
import org.irbf.internal.system.GridFamily;
import org.irbf.internal.system.WeakFamily;
import org.irbf.method.Method;
import org.irbf.method.Scheme;

/** The grids of the Galerkin scheme (Mai-Duy and Tran-Cong 2009), which are those of irbf. */
public final class GalerkinGrids extends FamilyLike implements WeakFamily {
  private final Basis basis;
  private final int parts;

  /** On tensor grids or nodal interval grids of the scheme irbf, for this method. */
  public GalerkinGrids(GridFamily collocation, Method method) {
    super(collocation);
    parts = collocation instanceof IntervalGrids lines ? lines.parts() : 1;
    basis =
        collocation instanceof IntervalGrids lines
            ? lines.basis()
            : Basis.multiquadric(Schemes.IRBF_TENSOR.value(WIDTH, method));
  }

  @Override
  public Scheme scheme() {
    return Scheme.GALERKIN;
  }

  @Override
  public Discretisation create(List<Integer> grid) {
    Discretisation created = super.create(grid);
    if (created instanceof TensorGrid tensor) {
      tensor.weaken();
    }
    return created;
  }

  @Override
  public double bytes(List<Integer> grid, Equations equations, boolean dense) {
    double points =
        grid.stream().mapToDouble(count -> count * GaussAxis.POINTS).reduce(1, (a, b) -> a * b);
    double terms =
        equations.unknowns().stream()
            .mapToInt(unknown -> 3 + 2 * unknown.interior().variables().size())
            .sum();
    // The cardinal functions and their derivatives are dense matrices, across the subdomains too.
    double cardinals = 6 * GaussAxis.POINTS * Math.pow((double) parts * grid.get(0), 2);
    return super.bytes(grid, equations, dense) + 8 * (parts * points * terms + cardinals);
  }

  @Override
  public NonlinearSystem weakened(
      NonlinearSystem collocation, Discretisation grid, Equations equations, Arena arena) {
    List<List<Axis>> axes =
        grid instanceof TensorGrid tensor
            ? tensor.axes().stream().map(List::of).toList()
            : List.of(((IntervalGrid) grid).pieces(), List.of());
    return new GalerkinSystem(
        arena,
        collocation,
        grid,
        equations,
        new GaussAxis(arena, basis, axes.get(0)),
        new GaussAxis(arena, basis, axes.get(1)));
  }
}
