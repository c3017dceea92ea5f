package co.baluarte.internal.input.table;

import co.baluarte.internal.input.cell.Cells;
import co.baluarte.internal.input.cell.DateText;
import co.baluarte.internal.input.cell.DecimalMark;
import co.baluarte.internal.input.cell.Numeral;
import co.baluarte.internal.input.cell.ObjectCells;
import co.baluarte.internal.input.cell.Style;
import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.cell.UnknownWord;
import co.baluarte.internal.method.finding.Fault;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Origin;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The cells of the current record, by column. A bad cell adds a problem and gives a stand-in, so
 * that one pass finds every fault of the row.
 */
final class RecordCells {
  /** A double holds every whole number up to this. */
  private static final double MOST_PESOS = 9e15;

  record NoValueGiven(String column) implements Refusal {}

  record BlankCell() implements Refusal {}

  record ShortLine(int cells, int named) implements Refusal {}

  record FractionTooLarge(double percent) implements Refusal {}

  record UnitOutOfPlace() implements Refusal {}

  record SpoiledName() implements Refusal {}

  record ControlCharacter() implements Refusal {}

  record UncalculatedFormula() implements Refusal {}

  record MergedQuantity() implements Refusal {}

  private static final Set<String> NOT_GIVEN =
      Set.of(
          "-", "--", "–", "—", "n/a", "n/d", "n.a.", "n.d.", "null", "none", "nat", "nan", "<na>");
  private static final Set<String> NO_QUOTE =
      Set.of("nan", "na", "nd", "#n/a", "#n/d", "#n/a n/a", ".", "#name?", "#¿nombre?");
  private static final Pattern SPOILED_NAME =
      Pattern.compile("#(N/[AD]|[¡¿]?[A-Z/0]+[!?])|\\d[.,]\\d+E\\+\\d+");

  private final TablePlan<?> plan;
  private final Style style;

  /** By {@link #slot}; -1 for a column that the table lacks. */
  private final int[] places = new int[Column.values().length];

  /** For each column, the last name that was found sound. Most rows repeat the one above. */
  private final @Nullable String[] soundNames = new String[places.length];

  private final @Nullable String[] fixed = new String[places.length];
  private final boolean[] inPercent;
  private final MeaningCache<LocalDate> dates;
  private final Map<String, String> soundTickers = new HashMap<>();

  private final List<Fault> problems = new ArrayList<>();
  final RepeatedOddity failedQuotes = new RepeatedOddity();
  private Cells record = new ObjectCells();
  private @Nullable String lastTickerCell;
  private @Nullable String lastTicker;

  RecordCells(TablePlan<?> plan) {
    this.plan = plan;
    style = plan.style();
    Arrays.fill(places, -1);
    plan.layout().columns().forEach((column, place) -> places[slot(column)] = place);
    plan.layout().fixed().forEach((column, text) -> fixed[slot(column)] = text);
    inPercent = new boolean[plan.layout().header().size()];
    for (int place = 0; place < inPercent.length; place++) {
      inPercent[place] = plan.layout().perCent() || plan.layout().header().get(place).contains("%");
    }
    dates =
        new MeaningCache<>(text -> Optional.ofNullable(DateText.of(text).in(style.dateOrder())));
  }

