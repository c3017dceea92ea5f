package co.baluarte.internal.method.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.model.OptionRight;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.model.Product;
import co.baluarte.testing.TestBook;
import java.time.YearMonth;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BookChecksTest {
  @Test
  void namesEveryPositionThatCannotBeValuedWithTheNearestSpelling() {
    TestBook book =
        new TestBook()
            .close("ISA", 20000)
            .close("TES-2212", 100)
            .close("TRM", 4400)
            .member("BANCO", "", "")
            .future("TES-2221", Product.TES_LONG, "", "2022-12-22", Double.NaN)
            .future("OLD", Product.TES_LONG, "", "2022-08-30", 100)
            .future("ODD", Product.STOCK_FUTURE_CASH, "ISAA", "2022-12-22", 100)
            .option(
                "CALL",
                Product.USDCOP_OPTION,
                "TRM",
                OptionRight.CALL,
                1,
                30,
                Double.NaN,
                Double.NaN)
            .hold("BANCO", "A", "ECOPETRO", 1)
            .hold("BANCO", "A", "TES-2221", 1)
            .hold("BANKO", "A", "ISA", 1)
            .hold("BANCO", "A", "OLD", 1)
            .hold("BANCO", "A", "ODD", 1)
            .hold("BANCO", "A", "GEB", 1)
            .hold("BANCO", "A", "CALL", 1);
    assertThat(book.refusal().lines())
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .contains("positions.csv, line 2", "\"ECOPETRO\"", "Did you mean ECOPETROL?"),
            line -> assertThat(line).contains("line 3", "no close", "Did you mean TES-2212?"),
            line -> assertThat(line).contains("line 4", "\"BANKO\"", "Did you mean BANCO?"),
            line -> assertThat(line).contains("line 5", "expired on 2022-08-30"),
            line ->
                assertThat(line)
                    .contains(
                        "line 6", "no parameters for stock_future_cash ISAA", "Did you mean ISA?"),
            line ->
                assertThat(line).contains("line 7", "\"GEB\"", "no close on or before 2022-08-31"),
            line -> assertThat(line).contains("line 8", "no volatility"));
  }

  @Test
  void refusesAnAccountOfBothTypes() {
    TestBook book = new TestBook().close("ISA", 1).hold("ISA", 1);
    book.positions.add(
        new PositionRow(
            book.date,
            "M",
            "A",
            "ISA",
            1,
            AccountType.HOUSE,
            Market.CASH,
            Double.NaN,
            null,
            new Origin("positions.csv", 9)));
    assertThat(book.refusal()).contains("line 9", "both house and client", "line 2");
  }

  @Test
  void refusesACycleOfClearingMembersAndAGroupNamedAfterAnOutsider() {
    TestBook book =
        new TestBook()
            .close("ISA", 1)
            .hold("ISA", 1)
            .member("M", "N", "")
            .member("N", "M", "")
            .member("P", "", "Q")
            .member("Q", "", "")
            .member("R", "Z", "");
    assertThat(book.refusal())
        .contains(
            "members.csv, line 2",
            "cycle",
            "line 4",
            "name of a member that is not in it",
            "line 6",
            "no such member");
  }

  @Test
  void refusesADurationBeyondTheLastBucket() {
    assertThat(new TestBook().bondFuture("T", "BOND", 20, null).hold("T", 1).refusal())
        .contains("20.00 years", "contracts.csv, line 2", "beyond the last bucket");
  }

  @Test
  void usesNoPriceDatedAfterTheRun() {
    assertThat(new TestBook().closes("ISA", 1, 20000).hold("ISA", 1).refusal())
        .contains("no close on or before 2022-08-31");
  }

  @ParameterizedTest
  @CsvSource({"-5,false", "-6,true"})
  void aCloseOverFiveBusinessDaysOldIsAFinding(int offset, boolean stale) {
    assertThat(
            new TestBook()
                .closes("ISA", offset, 20000)
                .hold("ISA", 1)
                .findingCodes()
                .contains("stale_close"))
        .isEqualTo(stale);
  }

  @Test
  void aSuspendedFutureWithNoCloseIsMarginedAtItsUnderlyingsWithFindings() {
    TestBook book =
        new TestBook()
            .close("CLH", 3000)
            .future("F", Product.STOCK_FUTURE_DELIVERY, "CLH", "2022-09-22", Double.NaN)
            .hold("F", 1);
    assertThat(book.margin()).isEqualTo(Math.round(1000 * 3000 * 0.366));
    assertThat(book.findingCodes())
        .contains(
            "suspended_asset",
            "valued_at_underlying",
            "unusual_delivery_date",
            "unbalanced_book",
            "no_volume");
  }

  @Test
  void aBalancedBookOnTheDueDeliveryDayHasNeitherFinding() {
    TestBook book =
        new TestBook()
            .close("GEB", 2000)
            .future("F", Product.STOCK_FUTURE_DELIVERY, "GEB", "2022-09-27", 2000)
            .hold("F", 1)
            .hold("N", "B", "F", -1);
    assertThat(book.findingCodes())
        .isNotEmpty()
        .doesNotContain("unusual_delivery_date", "unbalanced_book");
  }

  @Test
  void rowsOfQuantityZeroAreNotPositions() {
    TestBook book =
        new TestBook()
            .close("ISA", 1000)
            .future("OLD", Product.TES_LONG, "", "2022-08-30", 100)
            .hold("OLD", 0);
    assertThat(book.refusal()).contains("Every quantity on 2022-08-31 is 0");
    assertThat(book.hold("ISA", 1).margin()).isEqualTo(151);
  }

  @Test
  void aFuturesCloseCarriedOverItsSharesSplitTakesTheFactor() {
    TestBook book =
        new TestBook()
            .closes("ISA", -1, 2000, 1000)
            .event("ISA", 0, 0.5)
            .future("F", Product.STOCK_FUTURE_CASH, "ISA", "2022-09-27", Double.NaN)
            .closes("F", -1, 2020)
            .hold("F", 1);
    assertThat(book.margin()).isEqualTo(Math.round(1000 * 1010 * 0.155));
  }

  @Test
  void anUnderlyingWhosePricesStoppedIsAFindingThoughItsFutureIsFresh() {
    assertThat(
            new TestBook()
                .closes("TRM", -300, 3800)
                .future("F", Product.USDCOP_FUTURE, "TRM", "2022-09-27", 4400)
                .hold("F", 1)
                .findingCodes())
        .contains("stale_close");
  }

  @Test
  void volumesThatStartInsideTheWindowAPartialPreviousDayAndAnOldOptionCloseAreFindings() {
    TestBook book =
        new TestBook()
            .flat("ECOPETROL", -5, 2000, 1e7)
            .option(
                "C",
                Product.STOCK_OPTION,
                "ECOPETROL",
                OptionRight.CALL,
                2000,
                30,
                Double.NaN,
                Double.NaN)
            .closes("C", -2, 90)
            .hold("C", 1)
            .row(-1, "M", "A", Holding.of("ECOPETROL"), 1, Double.NaN);
    assertThat(book.findingCodes()).contains("short_volume", "no_previous_day", "old_option_close");
  }

  @Test
  void deliveryMovesOffAHoliday() {
    assertThat(
            TestBook.SHIPPED
                .terms(TestBook.DAY)
                .deliveryDay(YearMonth.of(2018, 12), TestBook.CALENDAR))
        .isEqualTo("2018-12-26");
  }
}
