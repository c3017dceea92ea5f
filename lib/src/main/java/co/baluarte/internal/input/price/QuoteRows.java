package co.baluarte.internal.input.price;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.Quotes;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PriceRow;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One instrument's price rows, gathered in any order and from any number of tasks. */
public final class QuoteRows implements Serializable {
  private final String instrument;
  private final List<String> files = new ArrayList<>();
  private final Map<String, Integer> fileNumbers = new HashMap<>();
  private int size;
  private int[] epochDays;
  private int[] lineOf;

  /** Empty while every row is from the first file. */
  private int[] fileOf = {};

  private String lastFile = "";
  private int lastFileNumber = -1;

  /** By {@link Figure#place}, then by row. A figure that no row gives has an empty array. */
  private final double[][] figures = new double[Figure.values().length][0];

  /** What a row may give. */
  enum Figure implements Coded {
    CLOSE,
    VOLUME,
    VOLATILITY,
    RATE,
    YIELD;

    @SuppressWarnings("EnumOrdinal") // Every row looks its figures up.
    private int place() {
      return ordinal();
    }
  }

  public QuoteRows(String instrument) {
    this(instrument, 0);
  }

  QuoteRows(String instrument, int expectedRows) {
    this.instrument = instrument;
    epochDays = new int[Math.max(4, expectedRows)];
    lineOf = new int[epochDays.length];
  }

  public void add(PriceRow row) {
    int line = (int) Math.min(Integer.MAX_VALUE, row.origin().line());
    int at = append((int) row.date().toEpochDay(), row.origin().file(), line);
    set(Figure.CLOSE, at, row.close());
    set(Figure.VOLUME, at, row.volume());
    set(Figure.VOLATILITY, at, row.volatility());
    set(Figure.RATE, at, row.rate());
    set(Figure.YIELD, at, row.dividendYield());
  }

  public void addAll(QuoteRows other) {
    Figure[] all = Figure.values();
    for (int row = 0, count = other.size; row < count; row++) {
      int at = append(other.epochDays[row], other.files.get(other.file(row)), other.lineOf[row]);
      for (Figure figure : all) {
        set(figure, at, other.figure(figure, row));
      }
    }
  }

  /**
   * One entry for each business day. Rows of days on which nothing traded are dropped: {@code
   * PanelAudit} reports them.
   */
  public Quotes toQuotes(BusinessCalendar calendar, PriceSources sources, Diagnosis diagnosis) {
    return asTheyAre(calendar).orElseGet(() -> merged(calendar, sources, diagnosis));
  }

  /** Rows from one file, in order, each with a close on a business day, leave nothing to settle. */
  private Optional<Quotes> asTheyAre(BusinessCalendar calendar) {
    if (files.size() != 1
        || Stream.of(Figure.VOLATILITY, Figure.RATE, Figure.YIELD)
            .anyMatch(figure -> figures[figure.place()].length > 0)) {
      return Optional.empty();
    }
    int[] days = new int[size];
    double[] closes = column(Figure.CLOSE);
    for (int row = 0; row < size; row++) {
      days[row] = calendar.dayOf(epochDays[row]);
      if (!(closes[row] > 0) || days[row] <= (row == 0 ? -1 : days[row - 1])) {
        return Optional.empty();
      }
    }
    return Optional.of(
        new Quotes(
            instrument,
            days,
            closes,
            column(Figure.VOLUME),
            new TreeMap<>(),
            List.copyOf(files),
            new int[size],
            lineOf.length == size ? lineOf : Arrays.copyOf(lineOf, size),
            List.of()));
  }

  private double[] column(Figure figure) {
    double[] given = figures[figure.place()];
    // A full array is never written again: the next row would get a longer copy.
    if (given.length == size) {
      return given;
    }
    double[] values = Arrays.copyOf(given, size);
    Arrays.fill(values, Math.min(size, given.length), size, Double.NaN);
    return values;
  }

  private Quotes merged(BusinessCalendar calendar, PriceSources sources, Diagnosis diagnosis) {
    List<PriceRow> rows =
        new QuoteMerge(this, sources, diagnosis).rows(calendar.ofBonds()::isBusinessDay);
    return Quotes.of(instrument, rows, calendar);
  }

  /** One row for each date that has a figure, business day or not, in order. */
  public List<PriceRow> toRows(PriceSources sources, Diagnosis diagnosis) {
    return new QuoteMerge(this, sources, diagnosis).rows(date -> true);
  }

  public String instrument() {
    return instrument;
  }

  int size() {
    return size;
  }

  List<String> files() {
    return files;
  }

  int epochDay(int row) {
    return epochDays[row];
  }

  int file(int row) {
    return fileOf.length == 0 ? 0 : fileOf[row];
  }

  Origin origin(int row) {
    return new Origin(files.get(file(row)), lineOf[row]);
  }

  double figure(Figure figure, int row) {
    double[] values = figures[figure.place()];
    return row < values.length ? values[row] : Double.NaN;
  }

  private int append(int epochDay, String file, int line) {
    if (size == epochDays.length) {
      epochDays = Arrays.copyOf(epochDays, size + size / 2);
      lineOf = Arrays.copyOf(lineOf, epochDays.length);
    }
    epochDays[size] = epochDay;
    lineOf[size] = line;
    if (lastFileNumber < 0 || !lastFile.equals(file)) {
      if (fileNumbers.putIfAbsent(file, files.size()) == null) {
        files.add(file);
      }
      lastFile = file;
      lastFileNumber = requireNonNull(fileNumbers.get(file));
    }
    if (files.size() > 1) {
      if (fileOf.length < epochDays.length) {
        fileOf = Arrays.copyOf(fileOf, epochDays.length);
      }
      fileOf[size] = lastFileNumber;
    }
    return size++;
  }

  private void set(Figure figure, int row, double value) {
    if (Double.isNaN(value)) {
      return;
    }
    double[] values = figures[figure.place()];
    if (row >= values.length) {
      int filled = values.length;
      values = Arrays.copyOf(values, epochDays.length);
      Arrays.fill(values, filled, values.length, Double.NaN);
      figures[figure.place()] = values;
    }
    values[row] = value;
  }
}
