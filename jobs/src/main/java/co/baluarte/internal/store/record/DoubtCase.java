package co.baluarte.internal.store.record;

import java.time.LocalDate;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Supplier;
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

  private static final int TIMES_AS_MUCH = 10;

  /** The doubts that nobody has accepted, in order of the money at stake. */
  public static List<DoubtCase> open(Collection<StoredFinding> findings) {
    return of(findings.stream().filter(StoredFinding::isOpenDoubt));
  }

  public static List<DoubtCase> accepted(Collection<StoredFinding> findings) {
    return of(findings.stream().filter(row -> row.isDoubt() && !row.isOpenDoubt()));
  }

  /**
   * The accepted ones that a decision with no subject and no dates closed, and had not closed among
   * some earlier findings. One with over ten times the pesos at stake counts as new.
   */
  public static List<DoubtCase> firstAccepted(
      Collection<StoredFinding> findings,
      Collection<StoredFinding> earlier,
      Supplier<List<Decision>> decisions) {
    List<DoubtCase> known = accepted(earlier);
    List<DoubtCase> fresh =
        accepted(findings).stream()
            .filter(doubt -> known.stream().noneMatch(doubt::goesOnFrom))
            .toList();
    List<Decision> given = fresh.isEmpty() ? List.of() : decisions.get();
    return fresh.stream()
        .filter(doubt -> given.stream().anyMatch(row -> row.isBlanketThatClosed(doubt.finding())))
        .toList();
  }

  private boolean goesOnFrom(DoubtCase earlier) {
    return finding.topic().equals(earlier.finding.topic())
        && Objects.equals(finding.decisionReason(), earlier.finding.decisionReason())
        && pesos() <= TIMES_AS_MUCH * earlier.pesos();
  }

  private long pesos() {
    return Objects.requireNonNullElse(finding.amount(), 0L);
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
