package co.baluarte.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import co.baluarte.RefusedException;
import co.baluarte.testing.Checkout;
import co.baluarte.testing.Cli;
import co.baluarte.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The calls that answer from a stressed day or in place of a store, against whole runs and
 * commands.
 */
class NotebookCallsTest {
  private static final LocalDate DAY = LocalDate.of(2023, 6, 9);
  private static final YearMonth JUNE = YearMonth.of(2023, 6);
  private static final SparkSession SPARK = SharedSpark.session();
  private static final Baluarte BOOK = Baluarte.on(SPARK).data(Checkout.SAMPLE.toString());

  /**
   * One share, held long by A and short by B on the last day of August and the first of September.
   */
  private static Path smallData(Path folder) throws IOException {
    Path data = Files.createDirectories(folder.resolve("data"));
    Files.writeString(
        data.resolve("prices.csv"),
        "date,instrument,close\n2022-08-31,ECOPETROL,1000\n2022-09-01,ECOPETROL,1000\n");
    Files.writeString(
        data.resolve("positions.csv"),
        """
        date,member,account,instrument,quantity
        2022-08-31,A,1,ECOPETROL,100
        2022-08-31,B,1,ECOPETROL,-100
        2022-09-01,A,1,ECOPETROL,300
        2022-09-01,B,1,ECOPETROL,-300
        """);
    return data;
  }

  @Test
  void triedTradesEqualWholeRunsAndTheCommand() {
    TradeLeg[] legs = {
      new TradeLeg("SIN01", "PROPIA", "ECOPETROL", 9_000_000, "cash", "block"),
      TradeLeg.of("SIN01", "C59", "FC-BOGOTA-2306", 1_000_000),
      new TradeLeg("SIN02", "NUEVA", "ECOPETROL", -9_000_000, "repo", "block")
    };

    List<TriedTrades.Effect> effects = BOOK.tryTrades(DAY, legs).effects();

    Baluarte block =
        BOOK.withTrade("SIN01", "PROPIA", "ECOPETROL", 9_000_000)
            .withTrade("SIN02", "NUEVA", "ECOPETROL", -9_000_000, "repo");
    List<Baluarte> whole =
        List.of(block, BOOK.withTrade("SIN01", "C59", "FC-BOGOTA-2306", 1_000_000), block);
    for (int leg = 0; leg < legs.length; leg++) {
      TriedTrades.Effect effect = effects.get(leg);
      Results after = whole.get(leg).stress(DAY);
      String account =
          "segment = '%s' and member = '%s' and account = '%s'"
              .formatted(effect.segment(), legs[leg].member(), legs[leg].account());
      assertThat(effect.marginAfter()).isEqualTo(largest(after, "account_risk", account, "margin"));
      assertThat(effect.cover2Before()).isEqualTo(cover2(BOOK.stress(DAY), effect.segment()));
      assertThat(effect.cover2After())
          .isEqualTo(cover2(after, effect.segment()))
          .isNotEqualTo(effect.cover2Before());
      assertThat(after.doubts())
          .as("A trade's other side is not missing")
          .noneMatch(doubt -> doubt.startsWith("unbalanced_book"));
    }
    assertThat(effects.get(2).warnings())
        .anyMatch(warning -> warning.contains("no account SIN02/NUEVA"));
    assertThat(
            Cli.ok(
                    "trade",
                    "--data",
                    Checkout.SAMPLE,
                    "--member=SIN01",
                    "--account=C59",
                    "FC-BOGOTA-2306=1000000")
                .out())
        .containsPattern(
            String.format(
                Locale.ROOT,
                "Cover 2 +%,d +%,d",
                effects.get(1).cover2Before(),
                effects.get(1).cover2After()));
  }

  private static long cover2(Results results, String segment) {
    return largest(
        results,
        "worst_cover",
        "segment = '" + segment + "' and scenario_set in ('rulebook', 'historical', 'custom')",
        "cover2");
  }

  private static long largest(Results results, String table, String where, String column) {
    return results.table(table).where(where).selectExpr("max(" + column + ")").first().getLong(0);
  }

  @Test
  void positionCostsAddUpToTheAccountsAndTheirShocksAreTheScenarios() {
    Dataset<Row> accounts =
        BOOK.stress(DAY).table("account_risk").where("worst_scenario = 'equity=down'");
    Dataset<Row> losses = BOOK.losses(DAY, "equity=down").table("losses");

    Dataset<Row> summed =
        losses
            .groupBy("segment", "member", "account")
            .sum("cost")
            .join(accounts, new String[] {"segment", "member", "account"});
    assertThat(summed.selectExpr("`sum(cost)` - margin = uncovered_loss").collectAsList())
        .hasSize((int) accounts.count())
        .isNotEmpty()
        .allMatch(row -> row.getBoolean(0));
    Dataset<Row> shocks =
        BOOK.shocks(DAY, "historical")
            .table("shocks")
            .where("scenario = '2023-03-15' and segment = 'equities'");
    assertThat(
            BOOK.losses(DAY, "2023-03-15", "SIN01")
                .table("losses")
                .where("segment = 'equities'")
                .select("instrument", "shock")
                .collectAsList())
        .isNotEmpty()
        .isSubsetOf(shocks.select("instrument", "shock").collectAsList());
    assertThatThrownBy(() -> BOOK.losses(DAY, "equity=dwon")).hasMessageContaining("equity=down");
  }

