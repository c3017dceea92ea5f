package co.baluarte.internal.input.edition;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.Product;
import co.baluarte.testing.TestBook;
import co.baluarte.testing.TestEdition;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The slips of an edition typed by hand, each made in a copy of one shipped table. */
class HandTypedEditionTest {
  private static final String EQUITIES = "equities/2022-08-22";
  private static final String DERIVATIVES = "derivatives/2022-07-07";
  @TempDir Path folder;

  private TestBook under(String shipped, RuleTable table, String from, String to)
      throws IOException {
    return new TestBook().under(TestEdition.edited(folder, shipped, "2022-08-30", table, from, to));
  }

  private static TestBook withDollars(TestBook book) {
    return book.future("D", Product.USDCOP_FUTURE, "TRM", "2022-09-16", 4000).hold("D", 1);
  }

  private static TestBook withShares(TestBook book) {
    return book.close("ISA", 1000).hold("ISA", 1000);
  }

  private static List<String> said(TestBook book, String code) {
    book.plan();
    return book.diagnosis().findings().stream()
        .filter(finding -> finding.code().equals(code))
        .map(Finding::english)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"50.000,50.000", "50.000,50000", "\"50,000\",", "50000,50.000"})
  void aMultiplierWithAPointBetweenThousandsIsSettled(String cells) throws IOException {
    TestBook book =
        under(
            DERIVATIVES,
            RuleTable.PARAMETERS,
            "usdcop_future,,,,usdcop,,50000,50000",
            "usdcop_future,,,,usdcop,," + cells);
    // 50,000 x 4,000 x 6.3%.
    assertThat(withDollars(book).margin()).isEqualTo(12_600_000);
  }

  @Test
  void aMultiplierThatNothingSettlesIsRefused() throws IOException {
    TestBook book =
        under(
            DERIVATIVES,
            RuleTable.PARAMETERS,
            "usdcop_future,,,,usdcop,,50000,50000",
            "usdcop_future,,,,usdcop,,25.000,25.000");
    assertThat(withDollars(book).refusal())
        .contains("parameters.csv, line 13, column multiplier, value \"25.000\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "1.49"})
  void aStressAboveOneNeedsItsPercentSign(String stress) throws IOException {
    TestBook book =
        under(EQUITIES, RuleTable.STRESS, "cash,ECOPETROL,,,38%", "cash,ECOPETROL,,," + stress);
    assertThat(withShares(book).refusal())
        .contains("stress.csv, line 167, column stress, value \"" + stress + "\"", "%");
  }

  @Test
  void aFluctuationAHundredTimesTooSmallIsAWarningInTheRunWithTheFigureBefore() throws IOException {
    TestBook book =
        under(EQUITIES, RuleTable.PARAMETERS, "cash:GEB,,1,1,3,12.9%", "cash:GEB,,1,1,3,0.129%");
    assertThat(said(withShares(book), "likely_slip"))
        .singleElement()
        .asString()
        .contains("cash GEB", "0.129%", "12.9%");
  }

  @Test
  void aFluctuationAHundredTimesTooLargeIsOneToo() throws IOException {
    TestBook book =
        under(
            DERIVATIVES,
            RuleTable.PARAMETERS,
            "H1,,2500000,2500000,11,0.5%",
            "H1,,2500000,2500000,11,0.5");
    assertThat(said(withDollars(book), "likely_slip"))
        .singleElement()
        .asString()
        .contains("50%", "0.5%");
  }

  @Test
  void aMarkVouchesForAFigureThatReallyChangedSoMuch() throws IOException {
    TestBook book =
        under(
            EQUITIES,
            RuleTable.PARAMETERS,
            "cash:ECOPETROL,,1,1,3,20.3%,,,,12.19%,4.5.3.1 no. 5,",
            "cash:ECOPETROL,,1,1,3,2%,,,,12.19%,4.5.3.1 no. 5,confirmed:fluctuation");
    assertThat(said(withShares(book), "likely_slip")).isEmpty();
  }

  @Test
  void aSlipThatTheNextEditionCopiesIsStillOneAndMendingItIsNone() throws IOException {
    String right = "cash:GEB,,1,1,3,12.9%";
    String wrong = "cash:GEB,,1,1,3,0.129%";
    TestEdition.edited(folder, EQUITIES, "2022-08-29", RuleTable.PARAMETERS, right, wrong);
    assertThat(said(withShares(under(EQUITIES, RuleTable.PARAMETERS, right, wrong)), "likely_slip"))
        .hasSize(1);
    assertThat(said(withShares(under(EQUITIES, RuleTable.PARAMETERS, right, right)), "likely_slip"))
        .isEmpty();
  }

  @Test
  void anIndexDeltaInThePrintedOrderIsAWarning() throws IOException {
    TestBook book =
        under(
            EQUITIES,
            RuleTable.OFFSETS,
            "cash:BCOLOMBIA,cash:ICOLCAP,1,21",
            "cash:BCOLOMBIA,cash:ICOLCAP,21,1");
    assertThat(said(withShares(book), "likely_slip"))
        .singleElement()
        .asString()
        .contains("BCOLOMBIA", "21");
  }

  @Test
  void aDeltaThatExcelMadeADateIsRefused() throws IOException {
    TestBook book =
        under(
            EQUITIES,
            RuleTable.OFFSETS,
            "cash:HCOLSEL,cash:ICOLCAP,1,2",
            "cash:HCOLSEL,cash:ICOLCAP,44958,2");
    assertThat(withShares(book).refusal())
        .contains("offsets.csv, line 3, column delta_a, value \"44958\"", "2023-02-01");
  }

  @Test
  void twoRulesWithOnePriorityAreRefused() throws IOException {
    TestBook book = under(EQUITIES, RuleTable.OFFSETS, "2,1,cash:HCOLSEL", "2,3,cash:HCOLSEL");
    assertThat(withShares(book).refusal()).contains("offsets.csv", "column priority, value \"3\"");
  }

  @Test
  void aSuspensionOfAMistypedTickerIsAWarning() throws IOException {
    TestBook book = under(EQUITIES, RuleTable.SUSPENSIONS, "cash,COOMEVAEPS", "cash,ECOPETRL");
    assertThat(said(withShares(book), "unknown_suspended"))
        .singleElement()
        .asString()
        .contains("ECOPETRL", "Did you mean ECOPETROL?");
  }
}
