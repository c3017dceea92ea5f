package co.baluarte.internal.method.rulebook;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.stress.AccountRisk;
import co.baluarte.testing.TestBook;
import co.baluarte.testing.TestEdition;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What stands when a bulletin leaves out a table, a product or a figure. The day is under the
 * edition of 2022-07-07.
 */
class AmendedEditionTest {
  private final TestBook book = new TestBook().under(TestBook.SHIPPED);

  private long stressCost() {
    AccountRisk account = book.accounts().get(0);
    return requireNonNull(account.uncoveredLoss()) + account.margin();
  }

  @Test
  void aTableLeftOutIsThatOfTheEditionBefore() {
    book.future("L", Product.TES_LONG, "", "2022-09-22", 100).hold("L", 1);
    // 250,000,000 x 5.9%, of 2022, and x 12%, of 2020.
    assertThat(book.margin()).isEqualTo(14_750_000);
    assertThat(stressCost()).isEqualTo(30_000_000);
    assertThat(book.findingCodes()).doesNotContain("assumed_stress", "dropped_product");
  }

  @Test
  void aProductNoLongerListedKeepsItsLastFigures() {
    book.future("I", Product.INFLATION_FUTURE, "", "2022-09-22", 100).hold("I", 1);
    // 250,000,000 x 0.5%, and x 1.49%.
    assertThat(book.margin()).isEqualTo(1_250_000);
    assertThat(stressCost()).isEqualTo(3_725_000);
    assertThat(book.findingCodes()).contains("dropped_product");
  }

  @Test
  void aShareNoLongerListedEarnsNoCredit(@TempDir Path folder) throws IOException {
    book.close("BCOLOMBIA", 1000)
        .close("PFBCOLOM", 1000)
        .hold("BCOLOMBIA", 1000)
        .hold("PFBCOLOM", -1000);
    assertThat(book.accounts().get(0).offsetCredit()).isPositive();
    book.under(TestEdition.equities(folder, List.of("BCOLOMBIA,20%")));
    // 1,000,000 x 20%, and x 15.1% as last printed.
    assertThat(book.margin()).isEqualTo(200_000 + 151_000);
    assertThat(book.findingCodes()).contains("dropped_product");
  }

  @Test
  void anOisTenorWithNoStressTakesItsSisters() {
    book.future("O", Product.OIS_IBR_FORMATION, "", "2023-07-31", 10).hold("O", 1);
    // 500,000,000 x 1.19%, which the other two OIS products print for 10 to 12 months.
    assertThat(stressCost()).isEqualTo(5_950_000);
    assertThat(book.findingCodes()).contains("assumed_stress");
  }

  @Test
  void anElectricityMonthBeyondTheStressTableTakesItsLastBand() {
    book.future("E", Product.POWER_MINI, "", "2026-01-31", 200).hold("E", 1);
    // 10,000 x 200 x 10%, and x 26%.
    assertThat(book.margin()).isEqualTo(200_000);
    assertThat(stressCost()).isEqualTo(520_000);
    assertThat(book.findingCodes()).contains("assumed_stress");
  }

  @Test
  void aShareWithNoStressAtAllTakesAFifthMoreThanItsFluctuation(@TempDir Path folder)
      throws IOException {
    book.under(TestEdition.equities(folder, List.of("NUEVA,20%")))
        .close("NUEVA", 1000)
        .hold("NUEVA", 1000);
    assertThat(stressCost()).isEqualTo(240_000);
    assertThat(book.findingCodes()).contains("assumed_stress");
  }

  @Test
  void aContractsMultiplierReplacesTheRulebooks() {
    book.close("ECOPETROL", 2000)
        .future("F", Product.STOCK_FUTURE_DELIVERY, "ECOPETROL", "2022-09-27", 2000)
        .resized(1250)
        .hold("F", 2);
    // 2 x 1,250 x 2,000 x 20.3%, and x 38%.
    assertThat(book.margin()).isEqualTo(1_015_000);
    assertThat(stressCost()).isEqualTo(1_900_000);
    assertThat(book.findingCodes()).contains("resized_contract").doesNotContain("likely_slip");
  }

  @Test
  void aMultiplierFarFromTheRulebooksIsAWarning() {
    book.future("F", Product.USDCOP_FUTURE, "TRM", "2022-09-16", 4000).resized(50).hold("F", 1);
    assertThat(book.findingCodes()).contains("likely_slip");
  }

  @Test
  void aRunThatUsesASettledCreditSaysSo() {
    TestBook old =
        new TestBook(LocalDate.of(2016, 3, 1))
            .future("M", Product.TES_MEDIUM, "", "2016-06-01", 100)
            .future("L", Product.TES_LONG, "", "2016-06-01", 100)
            .hold("M", 1);
    assertThat(old.findingCodes()).doesNotContain("assumed_credit");
    old.hold("L", -1).plan();
    assertThat(old.diagnosis().findings())
        .filteredOn(finding -> finding.code().equals("assumed_credit"))
        .singleElement()
        .extracting(Finding::english)
        .asString()
        .contains("77%");
  }
}
