package co.baluarte.internal.input.price;

import co.baluarte.internal.input.price.QuoteRows.Figure;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.model.Decimals;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PriceRow;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Makes one row a day out of an instrument's rows: counts equal ones once, ranks sources, refuses
 * contradictions.
 */
final class QuoteMerge {
  record SourcesDisagree(
      String instrument,
      int days,
      double gap,
      LocalDate date,
      double used,
      String usedFile,
      double other,
      String otherFile)
      implements Warning {}

  record ZeroClose(String instrument, int closes, LocalDate first) implements Warning {}

  record FilesContradict(Message other) implements Refusal {}

  record FileContradictsItself(Message other) implements Refusal {}

  record OtherQuote(String instrument, Figure figure, LocalDate date, double value, Origin origin)
      implements Message {}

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
        addDay(date, ranked(order, from, to), merged);
      }
    }
    report();
    return merged;
  }

  private int[] ranked(long[] order, int from, int to) {
    if (to - from == 1) {
      return new int[] {(int) order[from]};
    }
    Stream<Integer> day = Arrays.stream(order, from, to).mapToObj(key -> (int) key);
    return day.sorted(bestFirst).mapToInt(Integer::intValue).toArray();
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
            new NegativeFigure("close").at(rows.origin(row), "close", Decimals.plain(value)));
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
    Map<PriceSources.Shape, Integer> firstOfShape = new HashMap<>();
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
        refuse(figure, sameFile, row, FileContradictsItself::new);
      } else if (gap(figure, sameShape, row) > SAME) {
        refuse(figure, sameShape, row, FilesContradict::new);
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

  private void refuse(Figure figure, int first, int second, Function<Message, Refusal> refusal) {
    Message other =
        new OtherQuote(
            rows.instrument(), figure, date(first), value(figure, first), rows.origin(first));
    diagnosis.add(
        refusal
            .apply(other)
            .at(rows.origin(second), figure.code(), Decimals.plain(value(figure, second))));
  }

  private void report() {
    if (zeros > 0) {
      Warning warning = new ZeroClose(rows.instrument(), zeros, date(firstZero));
      diagnosis.add(warning.about(rows.instrument()).at(rows.origin(firstZero)));
    }
    if (disagreements > 0) {
      Warning warning =
          new SourcesDisagree(
              rows.instrument(),
              disagreements,
              widestGap,
              date(widestUsed),
              value(Figure.CLOSE, widestUsed),
              rows.origin(widestUsed).file(),
              value(Figure.CLOSE, widestOther),
              rows.origin(widestOther).file());
      diagnosis.add(warning.about(rows.instrument()).at(rows.origin(widestOther)));
    }
  }

  private boolean gives(Figure figure, int row) {
    return figure == Figure.CLOSE
        ? rows.figure(figure, row) > 0
        : !Double.isNaN(rows.figure(figure, row));
  }

  /** |other - base| / |base|, as a fraction. */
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
