package org.irbf.io.internal.casefile;

import java.util.List;
import java.util.Map;
import org.irbf.internal.model.Parameters;
import org.irbf.method.Analysis;
import org.irbf.method.Stepping;

/** Reads {@code [analysis]}. */
final class AnalysisReader {
  static final List<String> BRANCHES = List.of("stay", "switch");
  private static final int DEFAULT_COUNT = 6;

  private AnalysisReader() {}

  /**
   * It takes the initial rates, such as {@code u_t}, out of {@code [initial]}, since no model knows
   * them.
   */
  static Analysis read(Setting root, Parameters parameters) {
    Setting table = root.table("analysis");
    Analysis.Kind kind =
        table
            .get("kind")
            .map(
                word ->
                    word.choice("analysis", List.of(Analysis.Kind.values()), Analysis.Kind::label))
            .orElse(Analysis.Kind.STEADY);
    table.allow(keys(kind));
    Analysis analysis = begin(kind, table, parameters);
    for (Map.Entry<String, Setting> entry : table.entries().entrySet()) {
      Analysis before = analysis;
      analysis =
          entry.getValue().use(() -> apply(before, entry.getKey(), entry.getValue(), parameters));
    }
    Map<String, Setting> initial = root.table("initial").entries();
    for (String key : List.copyOf(initial.keySet())) {
      if (kind == Analysis.Kind.TRANSIENT && key.endsWith("_t")) {
        analysis =
            analysis.initialRate(
                key.substring(0, key.length() - 2), root.table("initial").require(key).formula());
        initial.remove(key);
      }
    }
    return analysis;
  }

  static List<String> keys(Analysis.Kind kind) {
    return switch (kind) {
      case STEADY -> List.of("kind");
      case TRANSIENT ->
          List.of("kind", "start", "end", "step", "stepping", "step_tolerance", "frames");
      case MODES -> List.of("kind", "count", "eigenvalue");
      case STABILITY -> List.of("kind", "count");
      case CONTINUATION -> List.of("kind", "parameter", "to", "branch");
    };
  }

  private static Analysis begin(Analysis.Kind kind, Setting table, Parameters parameters) {
    int count = table.get("count").map(Setting::integer).orElse(DEFAULT_COUNT);
    return switch (kind) {
      case STEADY -> Analysis.steady();
      case TRANSIENT -> {
        double start = table.get("start").map(value -> value.constant(parameters)).orElse(0.0);
        Setting end = table.require("end");
        yield end.use(() -> Analysis.between(start, end.constant(parameters)));
      }
      case MODES -> table.nearest("count").use(() -> Analysis.modes(count));
      case STABILITY -> table.nearest("count").use(() -> Analysis.stability(count));
      case CONTINUATION ->
          Analysis.continuation(
              table.require("parameter").text(), table.require("to").constant(parameters));
    };
  }

  private static Analysis apply(
      Analysis analysis, String key, Setting value, Parameters parameters) {
    return switch (key) {
      case "step" -> analysis.step(value.constant(parameters));
      case "stepping" ->
          analysis.stepping(value.choice("stepping", List.of(Stepping.values()), Stepping::label));
      case "step_tolerance" -> analysis.stepTolerance(value.number());
      case "frames" -> analysis.frames(value.integer());
      case "eigenvalue" -> analysis.eigenvalue(value.text());
      case "branch" ->
          value.choice("branch", BRANCHES, word -> word).equals("switch")
              ? analysis.switchBranch()
              : analysis;
      default -> analysis;
    };
  }
}
