package org.irbf.verification;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.irbf.internal.text.Numbers;

/**
 * One entry's checks, judged by their tolerances and by their regression limits.
 *
 * @param recorded the value that each check had when the limits were last renewed, by its label
 */
public record Verdict(List<Check> checks, Map<String, Double> recorded) {
  private static final String PASS = "pass";

  /** Whether every check is within both its limits, and checks and limits pair off. */
  public boolean passed() {
    return faults().isEmpty() && checks.stream().map(this::outcome).allMatch(PASS::equals);
  }

  /** Whether every check is within its tolerance, so that the values are fit to be recorded. */
  public boolean meetsReferences() {
    return !checks.isEmpty() && checks.stream().allMatch(Check::passed);
  }

  /** For each check: its label, our value, the reference, both limits and the outcome. */
  public List<List<String>> rows() {
    return checks.stream().map(this::row).toList();
  }

  /** What is wrong with the entry as a whole. */
  public List<String> faults() {
    if (checks.isEmpty()) {
      return List.of("nothing was checked");
    }
    List<String> faults = new ArrayList<>();
    Set<String> labels = new HashSet<>();
    for (Check check : checks) {
      if (!labels.add(check.label())) {
        faults.add("two checks are labelled '" + check.label() + "'; give each its own label");
      }
    }
    for (String label : recorded.keySet()) {
      if (!labels.contains(label)) {
        faults.add("'" + label + "' has a regression limit but no check; see --renew");
      }
    }
    return List.copyOf(faults);
  }

  private List<String> row(Check check) {
    double reference = check.reference();
    boolean range = check.kind() != Check.Kind.DISTANCE;
    return List.of(
        check.label(),
        Numbers.rounded(check.ours(), 9),
        range ? "" : Numbers.rounded(reference, 9),
        range
            ? RegressionLimit.range(reference - check.tolerance(), reference + check.tolerance())
            : Numbers.rounded(check.tolerance(), 2),
        limit(check).map(RegressionLimit::text).orElse("none"),
        outcome(check));
  }

  private Optional<RegressionLimit> limit(Check check) {
    return Optional.ofNullable(recorded.get(check.label()))
        .map(value -> RegressionLimit.of(check, value));
  }

  private String outcome(Check check) {
    if (!check.passed()) {
      return "FAIL";
    }
    return limit(check)
        .map(limit -> limit.holds(check.ours()) ? PASS : "FAIL: worse than recorded")
        .orElse("FAIL: no regression limit; see --renew");
  }
}
