package org.irbf.plate.internal;

import org.irbf.backend.Backend;
import org.irbf.internal.grid.TensorGrids;
import org.irbf.internal.integral.IntegralScheme;
import org.irbf.internal.model.Request;
import org.irbf.method.Scheme;
import org.irbf.result.Solution;

/** Chooses the scheme for a plate, and refuses one that cannot take it. */
public final class PlateSchemes {
  private PlateSchemes() {}

  /** Solves the plate as asked. */
  public static Solution solve(Plate plate, Request request, Backend backend) {
    if (IntegralScheme.isChosen(plate.region(), request.method())) {
      return new DensePlate(plate, request, Scheme.BIE).solve(backend, plate.warnings());
    }
    PlateEquations model = new PlateEquations(plate);
    return request.solveSteady(
        model,
        new TensorGrids(plate.region().bounds(), request.method(), model.isSmooth()),
        backend);
  }
}
