package org.irbf.plate.internal;

import org.irbf.InvalidInputException;
import org.irbf.backend.Backend;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.grid.TensorGrids;
import org.irbf.internal.model.Request;
import org.irbf.result.Solution;

/** Chooses the scheme for a plate, and refuses one that cannot take it. */
public final class PlateSchemes {
  private PlateSchemes() {}

  /** Solves the plate as asked. */
  public static Solution solve(Plate plate, Request request, Backend backend) {
    if (!(plate.region() instanceof Rectangle box)) {
      throw new InvalidInputException("domain.shape", "this model needs a rectangle without holes");
    }
    PlateEquations model = new PlateEquations(plate);
    return request.solveSteady(
        model, new TensorGrids(box, request.method(), model.isSmooth()), backend);
  }
}
