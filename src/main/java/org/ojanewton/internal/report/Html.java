package org.ojanewton.internal.report;

import java.util.List;
import java.util.regex.Pattern;

/** The markup of a report. All text is escaped here, or by Batik in a figure, so a name cannot become markup. */
final class Html {
  private static final Pattern ID_IN_TAG = Pattern.compile("( id=\"|url\\(#)(?=[^<>]*>)");
  private static final String HEAD = """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <style>
      body { font: 16px/1.5 Arial, Helvetica, sans-serif; color: #1c1c1c; background: #fff; max-width: 46rem;
        margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word; }
      h1 { font-size: 1.5rem; }
      h2 { font-size: 1.2rem; margin-top: 2rem; border-bottom: 1px solid #ccc; }
      dl { display: grid; grid-template-columns: fit-content(45%) minmax(0, 1fr); gap: .2rem 1.5rem; }
      dt { color: #555; }
      dd { margin: 0; }
      .table { overflow-x: auto; }
      table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
      th, td { padding: .2rem .8rem; text-align: right; border-bottom: 1px solid #e4e4e4; }
      td { white-space: nowrap; }
      th:first-child { text-align: left; padding-left: 0; max-width: 18rem; }
      tbody th { font-weight: normal; }
      svg { display: block; max-width: 100%; height: auto; margin: 1rem 0; }
      </style>
      """;

  private final StringBuilder body = new StringBuilder();
  private boolean inList;
  private int figures;

  void heading(String text) {
    block().append(element("h2", text)).append('\n');
  }

  void paragraph(String text) {
    block().append(element("p", text)).append('\n');
  }

  /** Adds a name and its value; consecutive ones line up. */
  void fact(String name, String value) {
    body.append(inList ? "" : "<dl>\n").append(element("dt", name)).append(element("dd", value)).append('\n');
    inList = true;
  }

  /** Adds a table; the first cell of each row names that row. */
  void table(List<String> header, List<List<String>> rows) {
    block().append("<div class=\"table\"><table>\n<thead><tr>");
    header.forEach(cell -> body.append(element("th", cell)));
    body.append("</tr></thead>\n<tbody>\n");
    for (List<String> row : rows) {
      body.append("<tr>").append(element("th", row.get(0)));
      row.stream().skip(1).forEach(cell -> body.append(element("td", cell)));
      body.append("</tr>\n");
    }
    body.append("</tbody>\n</table></div>\n");
  }

  /** Embeds a figure of ours. Each numbers its element ids from 1, so they get a prefix that keeps them apart. */
  void figure(String description, String svg) {
    figures++;
    String renamed = ID_IN_TAG.matcher(svg).replaceAll("$0figure" + figures + "-");
    block().append("<div role=\"img\" aria-label=\"").append(escape(description)).append("\">")
        .append(renamed).append("</div>\n");
  }

  String page(String title) {
    return HEAD + element("title", title) + "\n</head>\n<body>\n" + element("h1", title) + "\n" + block()
        + "</body>\n</html>\n";
  }

  private StringBuilder block() {
    body.append(inList ? "</dl>\n" : "");
    inList = false;
    return body;
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">";
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\"", "&quot;")
        .replaceAll("[\\p{Cc}\\p{Cs}]", " ");
  }
}
