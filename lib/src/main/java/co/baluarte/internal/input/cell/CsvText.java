package co.baluarte.internal.input.cell;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;

/** Writes CSV as RFC 4180 has it. */
public final class CsvText {
  private CsvText() {}

  /** One record, without its line end. */
  public static String line(List<String> cells) {
    return cells.stream().map(StringEscapeUtils::escapeCsv).collect(Collectors.joining(","));
  }

  /** Puts an apostrophe before a name that a spreadsheet would run. The readers take it off. */
  public static String inert(String name) {
    return !name.isEmpty() && "=+-@".indexOf(name.charAt(0)) >= 0 ? "'" + name : name;
  }
}
