package org.irbf.cli.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.irbf.internal.text.Numbers;
import org.irbf.method.Analysis;
import org.irbf.result.Quantity;
import org.irbf.result.Refinement;
import org.irbf.result.Solution;

/** {@code report.html}: one file with its pictures inside, and no scripts. */
final class Report {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy"
            content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <link rel="icon" href="data:,">
      <style>
      body { font: 16px/1.5 system-ui, sans-serif; color: #202020; background: #fff;
             max-width: 54rem; margin: 0 auto; padding: 1rem; overflow-wrap: anywhere; }
      h1 { margin-bottom: .3rem; }
      h2 { margin-top: 2rem; font-size: 1.2rem; }
      .status, .warning { padding: .5rem .8rem; border-left: .3rem solid #d55e00; background: #fdf1e8; }
      .status.converged { border-color: #009e73; background: #e9f7f2; }
      figure { margin: 1.5rem 0; }
      img { display: block; max-width: 100%; max-height: 42rem; margin: 0 auto; }
      figcaption { color: #555; font-size: .9rem; }
      .table, pre { overflow-x: auto; }
      pre { background: #f5f5f5; padding: .8rem; }
      table { border-collapse: collapse; font-variant-numeric: tabular-nums; white-space: nowrap; }
      th, td { text-align: left; padding: .15rem 1.2rem .15rem 0; border-bottom: 1px solid #e4e4e4; }
      </style>
      """;

  private final StringBuilder page = new StringBuilder(HEAD);

  private Report() {}

  static void write(Run run, List<Pictures.Picture> pictures, OutputStream out) throws IOException {
    out.write(new Report().compose(run, pictures).getBytes(StandardCharsets.UTF_8));
  }

  private String compose(Run run, List<Pictures.Picture> pictures) {
    Solution solution = run.solution();
    element("title", "", run.input().title());
    page.append("</head>\n<body>\n");
    element("h1", "", run.input().title());
    element(
        "p",
        " class=\"status " + solution.status().label() + "\"",
        run.input().model() + ": " + Digits.headline(solution));
    run.warnings().forEach(warning -> element("p", " class=\"warning\"", "Warning: " + warning));
    if (run.input().kind() == Analysis.Kind.STABILITY && !solution.modes().isEmpty()) {
      element("p", "", "The steady state is " + Digits.verdict(solution.modes().get(0)) + ".");
    }
    for (Pictures.Picture picture : pictures) {
      page.append("<figure><img alt=\"")
          .append(Markup.escape(picture.figure().name()))
          .append("\" src=\"data:image/png;base64,")
          .append(Base64.getEncoder().encodeToString(picture.png()))
          .append("\">\n");
      element("figcaption", "", picture.figure().caption());
      page.append("</figure>\n");
    }
    table(
        "Quantities",
        List.of("quantity", "value", "estimated error", "place"),
        Digits.rows(solution));
    table(
        "Probes",
        List.of("field", "value", "estimated error", "place"),
        Digits.probeRows(solution));
    refinements(solution.refinements());
    element("h2", "", "Case");
    element("pre", "", run.input().text());
    run.input().assignments().forEach(assignment -> element("pre", "", "--set " + assignment));
    return page.append("</body>\n</html>\n").toString();
  }

  private void refinements(List<Refinement> refinements) {
    if (refinements.isEmpty()) {
      return;
    }
    // Coarse grids may have other events or eigenvalues; the last grid's name the columns.
    List<String> names =
        refinements.get(refinements.size() - 1).quantities().stream().map(Quantity::name).toList();
    List<List<String>> rows = new ArrayList<>();
    for (Refinement refinement : refinements) {
      List<String> row = new ArrayList<>(List.of(Numbers.grid(refinement.grid())));
      Map<String, String> cells = new HashMap<>();
      refinement
          .quantities()
          .forEach(quantity -> cells.put(quantity.name(), Numbers.rounded(quantity.value(), 9)));
      names.forEach(name -> row.add(cells.getOrDefault(name, "")));
      row.add(Digits.error(refinement.relativeError()));
      rows.add(row);
    }
    List<String> header = new ArrayList<>(names);
    header.add(0, "nodes");
    header.add("relative error");
    table("Grids", header, rows);
  }

  private void table(String title, List<String> header, List<List<String>> rows) {
    if (rows.isEmpty()) {
      return;
    }
    element("h2", "", title);
    page.append("<div class=\"table\"><table>\n");
    row("th", header);
    rows.forEach(row -> row("td", row));
    page.append("</table></div>\n");
  }

  private void row(String tag, List<String> cells) {
    page.append("<tr>");
    cells.forEach(cell -> element(tag, "", cell));
    page.append("</tr>\n");
  }

  /** Text reaches the page only through here. */
  private void element(String tag, String attributes, String text) {
    page.append('<')
        .append(tag)
        .append(attributes)
        .append('>')
        .append(Markup.escape(text))
        .append("</")
        .append(tag)
        .append(">\n");
  }
}
