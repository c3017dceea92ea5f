package co.baluarte.internal.store.record;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.testing.Checkout;
import co.baluarte.testing.Cli;
import co.baluarte.testing.SmallBook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/**
 * A store with two stressed days. One share of ISA has a margin of 151; A holds 100 and B 200, then
 * twice that.
 */
record TwoDays(SmallBook book, Administrator administrator, String firstRun, String secondRun) {
  static final String FIRST = "2023-05-02";
  static final String SECOND = "2023-05-31";
  static final List<String> MARGINS =
      List.of(FIRST + ",A,15100", FIRST + ",B,30200", SECOND + ",A,30200", SECOND + ",B,60400");
  static final String MARGINS_QUERY = "select date, member, margin from @";

  /** Copied for each test, as that is quicker than two runs. */
  private static TwoDays original;

  static TwoDays in(Path folder) throws IOException {
    if (original == null) {
      // Tests run in several JVMs, and each needs an original of its own.
      Path home = Files.createTempDirectory(Checkout.ROOT.resolve("jobs/target"), "two-days");
      TwoDays empty = new TwoDays(book(home), null, "", "");
      original = new TwoDays(empty.book, null, empty.stress(FIRST), empty.stress(SECOND));
    }
    SmallBook book = book(folder);
    FileUtils.copyDirectory(original.store().toFile(), book.store().toFile());
    return new TwoDays(
        book, new Administrator(book.store()), original.firstRun, original.secondRun);
  }

  private static SmallBook book(Path folder) throws IOException {
    return SmallBook.in(folder)
        .positions(
            FIRST + ",A,1,ISA,100,house",
            FIRST + ",B,1,ISA,200,house",
            SECOND + ",A,1,ISA,200,house",
            SECOND + ",B,1,ISA,400,house");
  }

  Path store() {
    return book.store();
  }

  List<Object> stressing(String date) {
    return List.of("stress", "--date", date, "--data", book.data(), "--store", store());
  }

  String stress(String date) {
    Cli.ok(stressing(date));
    return Cli.lastRunId(store());
  }

  /** A command's words, with this store. */
  List<Object> with(Object... words) {
    return Stream.concat(Stream.of(words), Stream.of("--store", store())).toList();
  }

  /** As the commands read them. */
  List<String> margins() {
    return book.rows(Tables.MEMBER_RISK).stream()
        .map(row -> row.date() + "," + row.member() + "," + row.margin())
        .sorted()
        .toList();
  }

  /**
   * The margins are these for the commands, for {@code sql} and for delta-spark, and the store is
   * sound.
   */
  void assertMargins(List<String> expected) {
    assertThat(margins()).isEqualTo(expected);
    assertThat(
            Cli.ok(with("sql", MARGINS_QUERY.replace("@", "member_risk"), "--format=csv"))
                .out()
                .lines()
                .skip(1)
                .sorted())
        .containsExactlyElementsOf(expected);
    assertThat(administrator.query("member_risk", MARGINS_QUERY)).isEqualTo(expected);
    assertThat(Cli.ok(with("store", "check")).out()).contains("The store is sound");
  }

  void assertReplays(String run) {
    assertThat(Cli.ok(with("replay", run)).out()).contains("Every figure is the same");
  }
}
