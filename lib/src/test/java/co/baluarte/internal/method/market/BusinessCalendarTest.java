package co.baluarte.internal.method.market;

import static co.baluarte.testing.TestBook.CALENDAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import co.baluarte.testing.TestBook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BusinessCalendarTest {
  @ParameterizedTest
  @CsvSource({
    "2022-08-31,true",
    "2022-08-27,false",
    "2022-08-15,false",
    "2022-04-14,false",
    "2022-06-20,false",
    "2022-12-30,false",
    "2022-12-29,true",
    "2020-03-13,false",
    "2026-07-13,false",
    "2025-07-14,true"
  })
  void leavesOutWeekendsHolidaysTheYearsLastWeekdayAndClosures(LocalDate date, boolean open) {
    assertThat(CALENDAR.isBusinessDay(date)).isEqualTo(open);
  }

  @Test
  void givesExactlyTheDaysOnWhichTheIndexClosed() throws IOException {
    Path prices =
        Path.of(System.getProperty("baluarte.checkout"), "../shared/market-data/prices.csv");
    assumeTrue(Files.exists(prices), "Skipped: needs the shared folder beside the checkout");
    List<LocalDate> closes =
        Files.readAllLines(prices).stream()
            .filter(line -> line.contains(",COLCAP,"))
            .map(line -> LocalDate.parse(line.substring(0, 10)))
            .toList();
    assertThat(CALENDAR.between(closes.get(0), closes.get(closes.size() - 1)))
        .hasSize(4431)
        .isEqualTo(closes);
  }

  @Test
  void aUserCanAddOrCancelAClosure() {
    BusinessCalendar changed =
        new BusinessCalendar(
            Set.of(LocalDate.of(2022, 8, 30)), Set.of(LocalDate.of(2026, 7, 13)), Set.of());
    assertThat(changed.shift(LocalDate.of(2022, 8, 31), -1)).isEqualTo("2022-08-29");
    assertThat(changed.isBusinessDay(LocalDate.of(2026, 7, 13))).isTrue();
  }

  @Test
  void aCloseCarriedAcrossASplitTakesItsFactor() {
    TestBook book = new TestBook().closes("ISA", -3, 1000).event("ISA", -1, 0.5);
    PriceHistory history = book.load().outline().prices().history("ISA");
    int day = CALENDAR.dayOnOrBefore(book.date);
    assertThat(history.closes(day - 4, day)).containsExactly(Double.NaN, 1000, 1000, 500, 500);
    assertThat(history.move(day - 2, day)).isZero();
  }
}