  @Test
  void anInputIsReadAgainOnlyWhenItChanges(@TempDir Path folder) throws IOException {
    Path positions = smallData(folder).resolve("positions.csv");
    Baluarte book = Baluarte.on(SPARK).data(positions.getParent().toString());
    LocalDate day = LocalDate.of(2022, 8, 31);
    LongSupplier margin =
        () ->
            book.tryTrades(day, TradeLeg.of("A", "1", "ECOPETROL", 1))
                .effects()
                .get(0)
                .marginBefore();
    assertThat(margin.getAsLong()).isEqualTo(100 * 203);

    // Other rows of the same size and time can be seen only by reading the file.
    FileTime written = Files.getLastModifiedTime(positions);
    Files.writeString(positions, Files.readString(positions).replace("100", "200"));
    Files.setLastModifiedTime(positions, written);
    assertThat(
            largest(
                book.withStress("cash:ECOPETROL", 0.5).margin(day),
                "account_risk",
                "true",
                "margin"))
        .isEqualTo(100 * 203);

    Files.setLastModifiedTime(positions, FileTime.from(written.toInstant().plusSeconds(1)));
    assertThat(margin.getAsLong()).isEqualTo(200 * 203);

    Files.writeString(positions.resolveSibling("settings.properties"), "margin.source=charged");
    assertThatThrownBy(margin::getAsLong)
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("margin.source");
  }

  @Test
  void anInputThatWasRefusedIsReadAgain(@TempDir Path folder) throws IOException {
    Path positions = smallData(folder).resolve("positions.csv");
    Baluarte book = Baluarte.on(SPARK).data(positions.getParent().toString());
    String sound = Files.readString(positions);
    FileTime written = Files.getLastModifiedTime(positions);
    Files.setLastModifiedTime(Files.writeString(positions, sound.replace("-100", "cien")), written);
    assertThatThrownBy(book::margin).hasMessageContaining("cien");

    Files.setLastModifiedTime(Files.writeString(positions, sound), written);

    assertThat(largest(book.margin(), "account_risk", "true", "margin")).isEqualTo(300 * 203);
  }

  @Test
  void aFundADefaultAndABacktestEqualTheCommandsAndAStoredDayGivesItsBook(@TempDir Path folder)
      throws IOException {
    Path data = smallData(folder);
    Path store = folder.resolve("store");
    LocalDate day = LocalDate.of(2022, 9, 1);
    Cli.ok(
        "stress",
        "--from=2022-08-31",
        "--to",
        day,
        "--data",
        data,
        "--store",
        store,
        "--set=fund.buffer=0",
        "--set=fund.minimum_contribution=0");
    Cli.ok(
        "fund",
        "--month=2022-09",
        "--data",
        data,
        "--store",
        store,
        "--set=fund.buffer=0",
        "--set=fund.minimum_contribution=0");
    Results stored = Baluarte.readStore(SPARK, store.toString());
    Baluarte fromFiles =
        Baluarte.on(SPARK)
            .data(data.toString())
            .setting("fund.buffer", "0")
            .setting("fund.minimum_contribution", "0");
    String command =
        Cli.ok("default", "--member=A", "--format=csv", "--store", store)
            .out()
            .lines()
            .toList()
            .get(1);
    List<Path> files = filesOf(store);

    for (Baluarte book : List.of(fromFiles, Baluarte.ofStoredDay(SPARK, store.toString(), day))) {
      Results fund = book.fund(YearMonth.from(day));
      for (String table :
          List.of(
              "default_fund", "fund_contributions", "waterfall", "fund_test", "reverse_stress")) {
        assertThat(fund.table(table).collectAsList())
            .as(table)
            .isNotEmpty()
            .containsExactlyInAnyOrderElementsOf(
                stored.table(table).drop("run_id").collectAsList());
      }
      assertThat(book.defaultOf(day, "A").table("waterfall").first().mkString(","))
          .isEqualTo(command);
      // Each share loses 380 - 203 pesos above margin. The fund stays at what 100 shares sized.
      assertThat(
              book.withTrade("A", "1", "ECOPETROL", 700)
                  .defaultOf(day, "A")
                  .table("waterfall")
                  .select("uncovered_loss", "uncovered")
                  .first())
          .isEqualTo(RowFactory.create(1000L * 177, 900L * 177));
      // From here on only the store has the inputs.
      Files.deleteIfExists(data.resolve("positions.csv"));
    }
    assertThat(
            Cli.ok(
                    "trade",
                    "--store",
                    store,
                    "--member=A",
                    "--account=1",
                    "ECOPETROL=-100",
                    "--lang=es")
                .out())
        .containsPattern("Garantía de la cuenta +60.900 +40.600");
    assertThat(filesOf(store)).isEqualTo(files);
  }

