package co.baluarte.internal.store.record;

import java.time.LocalDate;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One doubt and all the days that raised it. Its finding is that of the day with the most money at
 * stake.
 */
public record DoubtCase(StoredFinding finding, NavigableSet<LocalDate> days) {
  private record Key(
      StoredFinding.Topic topic,
      @Nullable String file,
      @Nullable LocalDate movesFrom,
      @Nullable String decidedBy,
      @Nullable String reason) {}

  /** The doubts that nobody has accepted, in order of the money at stake. */
  public static List<DoubtCase> open(Collection<StoredFinding> findings) {
    return of(findings.stream().filter(StoredFinding::isOpenDoubt));
  }

  public static List<DoubtCase> accepted(Collection<StoredFinding> findings) {
    return of(findings.stream().filter(row -> row.isDoubt() && !row.isOpenDoubt()));
  }

  private static List<DoubtCase> of(Stream<StoredFinding> doubts) {
    Map<Key, DoubtCase> cases = new LinkedHashMap<>();
    doubts
        .sorted(StoredFinding.BY_IMPORTANCE)
        .forEach(
            row ->
                cases
                    .computeIfAbsent(
                        new Key(
                            row.topic(),
                            row.file(),
                            row.movesFrom(),
                            row.decidedBy(),
                            row.decisionReason()),
                        key -> new DoubtCase(row, new TreeSet<>()))
                    .days()
                    .add(row.day()));
    return List.copyOf(cases.values());
  }

  /** The first day that a decision on it must cover. */
  public LocalDate from() {
    return Objects.requireNonNullElse(finding.movesFrom(), days.first());
  }

  public LocalDate to() {
    return Objects.requireNonNullElse(finding.movesTo(), days.last());
  }

  /** Its code and its message, in English. */
  public String line() {
    return finding.code() + ": " + finding.message();
  }
}
