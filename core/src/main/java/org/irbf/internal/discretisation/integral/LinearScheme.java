package org.irbf.internal.discretisation.integral;

import java.util.List;
import java.util.Map;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.local.Points;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.system.SourceSystem;

/** A scheme on one grid that solves a linear problem for any sources, given at its nodes. */
public interface LinearScheme {
  /** Where the sources are given. */
  Points nodes();

  /** Each of some fields at the nodes, as an affine function of the sources; in the arena. */
  Map<Derivative, SourceSystem.Response> respond(
      Arena arena, List<Derivative> fields, List<String> sources);

  /** Solves for one vector of each source, and has the model report on the solution. */
  PostProcessor postProcessor(Arena arena, Map<String, Matrix> sources);
}
