package co.baluarte.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.testing.Cli;
import co.baluarte.testing.SmallBook;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A fund that is paid in, in a store with no history. A is long 1,000 ISA and B short, so either
 * loses 159,000.
 */
class PaidInFundTest {

  private static final String DAY = "2023-05-31";
  private static final String RESOURCES = "date,kind,segment,member,amount";

  @TempDir Path folder;

  private SmallBook book;

  @BeforeEach
  void payIn() throws IOException {
    book =
        SmallBook.in(folder)
            .steadyPrices("ISA,1000")
            .positions(
                "2023-05-30,A,1,ISA,1000,house",
                "2023-05-30,B,1,ISA,-1000,house",
                DAY + ",A,1,ISA,1000,house",
                DAY + ",B,1,ISA,-1000,house")
            .write("members", "member", "A", "B")
            .write(
                "resources",
                RESOURCES,
                "2023-01-02,contribution,equities,Gone,9",
                "2023-02-01,contribution,equities,Gone,0",
                DAY + ",contribution,equities,A,70000",
                DAY + ",contribution,equities,B,30000");
  }

  private String page(String name, Object... flags) throws IOException {
    Cli.ok("report", "--store", book.store(), "--lang=en", "--out", folder, List.of(flags));
    return Fixtures.read(folder.resolve(name));
  }

  @Test
  void itGivesAVerdictFromItsDateAndAMemberSeesOnlyWhatItPaid() throws IOException {
    Cli.ok("stress", "--from=2023-05-30", "--to", DAY, book.flags());
    // 159,000 less 45% of 100,000.
    String[] verdict = {"falls short by COP 59,000", "call A for COP 114,000; B for COP 114,000"};
    assertThat(page("stress-2023-05-31-en.html")).contains(verdict);

    Cli.ok("fund", "--month=2023-05", book.flags());
    assertThat(page("stress-2023-05-31-en.html")).contains(verdict);
    assertThat(page("stress-2023-05-30-en.html", "--date=2023-05-30"))
        .contains("No fund has been sized")
        .doesNotContain("100,000");
    assertThat(page("stress-2023-05-31-en-B.html", "--member=B"))
        .contains("you have paid in COP 30,000")
        .doesNotContain("70,000", "100,000");
  }

  @Test
  void aSignedVerdictOnItChangesOnlyWithAReasonAndOtherResourcesOutdateTheDay() throws IOException {
    Cli.ok("stress", book.flags());
    Cli.ok("report", "--store", book.store(), "--out", folder);
    Cli.ok("sign", "--date", DAY, "--by=Ana", "--store", book.store(), "--out", folder);

    assertThat(Cli.refused("fund", "--month=2023-05", "--set=fund.sets=historical", book.flags()))
        .contains("--restate");
    book.write("resources", RESOURCES, DAY + ",contribution,equities,A,900000");
    assertThat(Cli.ok("stress", "--date=2023-05-30", book.flags()).err())
        .contains("day_changed", "The resources of");
  }

  @Test
  void withNoMarginChargedOnlyARunThatNeedsThemIsRefused() {
    assertThat(Cli.refused("stress", "--set=margin.source=charged", book.flags()))
        .contains("no margin is charged on " + DAY);
    Cli.ok("deltas", "--month=2023-06", "--set=margin.source=charged", book.flags());
  }
}
