package co.baluarte.internal.cli.print;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table for the terminal. Numbers are set right. Heads and codes are given in English, and the
 * terminal translates them.
 */
public final class Grid {
  /** A number already written, with a decimal point. */
  public record Figure(String text) {}

  private final List<String> header;
  private final List<List<@Nullable Object>> rows = new ArrayList<>();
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
    for (int column = 0; column < cells.length; column++) {
      if (cells[column] instanceof Number || cells[column] instanceof Figure) {
        setRight.set(column);
      }
    }
    rows.add(Arrays.asList(cells));
    return this;
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  /** Prints a title and the table, and then an empty line; nothing if there are no rows. */
  public void print(Terminal terminal, String title) {
    if (!rows.isEmpty()) {
      terminal.out().println(printable(title));
      print(terminal, 2);
      terminal.out().println();
    }
  }

  void print(Terminal terminal, int indent) {
    List<List<String>> lines =
        Stream.concat(
                Stream.of(header.stream().map(terminal::word)),
                rows.stream().map(row -> row.stream().map(terminal::cell)))
            .map(line -> line.map(Grid::printable).toList())
            .toList();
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
      terminal.out().println(text.toString().stripTrailing());
    }
  }
}
