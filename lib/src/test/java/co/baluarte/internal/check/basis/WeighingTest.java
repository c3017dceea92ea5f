package co.baluarte.internal.check.basis;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.model.DeltaSource;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Which stored days are computed again, and which are then in doubt. Days are numbered from 0. */
class WeighingTest {

  private final List<Integer> computed = new ArrayList<>();

  /** Each day differs in the prices of one series, and those that move do so by 100 pesos. */
  private List<Long> moves(List<String> series, Set<Integer> atHand, Set<Integer> moving) {
    NavigableMap<LocalDate, List<Difference>> differing = new TreeMap<>();
    for (int day = 0; day < series.size(); day++) {
      differing.put(
          LocalDate.ofEpochDay(day),
          List.of(new Difference(Basis.Kind.PRICES, series.get(day), "a" + day, "b" + day)));
    }
    Weighing weighing =
        new Weighing(
            day -> atHand.contains((int) day.toEpochDay()),
            days -> {
              Map<LocalDate, Long> moves = new HashMap<>();
              for (LocalDate day : days) {
                computed.add((int) day.toEpochDay());
                moves.put(day, moving.contains((int) day.toEpochDay()) ? 100L : 0L);
              }
              return moves;
            });
    return List.copyOf(new TreeMap<>(weighing.of(differing)).values());
  }

  @Test
  void withNoDifferenceNothingIsComputed() {
    assertThat(moves(List.of(), Set.of(), Set.of())).isEmpty();
    assertThat(computed).isEmpty();
  }

  @Test
  void ifTheLastDayMovesThoseThatDifferAlikeAreInDoubtAndNoOthers() {
    assertThat(moves(List.of("ISA", "TRM", "TRM", "TRM"), Set.of(1, 2, 3), Set.of(3)))
        .containsExactly(0L, Weighing.NOT_WEIGHED, Weighing.NOT_WEIGHED, 100L);
    assertThat(computed).containsExactly(0, 3);
  }

  @Test
  void ifItDoesNotThoseAtHandAreAllComputedAndTheRestUntilOneStands() {
    assertThat(moves(Collections.nCopies(7, "ISA"), Set.of(4, 5, 6), Set.of(0, 4)))
        .containsExactly(100L, 0L, 0L, 0L, 100L, 0L, 0L);
    assertThat(computed).containsExactly(6, 4, 5, 0, 1);
  }

  @Test
  void aFundDoubtsTheDaysWhoseSettingsAreNotItsOwnOrElseNotTheLatestDays() {
    Function<Integer, FigureSettings> of =
        days ->
            FigureSettings.of(
                List.of("history.days=" + days, "fund.buffer=" + days + "%"),
                DeltaSource.PUBLISHED);
    BiFunction<Integer, List<Integer>, List<Long>> doubted =
        (own, stored) -> {
          Map<LocalDate, FigureSettings> days = new HashMap<>();
          stored.forEach(value -> days.put(LocalDate.ofEpochDay(days.size()), of.apply(value)));
          List<Long> found = new ArrayList<>();
          of.apply(own).doubtMixed(days, (day, doubt) -> found.add(day.toEpochDay()));
          return found;
        };

    assertThat(doubted.apply(2, List.of(2, 5, 2, 5))).containsExactly(1L, 3L);
    assertThat(doubted.apply(2, List.of(10, 5, 5))).containsExactly(0L);
    assertThat(doubted.apply(2, List.of(5, 5))).isEmpty();
  }
}
