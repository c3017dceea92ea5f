package co.baluarte.internal.cli.print;

import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.report.document.PlainText;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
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

  static Figure pesos(double amount) {
    return new Figure(String.format(Locale.ROOT, "%,d", (long) Math.rint(amount)));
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
    int[] widths =
        IntStream.range(0, header.size())
            .map(
                column ->
                    Stream.concat(Stream.of(header), rows.stream())
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
            .toArray();
    Stream.concat(Stream.of(header), rows.stream())
        .forEach(
            row -> {
              StringBuilder line = new StringBuilder(" ".repeat(indent));
              for (int column = 0; column < widths.length; column++) {
                String padding = " ".repeat(widths[column] - row.get(column).length());
                line.append(
                        setRight.get(column)
                            ? padding + row.get(column)
                            : row.get(column) + padding)
                    .append("  ");
              }
              out.println(line.toString().stripTrailing());
            });
  }

  private static String text(@Nullable Object cell) {
    if (cell instanceof Long || cell instanceof Integer) {
      return String.format(Locale.ROOT, "%,d", ((Number) cell).longValue());
    }
    return cell == null
        ? "-"
        : cell instanceof Figure figure
            ? figure.text()
            : cell instanceof Coded coded ? coded.code() : PlainText.of(cell);
  }
}
