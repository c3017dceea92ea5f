package co.baluarte.internal.job;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.check.change.BookChange;
import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.input.conf.Closures;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * On a clean book over the real prices, fewer than one day in twenty raises a doubt that the day
 * before had not. It prints them. The benchmark is {@code -Dbaluarte.cleanDays=1115
 * -Dbaluarte.lastDay=2024-07-31}.
 */
@Tag("slow")
class FalseAlarmsTest {

  private static final int DAYS = Integer.getInteger("baluarte.cleanDays", 45);
  private static final LocalDate LAST =
      LocalDate.parse(System.getProperty("baluarte.lastDay", "2021-10-29"));

  @Test
  void fewerThanOneCleanDayInTwentyRaisesANewDoubt(@TempDir Path folder) throws IOException {
    RealPriceBook book =
        RealPriceBook.generate(
            folder,
            LAST.minusDays(2L * DAYS).getYear() - 2,
            LAST,
            "--days",
            DAYS,
            "--accounts",
            240,
            "--rows",
            1300,
            "--seed",
            Long.getLong("baluarte.seed", 1));
    BusinessCalendar calendar = Closures.calendar();
    Outcome outcome =
        book.stress(
            new DateRange(calendar.shift(LAST, 1 - DAYS), LAST), List.of(), StoreBefore.NONE);

    Map<LocalDate, List<StoredFinding>> doubts =
        outcome.findings().stream()
            .filter(StoredFinding::isDoubt)
            .collect(Collectors.groupingBy(StoredFinding::date, TreeMap::new, Collectors.toList()));
    // One decision on a suspect move closes its doubt on every day, so it is new only once.
    Set<List<?>> suspectMoves = new HashSet<>();
    List<StoredFinding> fresh =
        doubts.values().stream()
            .flatMap(List::stream)
            .filter(
                doubt ->
                    doubt.code().equals("unexplained_change")
                        || doubts.getOrDefault(calendar.shift(doubt.date(), -1), List.of()).stream()
                            .noneMatch(earlier -> earlier.topic().equals(doubt.topic())))
            .filter(
                doubt ->
                    doubt.movesFrom() == null
                        || suspectMoves.add(List.of(doubt.subject(), doubt.movesFrom())))
            .toList();

    fresh.forEach(
        doubt -> System.out.println(doubt.date() + " " + doubt.code() + ": " + doubt.message()));
    assertThat(outcome.rows(Tables.BOOK_CHANGES).stream().map(BookChange::date).distinct())
        .hasSize(DAYS);
    assertThat(20 * fresh.stream().map(StoredFinding::date).distinct().count()).isLessThan(DAYS);
  }
}
