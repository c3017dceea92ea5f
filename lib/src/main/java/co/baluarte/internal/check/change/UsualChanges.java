package co.baluarte.internal.check.change;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** How far each measure has changed on the days so far. */
public final class UsualChanges {

  /** Half a year of days has two quarterly expiries. */
  public static final int DAYS = 125;

  private static final int LEAST_DAYS = 20;

  /** A change that was beyond its limit may be a slip, until there have been this many as large. */
  private static final int HABIT = 5;

  private final Map<BookChange.Topic, NavigableMap<LocalDate, BookChange>> byTopic =
      new HashMap<>();

  /** A row takes the place of an earlier one for the same day. */
  public void add(BookChange row) {
    if (row.change() != null) {
      byTopic.computeIfAbsent(row.topic(), topic -> new TreeMap<>()).put(row.date(), row);
    }
  }

  /** The largest ordinary change before a date. Empty while there are too few days to tell. */
  OptionalDouble largest(BookChange.Topic topic, LocalDate date) {
    List<BookChange> largestFirst =
        byTopic
            .getOrDefault(topic, Collections.emptyNavigableMap())
            .headMap(date, false)
            .descendingMap()
            .values()
            .stream()
            .limit(DAYS)
            .sorted(Comparator.comparingDouble(UsualChanges::size).reversed())
            .toList();
    return IntStream.range(0, largestFirst.size() < LEAST_DAYS ? 0 : HABIT)
        .filter(rank -> rank == HABIT - 1 || !largestFirst.get(rank).unusual())
        .mapToDouble(rank -> size(largestFirst.get(rank)))
        .findFirst();
  }

  private static double size(BookChange row) {
    return requireNonNull(row.change());
  }
}