  /** Whether a price table's cell says that there was no quote. */
  static boolean isNoQuote(String text) {
    return isNotGiven(text) || NO_QUOTE.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Whether a cell is a vendor's mark for a quote that failed, which is counted for a finding. */
  boolean skipsFailedQuote(String text) {
    boolean failed = text.length() < 10 && NO_QUOTE.contains(text.toLowerCase(Locale.ROOT));
    if (failed) {
      failedQuotes.add(record.line(), text);
    }
    return failed;
  }

  private static boolean isNotGiven(String text) {
    return text.length() <= 4
        && (text.isEmpty() || NOT_GIVEN.contains(text.toLowerCase(Locale.ROOT)));
  }

  void moveTo(Cells next) {
    record = next;
    if (!problems.isEmpty()) {
      problems.clear();
    }
  }

  List<Fault> problems() {
    return problems;
  }

  boolean isSound() {
    return problems.isEmpty();
  }

  Origin origin() {
    return new Origin(plan.name(), record.line());
  }

  boolean has(Column column) {
    return place(column) >= 0 || fixed[slot(column)] != null;
  }

  /** Whether the cell is a date by its type, and so need not be made into text. */
  boolean holdsDate(Column column) {
    return place(column) >= 0 && record.type(place(column)) == Cells.Type.DATE;
  }

  boolean isGiven(Column column) {
    return !isNotGiven(text(column));
  }

  int place(Column column) {
    return places[slot(column)];
  }

  @SuppressWarnings(
      "EnumOrdinal") // Every cell looks its column up, and an EnumMap takes a tenth of the reading.
  private static int slot(Column column) {
    return column.ordinal();
  }

  String text(Column column) {
    return textAt(column, place(column));
  }

  private String textAt(Column column, int place) {
    if (place < 0) {
      return Objects.requireNonNullElse(fixed[slot(column)], "");
    }
    String formatted =
        column.holds == Column.Holds.NAME || column.holds == Column.Holds.FRACTION
            ? record.formatted(place)
            : "";
    return formatted.isEmpty() ? record.text(place) : formatted;
  }

  /** A required name, as it was typed. */
  String name(Column column) {
    String name = text(column);
    if (name.equals(soundNames[slot(column)])) {
      return name;
    }
    int before = problems.size();
    checkName(column, name);
    if (problems.size() == before) {
      soundNames[slot(column)] = name;
    }
    return name;
  }

  private void checkName(Column column, String name) {
    if (name.isEmpty()) {
      refuseBlank(column, name);
      return;
    }
    // A workbook keeps 15 digits of a number, so a longer code has lost its end.
    if (name.length() > 15
        && plan.layout().headerEnd() > 0
        && place(column) >= 0
        && record.type(place(column)) == Cells.Type.NUMBER
        && record.text(place(column)).length() > 15) {
      refuse(column, new SpoiledName());
    }
    for (int at = 0; at < name.length(); at++) {
      if (name.charAt(at) < ' ' || name.charAt(at) == '\ufffd') {
        refuse(column, new ControlCharacter());
        return;
      }
    }
    if ((name.charAt(0) == '#' || (name.length() > 6 && name.charAt(name.length() - 3) == '+'))
        && SPOILED_NAME.matcher(name).matches()) {
      refuse(column, new SpoiledName());
    }
  }

  String optionalName(Column column) {
    return isGiven(column) ? name(column) : "";
  }

  String ticker(Column column) {
    String cell = text(column);
    String known = cell.equals(lastTickerCell) ? lastTicker : soundTickers.get(cell);
    if (known != null) {
      lastTickerCell = cell;
      lastTicker = known;
      return known;
    }
    int before = problems.size();
    String ticker = plan.vocabulary().aliases().ticker(name(column));
    if (problems.size() == before && soundTickers.size() < MeaningCache.MOST) {
      soundTickers.put(cell, ticker);
    }
    return ticker;
  }

  LocalDate date(Column column) {
    LocalDate date = optionalDate(column);
    if (date == null && !isGiven(column)) {
      refuseBlank(column, text(column));
    }
    return date != null ? date : LocalDate.EPOCH;
  }

  @Nullable LocalDate optionalDate(Column column) {
    if (!has(column)) {
      return null;
    }
    int place = place(column);
    LocalDate date =
        switch (place < 0 ? Cells.Type.TEXT : record.type(place)) {
          case BLANK -> null;
          case DATE -> {
            LocalDate typed = record.date(place);
            yield DateText.isPlausible(typed) ? typed : null;
          }
          case TEXT -> dates.of(text(column));
          case NUMBER, PERCENT -> {
            LocalDate counted =
                DateText.ofNumber(record.plainNumber(place, '.'), record.serialOrigin());
            yield counted != null ? counted : dates.of(text(column));
          }
        };
    if (date == null && isGiven(column)) {
      refuse(column, style.dateFault(text(column), plan.takesFlags()));
    }
    return date;
  }

  double number(Column column) {
    int before = problems.size();
    double value = optionalNumber(column);
    if (Double.isNaN(value) && problems.size() == before) {
      refuseBlank(column, text(column));
    }
    return value;
  }

  double optionalNumber(Column column) {
    return numberAt(column, place(column));
  }

  /** NaN when not given. A wide table has many places for one column. */
  double numberAt(Column column, int place) {
    if (place < 0) {
      return fixed[slot(column)] != null ? parse(column, place, textAt(column, place)) : Double.NaN;
    }
    // Quantities add up, and a merged one may be each row's or their total.
    if (column.holds == Column.Holds.COUNT && record.continuesMerge(place)) {
      refuseAt(column, place, new MergedQuantity());
      return Double.NaN;
    }
    double plain = record.plainNumber(place, style.decimalSymbol());
    if (Double.isFinite(plain) && column.holds != Column.Holds.FRACTION) {
      return plain;
    }
    return switch (record.type(place)) {
      case BLANK -> Double.NaN;
      case PERCENT -> plain;
      case NUMBER, TEXT, DATE ->
          Double.isFinite(plain)
              ? plainFraction(column, place, plain)
              : parse(column, place, record.text(place));
    };
  }

  /** A workbook's format may put the unit after a number, as in -0.8 shown as -0.80%. */
  private double plainFraction(Column column, int place, double value) {
    String formatted = record.formatted(place);
    Numeral shown = formatted.isEmpty() ? null : Numeral.of(formatted);
    if (shown == null || !shown.isPartOfAWhole()) {
      return bareFraction(column, place, value);
    }
    if (!fits(shown.unit(), column)) {
      refuseAt(column, place, new UnitOutOfPlace());
      return Double.NaN;
    }
    return shown.value(DecimalMark.POINT);
  }

  private double parse(Column column, int place, String text) {
    boolean quotes = plan.kind().equals(InputKind.PRICES) || plan.kind().equals(InputKind.CURVES);
    if ((quotes && skipsFailedQuote(text)) || isNotGiven(text)) {
      return Double.NaN;
    }
    Numeral numeral = Numeral.of(text);
    if (numeral != null && !fits(numeral.unit(), column)) {
      refuseAt(column, place, new UnitOutOfPlace());
      return Double.NaN;
    }
    double value = numeral == null ? Double.NaN : numeral.valueIn(style);
    if (numeral == null || !Double.isFinite(value)) {
      refuseAt(column, place, style.numberFault(text, plan.takesFlags()));
      return Double.NaN;
    }
    return column.holds == Column.Holds.FRACTION && !numeral.isPartOfAWhole()
        ? bareFraction(column, place, value)
        : value;
  }

  private static boolean fits(Numeral.Unit unit, Column column) {
    return switch (unit) {
      case PERCENT -> column.holds == Column.Holds.FRACTION;
      case BASIS_POINTS -> column == Column.SHOCK;
      case MULTIPLE -> column == Column.VOLUME;
      case NONE, EXPONENT -> true;
    };
  }

  /**
   * A fraction with no % sign is in per cent if its header says so. If not, 25 for 25% must not
   * pass.
   */
  private double bareFraction(Column column, int place, double value) {
    if (place >= 0 && inPercent[place]) {
      return BigDecimal.valueOf(value).movePointLeft(2).doubleValue();
    }
    if (column != Column.FACTOR
        && Math.abs(value) > (column == Column.RATE || column == Column.YIELD ? 1 : 5)) {
      refuseAt(column, place, new FractionTooLarge(Math.rint(100 * value)));
      return Double.NaN;
    }
    return value;
  }

  /**
   * Reads a column of coded words, in English or Spanish. It gives null for a blank or a bad cell.
   */
  <E extends Enum<E> & Coded> Supplier<@Nullable E> coded(
      Column column, Class<E> type, Predicate<E> allowed) {
    MeaningCache<E> meanings =
        new MeaningCache<>(text -> plan.vocabulary().meaning(column, type, text).filter(allowed));
    List<String> codes =
        Arrays.stream(type.getEnumConstants()).filter(allowed).map(value -> value.code()).toList();
    return () -> {
      String text = text(column);
      E value = text.isEmpty() ? null : meanings.of(text);
      if (value == null && !isNotGiven(text)) {
        refuse(column, UnknownWord.among(codes, column.code(), Text.shown(text)));
      }
      return value;
    };
  }

  /** Refuses a blank cell in a column that this row needs. */
  void require(Column column, Refusal why) {
    if (!isGiven(column)) {
      refuse(column, why);
    }
  }

  /** Refuses a line that ends before a column whose cell may be blank. */
  void requireCell(Column column) {
    if (place(column) >= record.size() && plan.widths().separator() != '\0') {
      refuseBlank(column, "");
    }
  }

  private void refuseBlank(Column column, String text) {
    if (place(column) >= record.size() && plan.widths().separator() != '\0') {
      Fault shortLine = ofLine(new ShortLine(record.size(), plan.layout().header().size()));
      if (!problems.contains(shortLine)) {
        problems.add(shortLine);
      }
    } else {
      refuse(column, text.isEmpty() ? new BlankCell() : new NoValueGiven(column.code()));
    }
  }

  /** The fault of the whole line, which it quotes. */
  Fault ofLine(Refusal refusal) {
    String line = String.join(String.valueOf(plan.widths().separator()), record.texts());
    return refusal.at(origin(), "", Text.shown(line));
  }

  void refuse(Column column, Refusal refusal) {
    refuseAt(column, place(column), refusal);
  }

  void refuseAt(Column column, int place, Refusal refusal) {
    String header = place < 0 ? "" : plan.layout().header().get(place);
    String name = header.isEmpty() ? column.code() : Text.shown(header);
    String text = textAt(column, place);
    Refusal cause = text.equals(Cells.UNCALCULATED) ? new UncalculatedFormula() : refusal;
    problems.add(cause.at(origin(), name, Text.shown(text)));
  }

  record NotAnAmountOfPesos() implements Refusal {}

  /** An amount that is held or charged, rounded to a peso. */
  long pesos(Column column) {
    double amount = number(column);
    if (amount < 0 || amount > MOST_PESOS) {
      refuse(column, new NotAnAmountOfPesos());
    }
    return (long) Math.rint(amount);
  }

  /** The tickers of a cell that parts them with bars, commas or semicolons. */
  List<String> tickers(Column column) {
    return Arrays.stream((isGiven(column) ? text(column) : "").split("[|,;]", -1))
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .map(plan.vocabulary().aliases()::ticker)
        .distinct()
        .sorted()
        .toList();
  }
}
