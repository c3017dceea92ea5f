package co.baluarte.internal.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import co.baluarte.internal.input.InputSources;
import co.baluarte.internal.input.conf.Aliases;
import co.baluarte.internal.input.conf.Closures;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.conf.SettingsReader;
import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.load.JobInputs;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.AccountRisk;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.pass.AccountShuffle;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.DataFile;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.testing.Checkout;
import co.baluarte.testing.Cli;
import co.baluarte.testing.SharedSpark;
import co.baluarte.testing.SmallBook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StressJobTest {
  @TempDir Path folder;

  @Test
  void aRerunReplacesItsOwnDatesAndNoOthers() throws IOException {
    SmallBook book =
        SmallBook.in(folder)
            .positions(
                "2023-05-31,A,1,ISA,1,",
                "2023-05-31,B,1,ISA,2,",
                "2023-06-30,A,1,ISA,3,",
                "2023-06-30,B,1,ISA,4,");
    Cli.ok("stress", book.flags());
    Cli.ok("stress", "--date", "2023-05-31", book.flags());
    List<DataFile> may =
        Cli.store(book.store())
            .files(Tables.ACCOUNT_RISK, Partitions.on(LocalDate.of(2023, 5, 31)));
    Cli.ok("stress", "--date", "2023-06-30", book.positions("2023-06-30,A,1,ISA,3,").flags());

    assertThat(book.rows(Tables.ACCOUNT_RISK))
        .extracting(row -> row.date().getMonthValue(), AccountRisk::member, AccountRisk::margin)
        .containsExactlyInAnyOrder(tuple(5, "A", 151L), tuple(5, "B", 302L), tuple(6, "A", 453L));
    assertThat(
            Cli.store(book.store())
                .files(Tables.ACCOUNT_RISK, Partitions.on(LocalDate.of(2023, 5, 31))))
        .isEqualTo(may);
    assertThat(book.rows(Tables.MEMBER_STRESS))
        .filteredOn(row -> row.member().equals("B"))
        .isNotEmpty()
        .allMatch(row -> row.date().getMonthValue() == 5);
  }

  @Test
  void badInputListsEveryProblemAndWritesNothing() throws IOException {
    SmallBook book =
        SmallBook.in(folder)
            .write("members", "member", "BANCO")
            .positions(
                "2023-06-30,BANCO,1,ISA,1O,",
                "2023-06-30,BANCO,1,ISSA,1,",
                "2023-06-30,BANKO,1,ISA,1,",
                "2023-06-30,BANCO,2,ISA,1,house",
                "2023-06-30,BANCO,2,ISA,1,client")
            .write(
                "prices",
                "date,instrument,close",
                "2023-06-30,ISA,1000",
                "2023-06-30,ISA,1001",
                "2023-06-30,GEB,-1");
    for (String command : List.of("stress", "check")) {
      assertThat(Cli.refused(command, book.flags()))
          .contains(
              "line 2, column quantity, value \"1O\"",
              "line 3, column instrument, value \"ISSA\"",
              "Did you mean ISA?",
              "line 4, column member",
              "line 6, column account_type",
              "prices.csv, line 3",
              "prices.csv, line 4")
          .satisfies(
              said ->
                  assertThat(said.lines().filter(line -> line.contains(".csv, line"))).hasSize(6));
    }
    assertThat(book.store()).doesNotExist();
  }

  @Test
  void aDayWithNoPositionsOrNoMarketIsRefusedAndAGapInARangeIsCounted() throws IOException {
    SmallBook book =
        SmallBook.in(folder)
            .positions("2023-06-24,A,1,ISA,1,", "2023-06-27,A,1,ISA,1,", "2023-06-30,A,1,ISA,1,");
    assertThat(Cli.refused("stress", "--date", "2023-06-29", book.flags()))
        .contains("no positions on 2023-06-29", "from 2023-06-24 to 2023-06-30");
    assertThat(Cli.refused("stress", "--date", "2023-06-24", book.flags()))
        .contains("line 2", "not a business day");
    assertThat(Cli.ok("stress", "--from", "2023-06-27", "--to", "2023-06-30", book.flags()).err())
        .contains("2 business days of the range have no positions");
  }

  @Test
  void aShuffledBookWithTiedMembersGivesIdenticalTablesOnOneAndTwoHundredPartitions()
      throws IOException {
    List<String> lines =
        new ArrayList<>(Files.readAllLines(Checkout.SAMPLE.resolve("positions/latest.csv")));
    String header = lines.remove(0);
    Stream.of("TIE-B", "TIE-A")
        .forEach(member -> lines.add("2023-06-09," + member + ",1,house,ISA,90000000,,,"));
    List<List<Set<?>>> results = new ArrayList<>();
    for (int partitions : new int[] {1, 200}) {
      Collections.shuffle(lines, new Random(partitions));
      Path positions =
          Files.write(
              folder.resolve(partitions + ".csv"),
              Stream.concat(Stream.of(header), lines.stream()).toList());
      Path store = folder.resolve("store" + partitions);
      SharedSpark.session()
          .sparkContext()
          .setLocalProperty(AccountShuffle.UNITS_SETTING, Integer.toString(partitions));
      try {
        Cli.ok(
            "stress",
            "--positions",
            positions,
            "--prices",
            Checkout.SAMPLE.resolve("prices"),
            "--contracts",
            Checkout.SAMPLE.resolve("contracts.csv"),
            "--store",
            store);
      } finally {
        SharedSpark.session().sparkContext().setLocalProperty(AccountShuffle.UNITS_SETTING, null);
      }
      results.add(
          Tables.RESULTS.stream()
              .filter(table -> !table.equals(Tables.FINDINGS))
              .<Set<?>>map(table -> Set.copyOf(Cli.rows(store, table)))
              .toList());
      assertThat(Cli.rows(store, Tables.WORST_COVER))
          .filteredOn(row -> row.segment() == Segment.EQUITIES)
          .extracting(WorstCover::firstGroup, WorstCover::secondGroup)
          .containsOnly(tuple("TIE-A", "TIE-B"));
    }
    assertThat(results.get(1).equals(results.get(0))).as("equal tables").isTrue();
  }

  @Test
  void aDayOfARangeEqualsThatDayRunAlone() {
    Cli.ok(
        "stress",
        "--from",
        "2023-05-08",
        "--to",
        "2023-05-12",
        "--data",
        Checkout.SAMPLE,
        "--store",
        folder.resolve("range"));
    Cli.ok(
        "stress",
        "--date",
        "2023-05-10",
        "--data",
        Checkout.SAMPLE,
        "--store",
        folder.resolve("day"));
    for (StoreTable<?> table :
        List.of(
            Tables.ACCOUNT_RISK,
            Tables.COVER,
            Tables.WORST_COVER,
            Tables.MARGIN_CALLS,
            Tables.CONCENTRATION,
            Tables.LARGE_POSITIONS)) {
      assertThat(
              Set.<Object>copyOf(
                  Cli.store(folder.resolve("range"))
                      .read(table, Partitions.on(LocalDate.of(2023, 5, 10)))))
          .as(table.name())
          .isNotEmpty()
          .isEqualTo(Set.copyOf(Cli.rows(folder.resolve("day"), table)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "stress,2023-06-08,2023-06-09,2023-05-02,14",
    "backtest,2023-06-08,2023-06-09,2023-05-02,8",
    // One month alone also gets its sensitivity, so the short range has two.
    "deltas,2023-05,2023-06,2021-01,11"
  })
  void aLongRangeTakesNoMoreSparkJobsThanAShortOne(
      String command, String from, String to, String earlier, int most) {
    List<Integer> jobs =
        Stream.of(from, earlier)
            .map(
                first -> {
                  org.apache.spark.SparkContext spark = SharedSpark.session().sparkContext();
                  int before = spark.dagScheduler().numTotalJobs();
                  Cli.ok(
                      command,
                      "--from",
                      first,
                      "--to",
                      to,
                      "--prices",
                      Checkout.SAMPLE.resolve("prices"),
                      "--positions",
                      Checkout.SAMPLE.resolve("positions"),
                      "--contracts",
                      Checkout.SAMPLE.resolve("contracts.csv"),
                      "--store",
                      folder.resolve(first));
                  return spark.dagScheduler().numTotalJobs() - before;
                })
            .toList();
    assertThat(jobs.get(1)).isEqualTo(jobs.get(0)).isLessThanOrEqualTo(most);
  }

  @Test
  void eachLargeInputIsScannedOnce() {
    LongAccumulator scanned = SharedSpark.session().sparkContext().longAccumulator();
    Dataset<Row> prices =
        counted(
            "select date '2023-06-30' - int(id) as date, 'ISA' as instrument, 1000.0d as close from"
                + " range(0, 20, 1, 1)",
            scanned);
    Dataset<Row> positions =
        counted(
            "select date '2023-06-30' as date, 'M' as member, string(id) as account, 'ISA' as"
                + " instrument, 1 as quantity from range(0, 30, 1, 1)",
            scanned);
    Rules rules =
        new Rules(
            EditionLibrary.shipped(),
            null,
            DeltaSource.PUBLISHED,
            SettingsReader.defaults(),
            Closures.calendar(),
            Aliases.load(Conf.installed()));
    JobInputs inputs =
        new JobInputs(
            InputSources.of(null, Map.of()),
            ReadOptions.DEFAULT,
            Map.of(),
            Map.of(InputKind.PRICES, List.of(prices), InputKind.POSITIONS, List.of(positions)));
    try (Jobs jobs =
        new Jobs(
            () -> JavaSparkContext.fromSparkContext(SharedSpark.session().sparkContext()),
            inputs,
            rules,
            StoreBefore.NONE,
            step -> {})) {
      jobs.stress()
          .run(null, List.of())
          .tables()
          .forEach(
              table ->
                  assertThat(
                          table
                              .rows(
                                  JavaSparkContext.fromSparkContext(
                                      SharedSpark.session().sparkContext()))
                              .count())
                      .isNotNegative());
    }
    assertThat(scanned.value()).isEqualTo(20 + 30);
  }

  private static Dataset<Row> counted(String query, LongAccumulator scanned) {
    Dataset<Row> frame = SharedSpark.session().sql(query);
    return SharedSpark.session()
        .createDataFrame(
            frame
                .javaRDD()
                .map(
                    row -> {
                      scanned.add(1);
                      return row;
                    }),
            frame.schema());
  }
}
