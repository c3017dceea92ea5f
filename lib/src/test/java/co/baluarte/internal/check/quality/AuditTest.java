package co.baluarte.internal.check.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import co.baluarte.internal.input.price.PriceSources;
import co.baluarte.internal.input.price.QuoteRows;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.model.EventRow;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PriceRow;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;

class AuditTest {
  private static final BusinessCalendar CALENDAR =
      new BusinessCalendar(Set.of(), Set.of(), Set.of());
  private static final int START = CALENDAR.dayOnOrAfter(LocalDate.of(2022, 1, 3));

  private static PriceRow row(LocalDate date, String instrument, double close, String file) {
    return new PriceRow(
        date,
        instrument,
        close,
        100,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        new Origin(file, date.getDayOfYear()));
  }

  /**
   * The findings on 60 days of closes, up to day {@code last}, with an event of {@code factor} on
   * day 30.
   */
  private static List<Finding> audit(IntToDoubleFunction closes, double factor, int last) {
    QuoteRows rows = new QuoteRows("X");
    IntStream.range(0, 60)
        .forEach(
            day ->
                rows.add(row(CALENDAR.date(START + day), "X", closes.applyAsDouble(day), "x.csv")));
    List<EventRow> events =
        List.of(new EventRow(CALENDAR.date(START + 30), "X", factor, Origin.NOWHERE));
    return SeriesAudit.check(
        new PriceHistory(
            rows.toQuotes(CALENDAR, PriceSources.NONE, new Diagnosis()), events, CALENDAR),
        START + last,
        CALENDAR);
  }

  private static List<String> codes(IntToDoubleFunction closes, double factor) {
    return audit(closes, factor, 59).stream().map(Finding::code).toList();
  }

  @Test
  void aHalvingNeedsAnEvent() {
    IntToDoubleFunction split = day -> day < 30 ? 2000 : 1010;
    assertThat(audit(split, 1, 59))
        .singleElement()
        .satisfies(
            finding -> {
              assertThat(finding.code()).isEqualTo("suspect_split");
              assertThat(finding.english()).contains("from 2000 to 1010 on 2022-02-15");
              assertThat(finding.observation().in(Language.ES))
                  .contains("de 2000 a 1010 el 2022-02-15");
              assertThat(finding.origin()).isEqualTo(new Origin("x.csv", 46));
            });
    assertThat(codes(split, 0.5)).isEmpty();
    assertThat(audit(split, 1, 29)).isEmpty();
  }

  @Test
  void aCrashIsNoFinding() {
    assertThat(codes(day -> day < 30 ? 2000 : 1500, 1)).isEmpty();
    assertThat(codes(day -> (day < 30 ? 2000 : 1000) * (day % 2 == 0 ? 1 : 1.15), 1)).isEmpty();
  }

  @Test
  void aSmallerFallCountsAtThreeForTwoOrAfterAHalt() {
    assertThat(codes(day -> day < 30 ? 3000 : 2000, 1)).containsExactly("suspect_split");
    assertThat(codes(day -> day < 26 ? 2000 : day < 30 ? Double.NaN : 1500, 1))
        .containsExactly("suspect_split");
  }

  @Test
  void anEventOnAdjustedCloses() {
    assertThat(codes(day -> 2000 + day, 0.5)).containsExactly("event_already_applied");
  }

  @Test
  void misprintsAreOneFindingOnTheWorst() {
    assertThat(audit(day -> day == 10 ? 200 : day == 40 ? 9.5e8 : 2000, 1, 59))
        .singleElement()
        .extracting(Finding::english)
        .asString()
        .contains("misprint", "950000000", "Cases: 2");
  }

  @Test
  void aGapCountsOnlyInASeriesThatTradesDaily() {
    assertThat(audit(day -> day >= 30 && day < 40 ? Double.NaN : 2000, 1, 59))
        .singleElement()
        .extracting(Finding::english)
        .asString()
        .contains("10 business days, from 2022-02-15 to 2022-02-28");
    assertThat(codes(day -> day % 8 == 0 ? 2000 : Double.NaN, 1)).isEmpty();
  }

  @Test
  void closesOffAnyTickLookAdjusted() {
    assertThat(codes(day -> (2000 + 5 * day) * 0.5173587, 1)).containsExactly("adjusted_closes");
    assertThat(codes(day -> (float) (2000.1 + day), 1)).isEmpty();
  }

  @Test
  void thePanelFindsHolidaysAndRepeatedFilesHoweverItIsSplit() {
    List<PriceRow> rows = new ArrayList<>();
    for (int day = 10; day <= 15; day++) {
      LocalDate date = LocalDate.of(2022, 6, day);
      rows.add(row(date, "TRM", 4000 + day, "trm.csv"));
      rows.add(row(date, "EUR", 4200 + day, "trm.csv"));
      for (int share = 0; share < 6 && CALENDAR.isBusinessDay(date); share++) {
        rows.add(
            row(date, "S" + share, 100 + share + (day == 14 ? 13 : day), "day" + day + ".csv"));
      }
    }
    Collections.shuffle(rows, new Random(1));
    PanelAudit audit = new PanelAudit(CALENDAR);
    PanelAudit other = new PanelAudit(CALENDAR);
    IntStream.range(0, rows.size()).forEach(at -> (at % 2 == 0 ? audit : other).add(rows.get(at)));
    audit.addAll(SerializationUtils.roundtrip(other));
    Diagnosis diagnosis = new Diagnosis();
    audit.report(LocalDate.of(2022, 6, 30), diagnosis);
    assertThat(diagnosis.findings())
        .extracting(Finding::code, Finding::subject)
        .containsExactly(tuple("repeated_day", "day14.csv"), tuple("non_business_days", "trm.csv"));
    assertThat(diagnosis.findings().get(1).english()).contains("4, the first on 2022-06-11");
    Diagnosis earlier = new Diagnosis();
    audit.report(LocalDate.of(2022, 6, 10), earlier);
    assertThat(earlier.findings()).isEmpty();
  }
}
