package co.baluarte.internal.method.market;

import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.market.QuoteRows.Figure;
import co.baluarte.internal.method.model.PriceRow;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Makes one row a day out of an instrument's rows: counts equal ones once, ranks sources, refuses
 * contradictions.
 */
final class QuoteMerge {
  /**
   * Relative. A close that passed through a 32-bit float, as Yahoo's do, is still the same close.
   */
  private static final double SAME = 1e-7;

  private final QuoteRows rows;
  private final Diagnosis diagnosis;
  private final List<PriceSources.Source> standing;
  private final Comparator<Integer> bestFirst;
  private int zeros;
  private int firstZero;
  private int disagreements;
  private int widestUsed;
  private int widestOther;
  private double widestGap;

  QuoteMerge(QuoteRows rows, PriceSources sources, Diagnosis diagnosis) {
    this.rows = rows;
    this.diagnosis = diagnosis;
    standing = rows.files().stream().map(sources::of).toList();
    bestFirst =
        Comparator.comparing(this::source, PriceSources.Source.BEST_FIRST)
            .thenComparing(rows::origin)
            .thenComparingDouble(row -> rows.figure(Figure.CLOSE, row));
  }

  List<PriceRow> rows(Predicate<LocalDate> kept) {
    long[] order = new long[rows.size()];
    Arrays.setAll(order, row -> (long) rows.epochDay(row) << 32 | row);
    Arrays.sort(order);
    List<PriceRow> merged = new ArrayList<>(order.length);
    int to = 0;
    while (to < order.length) {
      int from = to;
      while (to < order.length && order[to] >> 32 == order[from] >> 32) {
        to++;
      }
      LocalDate date = LocalDate.ofEpochDay(order[from] >> 32);
      if (kept.test(date)) {
        int[] day =
            to - from == 1
                ? new int[] {(int) order[from]}
                : Arrays.stream(order, from, to)
                    .mapToObj(key -> (int) key)
                    .sorted(bestFirst)
                    .mapToInt(Integer::intValue)
                    .toArray();
        addDay(date, day, merged);
      }
    }
    report();
    return merged;
  }

  private void addDay(LocalDate date, int[] day, List<PriceRow> merged) {
    int close = winner(Figure.CLOSE, day);
    int volume = winner(Figure.VOLUME, day);
    int volatility = winner(Figure.VOLATILITY, day);
    int rate = winner(Figure.RATE, day);
    int dividendYield = winner(Figure.YIELD, day);
    for (int row : day) {
      double value = rows.figure(Figure.CLOSE, row);
      if (value < 0) {
        diagnosis.add(
            rows.origin(row)
                .problem(
                    "close",
                    Text.of(value),
                    "A close cannot be negative.",
                    "Correct it, or leave it blank."));
      }
      if (value == 0 && close < 0 && zeros++ == 0) {
        firstZero = row;
      }
    }
    if ((close & volume & volatility & rate & dividendYield) >= 0) {
      merged.add(
          new PriceRow(
              date,
              rows.instrument(),
              value(Figure.CLOSE, close),
              value(Figure.VOLUME, volume),
              value(Figure.VOLATILITY, volatility),
              value(Figure.RATE, rate),
              value(Figure.YIELD, dividendYield),
              rows.origin(close < 0 ? day[0] : close)));
    }
  }

  /**
   * The best row that gives a figure, or -1. Vendors round volumes, so those are never compared.
   */
  private int winner(Figure figure, int[] day) {
    for (int row : day) {
      if (gives(figure, row)) {
        if (day.length > 1 && figure != Figure.VOLUME) {
          compare(figure, day, row);
        }
        return row;
      }
    }
    return -1;
  }

  private void compare(Figure figure, int[] day, int winner) {
    Map<Integer, Integer> firstOfFile = new HashMap<>();
    Map<String, Integer> firstOfShape = new HashMap<>();
    boolean disagree = false;
    for (int row : day) {
      if (!gives(figure, row)) {
        continue;
      }
      int sameFile = firstOfFile.computeIfAbsent(rows.file(row), file -> row);
      int sameShape =
          source(row).preference() == source(winner).preference()
              ? firstOfShape.computeIfAbsent(source(row).shape(), shape -> row)
              : row;
      if (gap(figure, sameFile, row) > SAME) {
        refuse(figure, sameFile, row, "Remove the wrong one.");
      } else if (gap(figure, sameShape, row) > SAME) {
        refuse(
            figure,
            sameShape,
            row,
            "Remove the wrong one, or name the file to trust with --prefer PATH.");
      } else if (figure == Figure.CLOSE && gap(figure, winner, row) > SAME) {
        disagree = true;
        if (gap(figure, winner, row) > widestGap) {
          widestGap = gap(figure, winner, row);
          widestUsed = winner;
          widestOther = row;
        }
      }
    }
    disagreements += disagree ? 1 : 0;
  }

  private void refuse(Figure figure, int first, int second, String remedy) {
    diagnosis.add(
        rows.origin(second)
            .problem(
                figure.code(),
                Text.of(value(figure, second)),
                rows.instrument()
                    + " has another "
                    + figure.code()
                    + " for "
                    + date(first)
                    + ": "
                    + Text.of(value(figure, first))
                    + " in "
                    + rows.origin(first)
                    + ".",
                remedy));
  }

  private void report() {
    if (zeros > 0) {
      diagnosis.add(
          Finding.warning(
                  "zero_close",
                  rows.instrument(),
                  "%s has closes of 0, taken as no close: %,d, the first on %s.",
                  "%s tiene cierres de 0, tomados como sin cierre: %,d, el primero el %s.",
                  rows.instrument(),
                  zeros,
                  date(firstZero))
              .at(rows.origin(firstZero)));
    }
    if (disagreements > 0) {
      diagnosis.add(
          Finding.warning(
                  "sources_disagree",
                  rows.instrument(),
                  "Sources disagree on the close of %s. Days: %,d. The widest gap is %.2f%%, on %s:"
                      + " %s is used, from %s, and not %s, from %s. --prefer chooses the source.",
                  "Las fuentes discrepan en el cierre de %s. Días: %,d. La mayor diferencia es"
                      + " %.2f%%, el %s: se usa %s, de %s, y no %s, de %s. --prefer elige la"
                      + " fuente.",
                  rows.instrument(),
                  disagreements,
                  100 * widestGap,
                  date(widestUsed),
                  Text.of(value(Figure.CLOSE, widestUsed)),
                  rows.origin(widestUsed).file(),
                  Text.of(value(Figure.CLOSE, widestOther)),
                  rows.origin(widestOther).file())
              .at(rows.origin(widestOther)));
    }
  }

  private boolean gives(Figure figure, int row) {
    return figure == Figure.CLOSE
        ? rows.figure(figure, row) > 0
        : !Double.isNaN(rows.figure(figure, row));
  }

  private double gap(Figure figure, int base, int other) {
    double difference = Math.abs(value(figure, other) - value(figure, base));
    return difference == 0 ? 0 : difference / Math.abs(value(figure, base));
  }

  private double value(Figure figure, int row) {
    return row < 0 ? Double.NaN : rows.figure(figure, row);
  }

  private PriceSources.Source source(int row) {
    return standing.get(rows.file(row));
  }

  private LocalDate date(int row) {
    return LocalDate.ofEpochDay(rows.epochDay(row));
  }
}
