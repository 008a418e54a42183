package org.irbf.io.internal.casefile;

import java.util.List;
import org.irbf.internal.model.Parameters;
import org.irbf.problem.Problem;

/** Reads the part of a case that belongs to one model. */
public interface ModelReader {
  /** The value of {@code model} that selects it. */
  String name();

  /** Its own top-level keys. */
  List<String> keys();

  /** The parameters that the model reads by itself. */
  default List<String> parameters() {
    return List.of();
  }

  /** The keys of each table in {@code [boundary]}. */
  default List<String> wallKeys() {
    return List.of();
  }

  /** The problem, without the parameters, method and probes, which every model has. */
  Problem<?, ?> read(Setting root, Parameters parameters);
}
