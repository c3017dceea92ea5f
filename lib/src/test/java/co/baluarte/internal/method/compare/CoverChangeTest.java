package co.baluarte.internal.method.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import co.baluarte.internal.input.conf.SettingsReader;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.WorstCover;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class CoverChangeTest {
  private static final LocalDate FROM = LocalDate.of(2022, 7, 29);
  private static final LocalDate TO = LocalDate.of(2022, 8, 31);

  private static WorstCover cover(String set, long cover2) {
    return new WorstCover(
        TO, Segment.EQUITIES, set, "s", "G", cover2, null, 0, cover2, 0, cover2, 1, 0);
  }

  @Test
  void pricesChangeFirstThenTheRulesThenThePositions() {
    assertThat(
            CoverChange.steps(
                Valuation.on(FROM, null, DeltaSource.PUBLISHED),
                Valuation.on(TO, null, DeltaSource.PUBLISHED)))
        .extracting(Valuation::date, Valuation::editionDate, Valuation::positionsDate)
        .containsExactly(
            tuple(FROM, FROM, FROM), tuple(TO, FROM, FROM), tuple(TO, TO, FROM), tuple(TO, TO, TO));
  }

  @Test
  void eachEffectIsOneStepsDifferenceAndAllFollowsTheWorstOfTheFundsSets() {
    List<List<WorstCover>> steps =
        List.of(
            List.of(cover("rulebook", 100)),
            List.of(cover("rulebook", 130), cover("historical", 50)),
            List.of(cover("rulebook", 120), cover("historical", 150)),
            List.of(cover("rulebook", 125), cover("historical", 90), cover("single_name", 900)));
    assertThat(CoverChange.of(FROM, TO, steps, SettingsReader.defaults().fundSets()))
        .extracting(
            CoverChange::scenarioSet,
            CoverChange::pricesEffect,
            CoverChange::rulebookEffect,
            CoverChange::positionsEffect)
        .containsExactly(
            tuple("rulebook", 130L - 100, 120L - 130, 125L - 120),
            tuple("historical", 50L, 150L - 50, 90L - 150),
            tuple("single_name", 0L, 0L, 900L),
            tuple("all", 130L - 100, 150L - 130, 125L - 150));
  }
}
