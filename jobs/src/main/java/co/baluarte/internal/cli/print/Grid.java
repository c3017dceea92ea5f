package co.baluarte.internal.cli.print;

import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.report.document.PlainText;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table for the terminal. Numbers are set right, and whole amounts have separators. */
public final class Grid {
  /** Text that is set right, like a number. */
  public record Figure(String text) {}

  private final List<String> header;
  private final List<List<String>> rows = new ArrayList<>();
  private final BitSet setRight = new BitSet();

  public Grid(String... header) {
    this.header = List.of(header);
  }

  public static Figure percent(@Nullable Double share, int decimals) {
    return new Figure(
        share == null ? "-" : String.format(Locale.ROOT, "%." + decimals + "f%%", 100 * share));
  }

  public static Figure decimal(@Nullable Double number, int decimals) {
    return new Figure(
        number == null ? "-" : String.format(Locale.ROOT, "%,." + decimals + "f", number + 0.0));
  }

  public static Figure signed(long amount) {
    return new Figure(amount == 0 ? "0" : String.format(Locale.ROOT, "%+,d", amount));
  }

  /** Users' text, with no control character that a terminal would obey. */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  public Grid add(@Nullable Object... cells) {
    List<String> row = new ArrayList<>();
    for (Object cell : cells) {
      if (cell instanceof Number || cell instanceof Figure) {
        setRight.set(row.size());
      }
      row.add(printable(text(cell)));
    }
    rows.add(row);
    return this;
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  /** Prints a title and the table, and then an empty line; nothing if there are no rows. */
  public void print(PrintWriter out, String title) {
    if (!rows.isEmpty()) {
      out.println(printable(title));
      print(out, 2);
      out.println();
    }
  }

  void print(PrintWriter out, int indent) {
    List<List<String>> lines = Stream.concat(Stream.of(header), rows.stream()).toList();
    int[] widths = new int[header.size()];
    for (List<String> line : lines) {
      Arrays.setAll(widths, column -> Math.max(widths[column], line.get(column).length()));
    }
    for (List<String> line : lines) {
      StringJoiner text = new StringJoiner("  ", " ".repeat(indent), "");
      for (int column = 0; column < widths.length; column++) {
        String cell = line.get(column);
        String padding = " ".repeat(widths[column] - cell.length());
        text.add(setRight.get(column) ? padding + cell : cell + padding);
      }
      out.println(text.toString().stripTrailing());
    }
  }

  private static String text(@Nullable Object cell) {
    if (cell instanceof Long || cell instanceof Integer) {
      return String.format(Locale.ROOT, "%,d", ((Number) cell).longValue());
    }
    if (cell instanceof Figure figure) {
      return figure.text();
    }
    return cell == null ? "-" : cell instanceof Coded coded ? coded.code() : PlainText.of(cell);
  }
}
