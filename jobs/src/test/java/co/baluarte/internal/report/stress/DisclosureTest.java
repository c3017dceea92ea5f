package co.baluarte.internal.report.stress;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.input.conf.Closures;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.report.Fixtures;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Wording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DisclosureTest {
  @Test
  void coverageHasTwoDecimalsUnlessTheyWouldRoundABreachAway() {
    assertThat(new Wording(Language.EN).show(Cell.coverage(158, 771_109))).isEqualTo("99.98%");
    assertThat(new Wording(Language.ES).show(Cell.coverage(158, 771_109))).isEqualTo("99,98%");
    assertThat(new Wording(Language.EN).show(Cell.coverage(1, 100_000))).isEqualTo("99.9990%");
  }

  @Test
  void theFilesHoldTheItemsAndTheDaysTheyRestOn(@TempDir Path out) throws IOException {
    Fixtures.page(Fixtures.small(), "2022-09-02", out);
    String head = "ReportDate,ReportLevel,ReportLevelIdentifier,Currency,";
    String basis =
        ",BusinessDays,DaysStressed,DaysWithoutFund,DaysBacktested,DaysStale,ExposureWithoutHistory,Data,Status,OpenDoubts";
    String start = "2022-09-02,ClearingService,equities,COP,";
    String end =
        ","
            + Closures.calendar().between(LocalDate.of(2021, 9, 3), LocalDate.of(2022, 9, 2)).size()
            + ",5,3,5,0,,Supplied,No open doubts,";
    // Of 20 account-days, the last 4 lose 300 - 203 = 97 a share: at most x 800,000, and on average
    // x 1,410,000 / 4.
    assertThat(Files.readAllLines(out.resolve("disclosure-2022-09-02-aggregate.csv")))
        .containsExactly(
            head + "4.4.1,4.4.2,4.4.4,4.4.8,6.5.1.1,6.5.2,6.5.3,6.5.4,6.5.5" + basis,
            start + "Cover 2,2,1,1,4,20,80.00%,77600000,34192500" + end);
    // One group: 177 x 2,000,000 at most, and 177 x 5,800,000 / 5 on average. The second adds 177 x
    // 500,000. Actual moves: 97 x 800,000 and 97 x 1,300,000, on one day of five.
    assertThat(Files.readAllLines(out.resolve("disclosure-2022-09-02-losses.csv")))
        .containsExactly(
            head + "Description,4.4.3,4.4.6,4.4.7,4.4.10" + basis,
            start + "PeakDayAmountInPast12Months,354000000,77600000,442500000,126100000" + end,
            start + "MeanAverageOverPrevious12Months,205320000,15520000,293820000,25220000" + end);
    // Against a fund of 265,500,000. August has no fund, so its days are no excess.
    assertThat(Files.readAllLines(out.resolve("disclosure-2022-09-02-excesses.csv")))
        .containsExactly(
            head + "Description,4.4.5,4.4.9,ExcessDate" + basis,
            start + "AmountExceeded,88500000,177000000,2022-09-01" + end);
  }
}
