package co.baluarte.spark;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.testing.Checkout;
import co.baluarte.testing.Cli;
import co.baluarte.testing.SharedSpark;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The API on the sample, against the command line and the manual. */
class BaluarteTest {
  private static final LocalDate DAY = LocalDate.of(2023, 6, 9);
  private static final SparkSession SPARK = SharedSpark.session();
  private static final Baluarte BOOK = Baluarte.on(SPARK).data(Checkout.SAMPLE.toString());

  @Test
  void givesTheTablesThatTheCommandsStore(@TempDir Path store) {
    Cli.ok("stress", "--data", Checkout.SAMPLE, "--store", store);
    assertSame(BOOK.stress(DAY), Baluarte.readStore(SPARK, store.toString()), "stress");
    Cli.ok("deltas", "--month", "2023-06", "--data", Checkout.SAMPLE, "--store", store);
    assertSame(
        BOOK.hedgeRatios(YearMonth.of(2023, 6)),
        Baluarte.readStore(SPARK, store.toString()),
        "deltas");
  }

  private static void assertSame(Results computed, Results stored, String command) {
    for (String name : computed.tableNames()) {
      Dataset<Row> expected =
          stored
              .table(name)
              .where(name.equals("findings") ? "command = '" + command + "'" : "true")
              .drop("run_id");
      assertThat(computed.table(name).schema()).as(name).isEqualTo(expected.schema());
      assertThat(sorted(computed.table(name))).as(name).isEqualTo(sorted(expected));
    }
    assertThat(stored.warnings()).isNotEmpty().containsAll(computed.warnings());
  }

  private static List<String> sorted(Dataset<Row> frame) {
    return frame.collectAsList().stream().map(Row::toString).sorted().toList();
  }

  @Test
  void aLargeTradeIsChargedAsLargeThoughTheChargeLooksAtTheDayBefore() {
    Results results = BOOK.withTrade("SIN01", "C59", "FC-BOGOTA-2306", 1_000_000).margin(DAY);
    String account = "member = 'SIN01' and account = 'C59'";
    assertThat(BOOK.margin(DAY).table("large_positions").where(account).count()).isZero();
    assertThat(results.table("large_positions").where(account).count()).isPositive();
  }

  @Test
  void onlyInputsStayCachedAndResultsOutliveTheirFiles(@TempDir Path folder) throws IOException {
    Path positions =
        Files.copy(
            Checkout.SAMPLE.resolve("positions/latest.csv"), folder.resolve("positions.csv"));
    Baluarte book = BOOK.input(Input.POSITIONS, positions.toString());
    book.margin(DAY);
    Set<Integer> before = Set.copyOf(cached());
    Results results = book.margin(DAY);
    Files.delete(positions);
    assertThat(results.table("account_risk").selectExpr("sum(margin)").first())
        .isEqualTo(results.table("member_risk").selectExpr("sum(margin)").first());
    assertThat(before).containsAll(cached());
  }

  private static Set<Integer> cached() {
    return JavaSparkContext.fromSparkContext(SPARK.sparkContext()).getPersistentRDDs().keySet();
  }

  @Test
  void theManualsExamplesCompileAndRun(@TempDir Path folder) throws Exception {
    List<String> examples =
        Pattern.compile("(?s)```java\n(.*?)\n\n(.*?)```")
            .matcher(Files.readString(Checkout.ROOT.resolve("docs/notebooks.md")))
            .results()
            .map(
                block ->
                    block.group(1)
                        + "\n"
                        + "public class Example { public static void"
                        + " run(org.apache.spark.sql.SparkSession spark) {\n"
                        + block
                            .group(2)
                            .replace("\"data", "\"" + Checkout.SAMPLE.toString().replace('\\', '/'))
                        + "}}")
            .toList();
    assertThat(examples).hasSize(2);
    for (String example : examples) {
      Path source = Files.writeString(folder.resolve("Example.java"), example);
      assertThat(
              ToolProvider.getSystemJavaCompiler()
                  .run(null, null, null, "-proc:none", source.toString()))
          .as(example)
          .isZero();
      try (URLClassLoader loader =
          new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
        loader.loadClass("Example").getMethod("run", SparkSession.class).invoke(null, SPARK);
      }
    }
  }
}
