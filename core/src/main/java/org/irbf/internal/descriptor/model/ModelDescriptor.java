package org.irbf.internal.descriptor.model;

import java.util.List;
import java.util.Map;
import org.irbf.formula.Formula;
import org.irbf.internal.descriptor.Key;
import org.irbf.internal.scheme.SchemeTable;
import org.irbf.problem.Problem;
import org.irbf.result.Solution;

/**
 * All that case files and results need to know of one model. It lives beside the model's physics,
 * and is registered by a line in {@code models.txt}. The keys that every model has, such as {@code
 * [analysis]}, are not its concern.
 */
public interface ModelDescriptor {
  /** What it solves, in one sentence. */
  String summary();

  /** The file name of its page in the manual. */
  String page();

  /** Its own top-level keys. */
  List<Key<?>> keys();

  /** Its schemes, with the keys of {@code [method]} that each takes. */
  SchemeTable schemes();

  /** The numbers that it reads from {@code [parameters]}. */
  default List<Key<Double>> parameters() {
    return List.of();
  }

  /** The keys of each wall's table; if there are none, it takes no {@code [boundary]}. */
  default List<Key<?>> wallKeys() {
    return List.of();
  }

  /** The keys of {@code [initial]}, among which may be {@link Key#ANY_NAME}. */
  default List<Key<Formula>> initialKeys() {
    return List.of();
  }

  /** Whether it takes a {@code [domain]}. */
  default boolean hasDomain() {
    return true;
  }

  /** The problem that a case states, without its parameters, method, analysis and probes. */
  Problem<?, ?> read(CaseSettings settings);

  /** The pictures and extra files of a solution; unless overridden, a picture of each field. */
  default Presentation present(Solution solution) {
    return new Presentation(solution).eachField();
  }

  /** The dimensionless numbers that a solved case amounts to. */
  default EffectiveNumbers effectiveNumbers(Solution solution) {
    return new EffectiveNumbers(List.of(), Map.of());
  }

  /**
   * Dimensionless numbers, worked out from a case's domain and data.
   *
   * @param descriptions a phrase for each, such as "effective Reynolds number 100"
   * @param values the numbers and the scales that they rest on, by their names in the summary
   */
  record EffectiveNumbers(List<String> descriptions, Map<String, Double> values) {}
}
