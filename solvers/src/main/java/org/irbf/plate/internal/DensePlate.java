package org.irbf.plate.internal;

import static org.irbf.internal.scheme.MethodKey.STRETCH;

import java.util.List;
import org.irbf.internal.device.Arena;
import org.irbf.internal.discretisation.integral.LinearScheme;
import org.irbf.internal.discretisation.integral.SourceProblem;
import org.irbf.internal.feature.Features;
import org.irbf.internal.model.Request;
import org.irbf.internal.scheme.SchemeDescriptor;
import org.irbf.internal.system.SourceSystem;
import org.irbf.method.Method;
import org.irbf.method.Scheme;

/** A plate in one of the schemes that are solved densely, with the load as the source. */
final class DensePlate extends SourceProblem {
  private static final int MOST_NODES = 81;

  private final Plate plate;
  private final Method method;
  private final SchemeDescriptor descriptor;
  private final Scheme scheme;

  DensePlate(Plate plate, Request request, SchemeDescriptor descriptor) {
    super(plate.region(), request, descriptor);
    this.plate = plate;
    this.descriptor = descriptor;
    scheme = descriptor.scheme();
    method = request.method();
  }

  @Override
  protected List<SourceSystem.Source> sources() {
    return List.of(plate.source());
  }

  @Override
  protected LinearScheme scheme(List<Integer> grid, Arena arena) {
    return PlateSchemes.dense(arena, plate, scheme, method, grid);
  }

  @Override
  protected double unknowns(List<Integer> grid) {
    return scheme == Scheme.BIE ? super.unknowns(grid) : (double) grid.get(0) * grid.get(1);
  }

  @Override
  protected int mostNodes() {
    return scheme == Scheme.BIE ? super.mostNodes() : MOST_NODES;
  }

  @Override
  public double bytes(List<Integer> grid) {
    return scheme == Scheme.BIE
        ? super.bytes(grid)
        : 8 * Math.pow(unknowns(grid), 2) * (6 + 3 * SourceSystem.fieldsOf(sources()).size());
  }

  @Override
  public String describe(double fraction) {
    return plate.describe(fraction);
  }

  @Override
  public double timeScale() {
    return plate.timeScale();
  }

  @Override
  public Features features() {
    return plate.features();
  }

  @Override
  protected double stretch() {
    return scheme == Scheme.BIE ? super.stretch() : descriptor.value(STRETCH, method);
  }
}
