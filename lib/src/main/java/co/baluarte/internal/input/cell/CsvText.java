package co.baluarte.internal.input.cell;

import java.util.List;
import java.util.StringJoiner;

/** Writes CSV as RFC 4180 has it. */
public final class CsvText {
  private CsvText() {}

  /** One record, without its line end. */
  public static String line(List<String> cells) {
    StringJoiner line = new StringJoiner(",");
    for (String cell : cells) {
      boolean quoted =
          cell.indexOf(',') >= 0
              || cell.indexOf('"') >= 0
              || cell.indexOf('\n') >= 0
              || cell.indexOf('\r') >= 0;
      line.add(quoted ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
    }
    return line.toString();
  }

  /** Puts an apostrophe before a name that a spreadsheet would run. The readers take it off. */
  public static String inert(String name) {
    return !name.isEmpty() && "=+-@".indexOf(name.charAt(0)) >= 0 ? "'" + name : name;
  }
}
