package co.baluarte.internal.input.table;

import co.baluarte.internal.input.cell.Cells;
import co.baluarte.internal.input.cell.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A table's header, found among its title rows, and the sampled rows round it.
 *
 * @param tickers the instrument of each column, where a second header line gives it; else empty
 */
record Heading(
    List<String> names,
    long line,
    long end,
    List<String> tickers,
    List<Cells> above,
    List<Cells> rows) {
  private static final int MOST_TITLE_ROWS = 100;
  private static final int NAMES_LOOKED_AT = 500;

  static Heading ofSchema(List<String> names, List<Cells> rows) {
    return new Heading(names.stream().map(Text::clean).toList(), 0, 0, List.of(), List.of(), rows);
  }

  /** The row that names most of the kind's columns; with none, the one above the first data. */
  static Heading find(List<Cells> sample, Headers headers) {
    int best = 0;
    int bestScore = 0;
    for (int row = 0; row < Math.min(sample.size(), MOST_TITLE_ROWS); row++) {
      if (holdsDate(sample.get(row)) && !isHeaderBesideDate(sample.get(row).texts(), headers)) {
        continue;
      }
      int score =
          2 * score(sample.get(row), headers)
              + (row + 1 < sample.size() && holdsDate(sample.get(row + 1)) ? 1 : 0);
      // A header that is repeated further down is not a better one.
      if (score > bestScore
          && (row == 0 || !sample.get(row).texts().equals(sample.get(best).texts()))) {
        best = row;
        bestScore = score;
      }
    }
    return at(sample, best, headers);
  }

  private static int score(Cells row, Headers headers) {
    List<Column> required = Column.required(headers.kind());
    return row.texts().stream()
        .limit(NAMES_LOOKED_AT)
        .map(headers::column)
        .filter(Objects::nonNull)
        .distinct()
        .mapToInt(column -> required.contains(column) ? 10 : column == Column.LABEL ? 0 : 1)
        .sum();
  }

  /** A vendor's sheet keeps the first and last day of its query to the left of the series. */
  private static boolean isHeaderBesideDate(List<String> texts, Headers headers) {
    return headers.kind().equals(InputKind.PRICES)
        && texts.stream()
            .limit(NAMES_LOOKED_AT)
            .dropWhile(text -> !Sample.isDate(text))
            .filter(text -> !Sample.isNumber(text))
            .map(headers::column)
            .toList()
            .containsAll(List.of(Column.DATE, Column.CLOSE));
  }

  /** Whether it shares its row with a vendor's query. */
  boolean isBesideQuery() {
    return names.stream().anyMatch(Sample::isDate);
  }

  private static boolean holdsDate(Cells row) {
    return row.texts().stream().limit(NAMES_LOOKED_AT).anyMatch(Sample::isDate);
  }

  /**
   * Takes in the lines that go on with the header: yfinance's "Ticker" and "Date", a row of units.
   */
  private static Heading at(List<Cells> sample, int first, Headers headers) {
    List<String> names = new ArrayList<>(sample.get(first).texts());
    List<String> tickers = List.of();
    boolean prices =
        headers.kind().equals(InputKind.PRICES)
            && names.stream().noneMatch(name -> headers.column(name) == Column.INSTRUMENT);
    if (prices && first > 0 && isTickerRow(sample.get(first - 1), names, headers)) {
      tickers = sample.get(first - 1).texts();
    }
    int last = first;
    for (; last + 1 < sample.size() && last < first + 2; last++) {
      Cells next = sample.get(last + 1);
      if (prices
          && tickers.isEmpty()
          && !Units.isRow(next)
          && (isTickerRow(next, names, headers) || isUnlabelledTickerRow(next, names, headers))) {
        tickers = next.texts();
      } else if (prices
          && headers.column(next.text(0)) == Column.DATE
          && next.texts().stream().skip(1).allMatch(String::isEmpty)) {
        names.set(0, next.text(0));
      } else if (Units.isRow(next)) {
        for (int column = 0; column < names.size(); column++) {
          names.set(column, Units.added(names.get(column), next.text(column)));
        }
      } else {
        break;
      }
    }
    while (!names.isEmpty() && names.get(names.size() - 1).isEmpty()) {
      names.remove(names.size() - 1);
    }
    List<Cells> above = sample.subList(0, first);
    List<Cells> below = sample.subList(last + 1, sample.size());
    return new Heading(
        names, sample.get(first).line(), sample.get(last).line(), tickers, above, below);
  }

  private static boolean isTickerRow(Cells row, List<String> names, Headers headers) {
    return headers.column(row.text(0)) == Column.INSTRUMENT && namesEveryColumn(row, names);
  }

  private static boolean isUnlabelledTickerRow(Cells row, List<String> names, Headers headers) {
    return row.text(0).isEmpty()
        && headers.column(names.get(0)) == Column.DATE
        && names.stream().anyMatch(name -> headers.column(name) == Column.QUOTE_DETAIL)
        && namesEveryColumn(row, names);
  }

  private static boolean namesEveryColumn(Cells row, List<String> names) {
    return names.size() > 1
        && IntStream.range(1, names.size())
            .filter(column -> !names.get(column).isEmpty())
            .noneMatch(column -> row.text(column).isEmpty() || Sample.isNumber(row.text(column)));
  }

  /** The nearest words above some columns. */
  Optional<String> titleAbove(int from, int to) {
    return above.stream()
        .flatMap(
            row ->
                IntStream.range(from, to)
                    .mapToObj(row::text)
                    .filter(text -> !text.isEmpty())
                    .limit(1))
        .filter(text -> !Sample.isNumber(text) && !Sample.isDate(text))
        .reduce((higher, lower) -> lower);
  }

  String ticker(int column) {
    return column < tickers.size() ? tickers.get(column) : "";
  }

  /** How many of the kind's required columns it names. */
  long requiredNames(Headers headers) {
    return names.stream()
        .map(headers::column)
        .filter(column -> column != null && Column.required(headers.kind()).contains(column))
        .distinct()
        .count();
  }
}
