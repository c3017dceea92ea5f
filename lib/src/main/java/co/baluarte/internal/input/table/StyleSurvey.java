package co.baluarte.internal.input.table;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.input.cell.Cells;
import co.baluarte.internal.input.cell.DateEvidence;
import co.baluarte.internal.input.cell.DateOrder;
import co.baluarte.internal.input.cell.DateText;
import co.baluarte.internal.input.cell.DecimalMark;
import co.baluarte.internal.input.cell.NumberEvidence;
import co.baluarte.internal.input.cell.Numeral;
import co.baluarte.internal.input.cell.Style;
import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.file.Cursor;
import co.baluarte.internal.input.file.RawTable;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.file.Slice;
import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.model.Origin;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Settles a table's decimal mark and date order: by its cells' proof, else by a flag, else by
 * circumstances that agree.
 */
final class StyleSurvey {
  @Code("style_assumed")
  record DateOrderAssumed(String cell, String date) implements Note {}

  @Code("style_assumed")
  record DecimalMarkAssumed(String cell, double value) implements Note {}

  @Code("style_assumed")
  record ThousandsReadAsDecimals(char mark) implements Warning {}

  record DatesHalfSwapped() implements Refusal {}

  /**
   * Proof is weighed over this many rows at least, so that one bad cell does not get the rest
   * refused.
   */
  private static final int LEAST_ROWS = 2000;

  private final NumberEvidence numbers = new NumberEvidence();
  private final DateEvidence dates = new DateEvidence();
  private final RawTable table;
  private final Layout layout;
  private final Heading heading;
  private final Headers headers;
  private final String file;
  private final Diagnosis diagnosis;

  StyleSurvey(
      RawTable table,
      Layout layout,
      Heading heading,
      Headers headers,
      String file,
      Diagnosis diagnosis) {
    this.table = table;
    this.layout = layout;
    this.heading = heading;
    this.headers = headers;
    this.file = file;
    this.diagnosis = diagnosis;
  }

  Style settle(ReadOptions options) throws IOException {
    gather();
    if (table.names().isEmpty() && dates.isHalfSwapped()) {
      diagnosis.add(new DatesHalfSwapped().at(Origin.of(file)));
    }
    return new Style(decimal(options.decimal()), order(options.dateOrder()));
  }

  private void gather() throws IOException {
    Map<Integer, Column> used = layout.used();
    int[] amounts = places(used, column -> column.isNumber() && column.holds != Column.Holds.COUNT);
    int[] counts = places(used, column -> column.holds == Column.Holds.COUNT);
    int[] days = places(used, column -> column.holds == Column.Holds.DATE);
    boolean anyNumbers = amounts.length + counts.length > 0;
    long rows = 0;
    for (Slice slice : anyNumbers || days.length > 0 ? table.slices() : List.<Slice>of()) {
      // A book of whole quantities never proves a decimal mark, and would be read to its end.
      if (rows >= LEAST_ROWS && !datesInDoubt() && !slice.mayHoldDecimalMark()) {
        continue;
      }
      try (Cursor record =
          slice.open(index -> used.containsKey(index) && table.mayHoldText(index))) {
        while (record.next()) {
          if (record.line() <= layout.headerEnd()) {
            continue;
          }
          boolean numbersOpen = rows < LEAST_ROWS || (anyNumbers && numbers.proven() == null);
          boolean datesOpen = rows++ < LEAST_ROWS || datesInDoubt();
          if (!numbersOpen && !datesOpen) {
            return;
          }
          if (numbersOpen) {
            for (int index : amounts) {
              numbers.see(record, index, false);
            }
            for (int index : counts) {
              numbers.see(record, index, true);
            }
          }
          if (datesOpen) {
            for (int index : days) {
              dates.see(record, index);
            }
          }
        }
      }
    }
  }

  private boolean datesInDoubt() {
    return dates.proven() == null && !dates.doubtful().isEmpty();
  }

  private int[] places(Map<Integer, Column> used, Predicate<Column> test) {
    return used.entrySet().stream()
        .filter(entry -> test.test(entry.getValue()) && table.mayHoldText(entry.getKey()))
        .mapToInt(Map.Entry::getKey)
        .toArray();
  }

  private @Nullable DecimalMark decimal(@Nullable DecimalMark given) {
    DecimalMark proven = numbers.proven();
    if (numbers.doubtful().isEmpty()) {
      return proven != null ? proven : given;
    }
    DecimalMark agreed = agreedMark();
    if (proven == null) {
      if (given == null && agreed != null) {
        noteAssumed(agreed);
      }
      return given != null ? given : agreed;
    }
    // One slip like 2.45 must not turn a Spanish file of 2.450 and 2.460 into decimals.
    if (numbers.isThin() && agreed == proven.other()) {
      return given;
    }
    boolean thinlyDecimal = numbers.isThin() && numbers.doubtful().indexOf(proven.symbol()) >= 0;
    if (thinlyDecimal || numbers.makingCountsWhole().contains(proven.other())) {
      diagnosis.add(new ThousandsReadAsDecimals(proven.symbol()).about(doubtfulNumber()));
    }
    return proven;
  }

  private @Nullable DecimalMark agreedMark() {
    List<DecimalMark> hints = NumberEvidence.hints(table.separator(), dates.proven());
    hints.addAll(numbers.makingCountsWhole());
    unreadColumnsMark().ifPresent(hints::add);
    if (isIn(Headers.Match::spanish)) {
      hints.add(DecimalMark.COMMA);
    }
    return NumberEvidence.agreed(hints, isIn(Headers.Match::english));
  }

  private void noteAssumed(DecimalMark mark) {
    double value = requireNonNull(Numeral.of(numbers.doubtful())).value(mark);
    diagnosis.add(new DecimalMarkAssumed(numbers.doubtful(), value).about(doubtfulNumber()));
  }

  private Origin doubtfulNumber() {
    return new Origin(file, numbers.doubtfulLine());
  }

  /**
   * Only a hint: the exchange's files of 2012 have decimal points in one column and commas in the
   * rest.
   */
  private Optional<DecimalMark> unreadColumnsMark() {
    NumberEvidence others = new NumberEvidence();
    Set<Integer> used = layout.used().keySet();
    for (Cells row : heading.rows()) {
      IntStream.range(0, layout.header().size())
          .filter(index -> !used.contains(index))
          .forEach(index -> others.see(row, index, false));
    }
    return Optional.ofNullable(others.proven());
  }

  private @Nullable DateOrder order(@Nullable DateOrder given) {
    DateOrder proven = dates.proven();
    if (proven != null || given != null || dates.doubtful().isEmpty()) {
      return proven != null ? proven : given;
    }
    String names = Text.fold(String.join(" ", layout.header()));
    if (names.contains("dd/mm/") != names.contains("mm/dd/")) {
      return names.contains("dd/mm/") ? DateOrder.DMY : DateOrder.MDY;
    }
    DateOrder agreed =
        dates.agreed(
            table.separator() == ';'
                || numbers.proven() == DecimalMark.COMMA
                || isIn(Headers.Match::spanish));
    if (agreed != null) {
      String date = String.valueOf(DateText.of(dates.doubtful()).in(agreed));
      diagnosis.add(
          new DateOrderAssumed(dates.doubtful(), date)
              .about(new Origin(file, dates.doubtfulLine())));
    }
    return agreed;
  }

  private boolean isIn(Predicate<Headers.Match> language) {
    List<Headers.Match> known =
        layout.header().stream().map(headers::match).filter(Objects::nonNull).toList();
    return 2 * known.stream().filter(language).count() > known.size();
  }
}
