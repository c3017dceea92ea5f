package co.baluarte.internal.check.quality;

import static co.baluarte.internal.block.Hashes.mix;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PriceRow;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The findings that need the price rows of all instruments: rows dated on closed days, and a day
 * that repeats the one before. Each task audits its own rows, and the audits are merged.
 */
public final class PanelAudit implements Serializable {
  record RepeatedDay(int days, List<LocalDate> latest) implements Warning {}

  record NonBusinessDays(long rows, LocalDate first) implements Note {}

  /**
   * A day is a repeat only if it has this many closes, since fewer may all be unchanged by chance
   * (assumption).
   */
  private static final int LEAST_CLOSES = 5;

  /**
   * Some rows of one day. The {@code fingerprint} is a sum of hashes, so it does not depend on
   * their order.
   */
  private static final class Tally implements Serializable {
    long rows;
    long fingerprint;
    Origin first;

    Tally(Origin first) {
      this.first = first;
    }

    void add(long moreRows, long moreFingerprint, Origin origin) {
      rows += moreRows;
      fingerprint += moreFingerprint;
      if (origin.file().equals(first.file())
          ? origin.line() < first.line()
          : origin.compareTo(first) < 0) {
        first = origin;
      }
    }

    boolean repeats(@Nullable Tally other) {
      return other != null
          && rows >= LEAST_CLOSES
          && rows == other.rows
          && fingerprint == other.fingerprint;
    }
  }

  /** One file's rows. {@code closes} is used only if the whole file is of one date. */
  private static final class FileTally implements Serializable {
    final NavigableMap<LocalDate, Tally> closedDays = new TreeMap<>();
    final Tally closes;
    LocalDate first;
    LocalDate last;

    FileTally(String file, LocalDate date) {
      closes = new Tally(new Origin(file, 0));
      first = date;
      last = date;
    }

    void cover(LocalDate date) {
      first = date.isBefore(first) ? date : first;
      last = date.isAfter(last) ? date : last;
    }
  }

  private final BusinessCalendar calendar;
  private final Map<String, FileTally> files = new HashMap<>();

  /** By the calendar's number of the day. */
  private final @Nullable Tally[] businessDays;

  /** The file of the last row, which is nearly always that of the next. */
  private @Nullable FileTally current;

  public PanelAudit(BusinessCalendar calendar) {
    this.calendar = calendar;
    businessDays = new Tally[calendar.size()];
  }

  public void add(PriceRow row) {
    Origin origin = row.origin();
    FileTally file = file(origin.file(), row.date());
    int day = calendar.dayOf(row.date().toEpochDay());
    if (day < 0 && calendar.isClosedToSharesAlone(row.date())) {
      return;
    }
    if (day < 0) {
      file.closedDays.computeIfAbsent(row.date(), date -> new Tally(origin)).add(1, 0, origin);
    } else if (row.close() > 0) {
      long close = mix(mix(row.instrument().hashCode()) + Double.doubleToLongBits(row.close()));
      long fingerprint = mix(close + Double.doubleToLongBits(row.volume()));
      businessDay(day, origin).add(1, fingerprint, origin);
      file.closes.add(1, fingerprint, origin);
    }
  }

  public void addAll(PanelAudit other) {
    for (int day = 0; day < businessDays.length; day++) {
      Tally theirs = other.businessDays[day];
      if (theirs != null) {
        businessDay(day, theirs.first).add(theirs.rows, theirs.fingerprint, theirs.first);
      }
    }
    other.files.forEach(
        (name, theirs) -> {
          FileTally file = file(name, theirs.first);
          file.cover(theirs.last);
          file.closes.add(theirs.closes.rows, theirs.closes.fingerprint, theirs.closes.first);
          merge(theirs.closedDays, file.closedDays);
        });
  }

  /** Adds the findings on rows dated up to a day. */
  public void report(LocalDate upTo, Diagnosis diagnosis) {
    for (FileTally file : files.values()) {
      NavigableMap<LocalDate, Tally> closed = file.closedDays.headMap(upTo, true);
      if (!closed.isEmpty()) {
        long rows = closed.values().stream().mapToLong(day -> day.rows).sum();
        diagnosis.add(
            new NonBusinessDays(rows, closed.firstKey())
                .about(closed.firstEntry().getValue().first));
      }
    }
    NavigableMap<LocalDate, Origin> repeated = repeatedDays().headMap(upTo, true);
    if (!repeated.isEmpty()) {
      List<LocalDate> latest = repeated.descendingKeySet().stream().limit(10).toList();
      diagnosis.add(
          new RepeatedDay(repeated.size(), latest).about(repeated.lastEntry().getValue()));
    }
  }

  /**
   * Finds the days whose closes all equal the previous day's. Files of a single date are also
   * compared with each other, because a series from another file, such as the TRM, would hide the
   * repeat.
   */
  private NavigableMap<LocalDate, Origin> repeatedDays() {
    NavigableMap<LocalDate, Origin> repeated = new TreeMap<>();
    for (int day = 1; day < businessDays.length; day++) {
      Tally tally = businessDays[day];
      if (tally != null && tally.repeats(businessDays[day - 1])) {
        repeated.put(calendar.date(day), tally.first);
      }
    }
    Map<LocalDate, List<Tally>> daily = new HashMap<>();
    for (FileTally file : new TreeMap<>(files).values()) {
      if (file.first.equals(file.last)) {
        daily.computeIfAbsent(file.first, date -> new ArrayList<>()).add(file.closes);
      }
    }
    daily.forEach(
        (date, tallies) -> {
          List<Tally> before = daily.getOrDefault(dayBefore(date), List.of());
          tallies.stream()
              .filter(tally -> before.stream().anyMatch(tally::repeats))
              .findFirst()
              .ifPresent(tally -> repeated.put(date, tally.first));
        });
    return repeated;
  }

  private Tally businessDay(int day, Origin origin) {
    Tally tally = businessDays[day];
    if (tally == null) {
      tally = new Tally(origin);
      businessDays[day] = tally;
    }
    return tally;
  }

  private LocalDate dayBefore(LocalDate date) {
    int day = calendar.dayOnOrBefore(date.minusDays(1));
    return day < 0 ? date.minusDays(1) : calendar.date(day);
  }

  private FileTally file(String name, LocalDate date) {
    FileTally file =
        current != null && current.closes.first.file().equals(name)
            ? current
            : files.computeIfAbsent(name, key -> new FileTally(key, date));
    current = file;
    file.cover(date);
    return file;
  }

  private static void merge(Map<LocalDate, Tally> from, Map<LocalDate, Tally> into) {
    from.forEach(
        (date, day) ->
            into.computeIfAbsent(date, key -> new Tally(day.first))
                .add(day.rows, day.fingerprint, day.first));
  }
}
