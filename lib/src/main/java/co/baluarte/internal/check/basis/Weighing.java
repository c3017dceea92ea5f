package co.baluarte.internal.check.basis;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Chooses which of the stored days whose basis differs are computed again. One revised close is in
 * the history of every later day, and to compute each from its kept inputs would take too long.
 *
 * @param isAtHand whether the run's own inputs hold a day's positions, so that it costs little
 * @param weigh gives some days' material moves, in pesos
 */
public record Weighing(
    Predicate<LocalDate> isAtHand, Function<List<LocalDate>, Map<LocalDate, Long>> weigh) {

  /** Stands for the move of a day that is in doubt, though it was not computed again. */
  public static final long NOT_WEIGHED = -1;

  /**
   * Each day's material move: 0 if it has none.
   *
   * <p>Of the days that differ in the same things, the last is computed again. If it moves, all are
   * in doubt. If not, so are computed the others that are at hand, and then the rest from the first
   * until one does not move: a wrong close weighs most on the day that it is dated.
   */
  public Map<LocalDate, Long> of(NavigableMap<LocalDate, List<Difference>> differing) {
    Map<Set<Difference>, NavigableSet<LocalDate>> alike = new HashMap<>();
    differing.forEach(
        (day, differences) ->
            alike
                .computeIfAbsent(
                    differences.stream().map(Difference::cause).collect(Collectors.toSet()),
                    causes -> new TreeSet<>())
                .add(day));
    Map<LocalDate, Long> moves = new HashMap<>();
    weighInto(moves, alike.values().stream().map(NavigableSet::last));
    for (NavigableSet<LocalDate> days : alike.values()) {
      if (moved(moves, days.last())) {
        days.forEach(day -> moves.putIfAbsent(day, NOT_WEIGHED));
      }
    }
    weighInto(moves, differing.keySet().stream().filter(isAtHand));
    for (NavigableSet<LocalDate> days : alike.values()) {
      for (LocalDate day : days) {
        weighInto(moves, Stream.of(day));
        if (!moved(moves, day)) {
          break;
        }
      }
      days.forEach(day -> moves.putIfAbsent(day, 0L));
    }
    return moves;
  }

  private void weighInto(Map<LocalDate, Long> moves, Stream<LocalDate> days) {
    List<LocalDate> wanted = days.filter(day -> !moves.containsKey(day)).sorted().toList();
    if (!wanted.isEmpty()) {
      moves.putAll(weigh.apply(wanted));
    }
  }

  private static boolean moved(Map<LocalDate, Long> moves, LocalDate day) {
    return requireNonNull(moves.get(day)) != 0;
  }
}