  private static List<Path> filesOf(Path store) throws IOException {
    try (Stream<Path> files = Files.walk(store)) {
      return files.sorted().toList();
    }
  }

  @Test
  void aStoredDayWhoseInputWasNotKeptAndHasChangedIsRefused(@TempDir Path folder)
      throws IOException {
    Path data = smallData(folder);
    Path store = folder.resolve("store");
    Cli.ok("stress", "--data", data, "--store", store, "--set=store.keep_inputs=false");
    Files.writeString(
        data.resolve("positions.csv"), "2022-09-01,C,1,ECOPETROL,5\n", StandardOpenOption.APPEND);
    LocalDate day = LocalDate.of(2022, 9, 1);

    assertThatThrownBy(() -> Baluarte.ofStoredDay(SPARK, store.toString(), day).margin(day))
        .hasMessageContainingAll("positions.csv", "has changed");
  }

  @Test
  void aBacktestEqualsTheCommands(@TempDir Path store) {
    Cli.ok(
        "backtest",
        "--from=2023-05-29",
        "--to=2023-06-02",
        "--data",
        Checkout.SAMPLE,
        "--store",
        store);

    assertThat(
            BOOK.backtest(LocalDate.of(2023, 5, 29), LocalDate.of(2023, 6, 2))
                .table("backtest")
                .collectAsList())
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(
            Baluarte.readStore(SPARK, store.toString())
                .table("backtest")
                .drop("run_id")
                .collectAsList());
  }

  @Test
  void aPairMeasuredToTheEndOfMayIsJunesEvidence() {
    String[] columns = {
      "hedge", "empirical_beta", "empirical_ratio", "correlation", "matched_correlation"
    };
    Row june =
        BOOK.hedgeRatios(JUNE)
            .table("hedge_ratios")
            .where("segment = 'equities' and leg = 'BCOLOMBIA' and hedge = 'COLCAP'")
            .select("leg", columns)
            .first();

    assertThat(
            BOOK.measureHedges(
                    List.of(Map.entry("BCOLOMBIA", "COLCAP")),
                    List.of(LocalDate.of(2023, 5, 31)),
                    252)
                .table("hedge_measures")
                .select("leg", columns)
                .first())
        .isEqualTo(june);
    assertThatThrownBy(
            () -> BOOK.measureHedges(List.of(Map.entry("BCOLOMBA", "COLCAP")), List.of(DAY), 252))
        .hasMessageContaining("Did you mean BCOLOMBIA?");
  }

  @Test
  void aPairIsNamedByItsTickersTooAndAnOwnFigureIsNoMisprint() {
    Function<Baluarte, List<Row>> offsets =
        book ->
            book.rulesInForce(DAY)
                .table("offsets")
                .where("segment = 'equities' and leg_a like 'cash:%'")
                .collectAsList();

    assertThat(offsets.apply(BOOK.withCredit("COLCAP", "BCOLOMBIA", 0.11)))
        .isEqualTo(offsets.apply(BOOK.withCredit("cash:BCOLOMBIA", "cash:ICOLCAP", 0.11)))
        .isNotEqualTo(offsets.apply(BOOK));
    assertThat(BOOK.withFluctuation("cash:ECOPETROL", 0.6).margin(DAY).warnings())
        .anyMatch(warning -> warning.startsWith("With your what-if, the stress of cash ECOPETROL"))
        .noneMatch(warning -> warning.contains("cash:ECOPETROL") && warning.contains("misprint"));
  }

  @Test
  void noRemedyForAProgramNamesAFlag() {
    ResourceBundle remedies =
        ResourceBundle.getBundle("co.baluarte.internal.method.finding.api", Locale.ROOT);
    ResourceBundle refusals =
        ResourceBundle.getBundle("co.baluarte.internal.method.finding.refusals", Locale.ROOT);

    assertThat(remedies.keySet())
        .allMatch(
            key -> refusals.containsKey(key + ".en") && !remedies.getString(key).contains("--"));
    assertThatThrownBy(() -> Baluarte.on(SPARK).stress(DAY))
        .hasMessageContaining("a data folder that holds positions.csv")
        .hasMessageNotContaining("--");
    assertThat(BOOK.stress(DAY).warnings())
        .anyMatch(warning -> warning.contains("CRCC may have replaced it"))
        .noneMatch(warning -> warning.contains("--"));
  }
}
