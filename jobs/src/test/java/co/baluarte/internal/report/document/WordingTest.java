package co.baluarte.internal.report.document;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.check.quality.HedgeAudit;
import co.baluarte.internal.check.quality.HoldingAudit;
import co.baluarte.internal.input.conf.Aliases;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.method.finding.AlikeFindings;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Severity;
import co.baluarte.internal.method.fund.SegmentFund;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.store.record.StoredFinding;
import java.time.LocalDate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

class WordingTest {
  private static final Wording ENGLISH = new Wording(Language.EN);
  private static final Wording SPANISH = new Wording(Language.ES);
  private static final LocalDate DAY = LocalDate.of(2023, 6, 9);

  private static StoredFinding stored(Finding finding) {
    return StoredFinding.of(DAY, "stress", finding);
  }

  private static StoredFinding storedWith(@Nullable String arguments) {
    return new StoredFinding(
        DAY,
        "fund",
        Severity.WARNING,
        "days_missing",
        "equities",
        "Old words on cash:ISA; see --data.",
        "Texto anterior.",
        null,
        null,
        null,
        true,
        null,
        null,
        DAY,
        null,
        null,
        null,
        arguments);
  }

  @Test
  void aPackNamesTheProductAndLeavesOutTheAdviceThatTheTableKeeps() {
    StoredFinding row = stored(new HoldingAudit.SettledCell("tes_specific:H3").about("any"));

    assertThat(row.message())
        .isEqualTo(
            "A parameter of tes_specific:H3 was illegible in the bulletin and was settled; see"
                + " rulebook show.");
    assertThat(ENGLISH.finding(row))
        .isEqualTo("A parameter of specific TES H3 was illegible in the bulletin and was settled.");
    assertThat(SPANISH.finding(stored(new SegmentFund.DaysMissing(3, 1250).about("any"))))
        .isEqualTo("El fondo se basa en 3 de los 1.250 días hábiles de su ventana.");
  }

  @Test
  void theArgumentsAreJsonInNoLanguageAndRoundedAsTheMessageShowsThem() {
    StoredFinding row =
        stored(
            new HedgeAudit.CreditAboveCorrelation("A/B", 0.7, Segment.EQUITIES, 0.43219)
                .about("A/B"));

    assertThat(row.arguments())
        .isEqualTo(
            "{\"template\":\"credit_above_correlation\",\"pair\":\"A/B\",\"credit\":0.7,"
                + "\"segment\":\"equities\",\"correlation\":0.43}");
    assertThat(SPANISH.finding(row))
        .isEqualTo(
            "A/B recibe un crédito del 70% en renta variable, mayor que su correlación medida de"
                + " 0,43.");
  }

  @Test
  void aFindingThatQuotesAnotherLosesThatOnesAdviceToo() {
    Finding summary =
        AlikeFindings.sumUp(
                Stream.of("A", "B", "C", "D")
                    .map(group -> new HoldingAudit.LikelyMisprint(group).about(group))
                    .toList())
            .get(0);

    assertThat(ENGLISH.finding(stored(summary)))
        .isEqualTo(
            "A parameter of A looks like a misprint, and is used as printed. 3 more like it: B, C,"
                + " D.");
  }

  @Test
  void aPackFollowsTodaysTextAndNotTheStoredSentence() {
    assertThat(
            ENGLISH.finding(
                storedWith("{\"template\":\"days_missing\",\"stored\":3,\"businessDays\":20}")))
        .isEqualTo("The fund rests on 3 of the 20 business days in its window.");
  }

  @ParameterizedTest
  @NullSource
  @ValueSource(
      strings = {
        "{\"template\":\"days_missing\",\"stored\":3}",
        "{\"template\":\"since_removed\",\"stored\":3,\"businessDays\":20}",
        "{\"template\":\"too_few_days\",\"days\":\"three\"}",
        "{\"template\":\"assumed_stress\",\"group\":\"A\",\"stress\":\"high\"}",
        "{}",
        "null",
        "[1]",
        "not JSON"
      })
  void withoutArgumentsThatFitTheStoredSentenceIsShownAsItIs(@Nullable String arguments) {
    assertThat(ENGLISH.finding(storedWith(arguments)))
        .isEqualTo("Old words on cash:ISA; see --data.");
    assertThat(SPANISH.finding(storedWith(arguments))).isEqualTo("Texto anterior.");
  }

  @ParameterizedTest
  @CsvSource({
    "tes_specific:H3, specific TES H3",
    "usdcop_future, dollar future",
    "ttv:SQM B, securities loan SQM B",
    "ttv ISA, securities loan ISA",
    "power_future 1 to 72, power future 1 to 72",
    "tes_short / tes_long, short TES future / long TES future",
    "equities/2023-02-09, “equities of 9 Feb 2023”"
  })
  void aCodeIsGivenItsName(String code, String name) {
    assertThat(ENGLISH.names(code)).isEqualTo(name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "ttv",
        "ttv desk",
        "collateral",
        "collateral/2023-06-09.csv",
        "collateral/2023-31-05",
        "my/equities/2023-02-09/x.csv",
        "tes_short.csv",
        "ISA/ICOLCAP"
      })
  void aUsersOwnNameOrPathStays(String name) {
    assertThat(ENGLISH.names(name)).isEqualTo(name);
  }

  @Test
  void aRenamedShareIsShownByItsTickerOnTheDay() {
    Aliases aliases = Aliases.load(Conf.installed());
    Wording before = new Wording(Language.EN, aliases.tickersOn(LocalDate.of(2025, 5, 16)));
    Wording after = new Wording(Language.EN, aliases.tickersOn(LocalDate.of(2025, 5, 19)));
    assertThat(before.names("BCOLOMBIA/PFBCOLOM")).isEqualTo("BCOLOMBIA/PFBCOLOM");
    assertThat(after.names("BCOLOMBIA/PFBCOLOM")).isEqualTo("CIBEST/PFCIBEST");
    assertThat(after.names("cash:BCOLOMBIA")).isEqualTo("cash CIBEST");
  }
}
