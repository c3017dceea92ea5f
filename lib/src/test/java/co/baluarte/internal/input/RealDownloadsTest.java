package co.baluarte.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import co.baluarte.internal.check.quality.PanelAudit;
import co.baluarte.internal.check.quality.SeriesAudit;
import co.baluarte.internal.input.price.QuoteRows;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.model.EventRow;
import co.baluarte.internal.method.model.PriceRow;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Files as their publishers and users saved them, and the audit of eighteen years of real closes.
 */
class RealDownloadsTest {
  private static final Path MARKET_DATA =
      Path.of(System.getProperty("baluarte.checkout", ".."), "../shared/market-data").normalize();
  private static final Path DOWNLOADS = MARKET_DATA.resolve("downloads");
  private static final BusinessCalendar CALENDAR =
      new BusinessCalendar(Set.of(LocalDate.of(2020, 3, 13)), Set.of(), Set.of());

  @BeforeEach
  void needsTheFiles() {
    assumeTrue(Files.isDirectory(DOWNLOADS), "../shared/market-data is absent");
  }

  @ParameterizedTest
  @CsvSource({
    "bvc-daily, 2022-08-31 ECOPETROL 2257 23852106",
    "investing/Ecopetrol Stock Price History.csv, 2022-08-31 ECOPETROL 2257 23850000",
    "investing/COLCAP Historical Data.csv, 2022-08-31 COLCAP 1228.33",
    "investing/*USD_COP.csv, 2022-08-31 USD_COP 4423",
    "investing/*ECO.xlsx, 2018-01-02 ECOPETROL 2260 13140000",
    "yahoo/ECOPETROL.CL.csv, 2022-08-31 ECOPETROL 2257 23852106",
    // The column called Close. That day's 7.509160657712076 is under Open.
    "yahoo/EC.csv, 2022-08-31 EC 7.359262943267822 1631800",
    "banrep/COLCAP.xlsx, 2022-08-31 COLCAP 1228.33",
    "banrep/1.1.1.TCM_*.xlsx, 2022-08-31 TRM 4400.16",
    "banrep/Tasa*.csv, 2022-08-31 TRM 4400.16",
    "datos-gov-co/*.csv, 2022-08-29 TRM 4388.02",
    "spreadsheets/*.csv, 2019-02-01 PFBCOLOM 34800",
    "spreadsheets/*.xlsx, 2020-01-02 NUTRESA 25100"
  })
  void eachDownloadReads(String glob, String row) throws IOException {
    try (Stream<Path> paths = Files.walk(DOWNLOADS)) {
      Path file =
          paths
              .filter(
                  path ->
                      FileSystems.getDefault()
                          .getPathMatcher("glob:" + glob)
                          .matches(DOWNLOADS.relativize(path)))
              .findFirst()
              .orElseThrow();
      assertThat(
              Reading.of(InputKind.PRICES, (glob.startsWith("datos") ? "TRM=" : "") + file).lines())
          .contains(row);
    }
  }

  @Test
  void theyAllReadTogether() {
    Reading<PriceRow> reading = Reading.of(InputKind.PRICES, DOWNLOADS);
    Map<String, PriceHistory> histories = histories(reading, List.of());
    PanelAudit audit = new PanelAudit(CALENDAR);
    reading.rows().forEach(audit::add);
    audit.report(BusinessCalendar.LAST, reading.diagnosis());
    assertThat(reading.problems()).isEmpty();
    assertThat(
            histories
                .get("ECOPETROL")
                .origin(CALENDAR.dayOnOrBefore(LocalDate.of(2022, 8, 31)))
                .file())
        .endsWith("RVLocal_20220831.csv");
    assertThat(reading.diagnosis().findings())
        .filteredOn(finding -> finding.code().equals("repeated_day"))
        .singleElement()
        .extracting(Finding::english)
        .asString()
        .contains("3, latest first 2022-08-19, 2022-06-14, 2022-05-24");
    assertThat(reading.diagnosis().findings())
        .filteredOn(finding -> finding.subject().endsWith("ECOPETROL.CL.csv"))
        .extracting(Finding::code)
        .containsExactly("non_business_days");
  }

  @Test
  void realCrashesAreNotFindingsAndUnrecordedSplitsAre() {
    Reading<PriceRow> prices = Reading.of(InputKind.PRICES, MARKET_DATA.resolve("prices.csv"));
    List<EventRow> events =
        Reading.of(InputKind.EVENTS, MARKET_DATA.resolve("events.csv")).accepted();
    // Each of the three lost half its value or more in a day: two near bankruptcy, one after a
    // suspension.
    assertThat(jumping(prices, events)).containsExactly("FABRICATO", "PFAVH", "PREC");
    assertThat(jumping(prices, List.of()))
        .contains(
            "BOGOTA",
            "BVC",
            "CELSIA",
            "CEMARGOS",
            "CNEC",
            "EXITO",
            "GEB",
            "GRUPOARGOS",
            "PFGRUPOARG",
            "PROMIGAS");
  }

  private static List<String> jumping(Reading<PriceRow> prices, List<EventRow> events) {
    return histories(prices, events).values().stream()
        .flatMap(history -> SeriesAudit.check(history, Integer.MAX_VALUE, CALENDAR).stream())
        .filter(finding -> !finding.code().equals("price_gap"))
        .map(Finding::subject)
        .toList();
  }

  private static Map<String, PriceHistory> histories(
      Reading<PriceRow> reading, List<EventRow> events) {
    Map<String, QuoteRows> rows = new TreeMap<>();
    reading
        .accepted()
        .forEach(row -> rows.computeIfAbsent(row.instrument(), QuoteRows::new).add(row));
    Map<String, PriceHistory> histories = new TreeMap<>();
    rows.forEach(
        (instrument, quotes) ->
            histories.put(
                instrument,
                new PriceHistory(
                    quotes.toQuotes(CALENDAR, reading.reader().priceSources(), reading.diagnosis()),
                    events.stream().filter(event -> event.instrument().equals(instrument)).toList(),
                    CALENDAR)));
    return histories;
  }
}
