package co.baluarte.internal.store.kept;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import co.baluarte.RefusedException;
import co.baluarte.internal.cli.print.ReplayAccount;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.job.Replay;
import co.baluarte.internal.method.stress.AccountRisk;
import co.baluarte.internal.store.record.Correction;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.RunWriter;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.Stored;
import co.baluarte.internal.store.table.TableOutput;
import co.baluarte.testing.Checkout;
import co.baluarte.testing.Cli;
import co.baluarte.testing.SharedSpark;
import co.baluarte.testing.SmallBook;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run replays from the store alone. */
class KeptInputsTest {
  private static final String DAY = "2023-06-30";

  @TempDir private Path folder;
  private SmallBook book;

  @BeforeEach
  void writeBook() throws IOException {
    book = SmallBook.in(folder).positions(DAY + ",A,1,ISA,100,house");
  }

  private String stress(Object... flags) {
    Cli.ok("stress", book.flags(), List.of(flags));
    return Cli.lastRunId(book.store());
  }

  private void assertReplays(String run) {
    assertThat(Cli.ok("replay", run, "--store", book.store()).out())
        .startsWith("Every figure is the same");
  }

  private Run.InputUsed input(String run, String kind) {
    return Cli.store(book.store()).run(run).orElseThrow().inputs().stream()
        .filter(input -> input.kind().equals(kind))
        .findFirst()
        .orElseThrow();
  }

  private Path copyOf(String run, String kind) {
    return book.store()
        .resolve(
            new ContentStore(Cli.store(book.store()).location())
                .file(InputKeeper.key(input(run, kind))));
  }

  @Test
  void replayAndExplainOutliveAnOverwrittenFileAndADeletedFolder() throws IOException {
    String first = stress();
    book.positions("2023-05-31,A,1,ISA,7,house");
    String second = stress();
    FileUtils.deleteDirectory(book.data().toFile());

    assertReplays(first);
    assertReplays(second);
    // 100 shares at 151.
    assertThat(
            Cli.ok(
                    "explain",
                    "--date",
                    DAY,
                    "--member",
                    "A",
                    "--account",
                    "1",
                    "--store",
                    book.store())
                .out())
        .containsPattern("account margin, floored at zero +15,100");
  }

  @Test
  void whatAFilesNameAndFoldersSaidIsKeptToo() throws IOException {
    Path prices = Files.createDirectories(folder.resolve("downloads"));
    Files.writeString(prices.resolve("ISA.CL.csv"), "Date,Close\n" + DAY + ",1000\n");
    Files.writeString(folder.resolve("other.csv"), "Date,Close\n" + DAY + ",2000\n");
    Path positions = Files.createDirectories(folder.resolve("book/date=" + DAY));
    Files.writeString(
        positions.resolve("part.csv"),
        "member,account,instrument,quantity\nA,1,ISA,10\nB,1,ECOPETROL,10\n");
    String run =
        stress(
            "--prices",
            prices,
            "--prices",
            "ECOPETROL=" + folder.resolve("other.csv"),
            "--positions",
            positions.getParent());
    for (String input : List.of("downloads", "other.csv", "book")) {
      FileUtils.forceDelete(folder.resolve(input).toFile());
    }

    assertThat(book.rows(Tables.ACCOUNT_RISK)).hasSize(2).allMatch(row -> row.margin() > 0);
    assertReplays(run);
  }

  @Test
  void theUsersEditionsSettingsAndConfAreKept() throws IOException {
    Path home = folder.resolve("home");
    FileUtils.copyDirectory(Checkout.ROOT.resolve("conf").toFile(), home.resolve("conf").toFile());
    Files.writeString(
        home.resolve("conf/aliases.csv"), "ISA,LA ELECTRICA\n", StandardOpenOption.APPEND);
    Path edition = home.resolve("mine/equities/2023-06-01");
    FileUtils.copyDirectory(
        home.resolve("conf/rulebook/equities/2023-02-09").toFile(), edition.toFile());
    Files.writeString(
        edition.resolve("parameters.csv"),
        Files.readString(edition.resolve("parameters.csv")).replace("15.1%", "20%"));
    Path settings =
        Files.writeString(home.resolve("mine.properties"), "margin.floor_groups=true\n");
    book.positions(DAY + ",A,1,La Electrica,100,house");
    String run;
    System.setProperty(Conf.HOME_PROPERTY, home.toString());
    try {
      run = stress("--rulebook", home.resolve("mine"), "--settings", settings);
    } finally {
      System.clearProperty(Conf.HOME_PROPERTY);
    }
    FileUtils.deleteDirectory(home.toFile());

    assertThat(book.rows(Tables.ACCOUNT_RISK))
        .extracting(AccountRisk::margin)
        .containsExactly(100 * 1000 * 20 / 100L);
    assertReplays(run);
  }

  @Test
  void aSettingTurnsItOff() throws IOException {
    String run = stress("--set", "store.keep_inputs=false");
    assertReplays(run);
    Files.delete(book.data().resolve("positions.csv"));

    assertThat(book.store().resolve("_inputs")).doesNotExist();
    assertThat(Cli.refused("replay", run, "--store", book.store())).contains("positions.csv");
  }

  @Test
  void aLargeInputIsKeptByReferenceAndTheRunSaysSo() throws IOException {
    book.positions(
        IntStream.range(0, 40_000)
            .mapToObj(account -> DAY + ",A," + account + ",ISA,1,house")
            .toArray(String[]::new));

    assertThat(Cli.ok("stress", book.flags(), "--set", "store.keep_inputs_max_mb=1").out())
        .containsPattern("Kept by reference.*: positions\\.");
    String run = Cli.lastRunId(book.store());
    assertThat(input(run, "prices").kept()).isEqualTo(Run.Keeping.COPY);
    book.positions(DAY + ",A,1,ISA,1,house");
    assertThat(Cli.run("replay", run, "--store", book.store()).out())
        .contains("Changed since the run: positions", "account_risk differs");
  }

  @Test
  void aDeltaInputIsReadAgainAtTheVersionThatTheRunRead() {
    Path table = folder.resolve("positions-delta");
    Dataset<Row> positions =
        SharedSpark.session()
            .read()
            .option("header", true)
            .csv(book.data().resolve("positions.csv").toString());
    positions.write().format("delta").save(table.toString());
    String run = stress("--positions", table);
    positions.write().format("delta").mode("append").save(table.toString());

    assertThat(input(run, "positions").kept()).isEqualTo(Run.Keeping.REFERENCE);
    assertReplays(run);
    assertThat(Cli.run("replay", run, "--originals", "--store", book.store()).status())
        .isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "csv.gz", "xlsx"})
  void aHistoryThatGrowsByADayIsStoredAsAPatch(String format) throws IOException {
    Path prices = folder.resolve("history." + format);
    writeHistory(prices, 1000);
    String first = stress("--prices", prices);
    writeHistory(prices, 1001);
    String second = stress("--prices", prices);
    Files.delete(prices);

    assertThat(Files.size(copyOf(second, "prices")))
        .isLessThan(Files.size(copyOf(first, "prices")) / 20);
    assertReplays(second);
  }

  /** By instrument, so that a new day falls in ten places. */
  private static void writeHistory(Path file, int days) throws IOException {
    List<String[]> rows =
        new ArrayList<>(List.<String[]>of(new String[] {"date", "instrument", "close"}));
    for (int series = 0; series < 10; series++) {
      Random random = new Random(series);
      for (int day = 0; day < days; day++) {
        rows.add(
            new String[] {
              LocalDate.parse(DAY).plusDays(day - 999L).toString(),
              series == 0 ? "ISA" : "S" + series,
              Integer.toString(100_000 + random.nextInt(9_000))
            });
      }
    }
    // A sheet numbers its rows, so there the new ones go at the end.
    if (file.toString().endsWith("xlsx")) {
      rows.subList(1, rows.size()).sort(Comparator.comparing(row -> row[0]));
    }
    try (OutputStream plain = Files.newOutputStream(file);
        OutputStream out = file.toString().endsWith("gz") ? new GZIPOutputStream(plain) : plain) {
      if (file.toString().endsWith("xlsx")) {
        writeSheet(rows, out);
      } else {
        out.write(
            rows.stream()
                .map(row -> String.join(",", row) + "\n")
                .collect(Collectors.joining())
                .getBytes(StandardCharsets.UTF_8));
      }
    }
  }

  private static void writeSheet(List<String[]> rows, OutputStream out) throws IOException {
    try (org.dhatim.fastexcel.Workbook workbook =
        new org.dhatim.fastexcel.Workbook(out, "test", null)) {
      Worksheet sheet = workbook.newWorksheet("prices");
      for (int cell = 0; cell < 3 * rows.size(); cell++) {
        sheet.value(cell / 3, cell % 3, rows.get(cell / 3)[cell % 3]);
      }
    }
  }

  @Test
  void aDamagedCopyIsNamedByCheckAndByReplay() throws IOException {
    String run = stress();
    Path copy = copyOf(run, "positions");
    byte[] bytes = Files.readAllBytes(copy);
    bytes[bytes.length / 2] ^= 1;
    Files.write(copy, bytes);

    for (List<String> command : List.of(List.of("store", "check"), List.of("replay", run))) {
      assertThat(Cli.refused(command, "--store", book.store()))
          .contains(copy.getFileName().toString(), "positions.csv", run, "--originals");
    }
    Cli.ok("replay", run, "--originals", "--store", book.store());
    // A later run on the same file mends the copy.
    stress();
    assertReplays(run);
  }

  @Test
  void aRunWhoseCopyIsRefusedLeavesNoFileInATable() throws IOException {
    stress();
    Store before = Cli.store(book.store());
    Run run = before.lastRun().orElseThrow().row();
    Path table = book.store().resolve(Tables.MEMBER_RISK.name());
    int files = FileUtils.listFiles(table.toFile(), null, true).size();
    book.positions(DAY + ",A,1,ISA,101,house");
    InputKeeper keeper = new InputKeeper(before, Map.of(), 1, new HashMap<>());
    RunWriter writer = new RunWriter(before.location(), SharedSpark::context, step -> {});
    List<TableOutput<?>> rows =
        List.of(
            TableOutput.of(
                Tables.MEMBER_RISK,
                Partitions.ALL,
                before.read(Tables.MEMBER_RISK, Partitions.ALL)));

    assertThatThrownBy(
            () ->
                writer.write(
                    () -> keeper.keep(run, RulesCopy.of(Conf.shipped(), EditionLibrary.shipped())),
                    rows,
                    before))
        .isInstanceOf(RefusedException.class);
    assertThat(Cli.store(book.store()).runIds()).isEqualTo(before.runIds());
    assertThat(FileUtils.listFiles(table.toFile(), null, true)).hasSize(files);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFileThatChangedSinceItWasReadIsRefused(boolean keptBefore) throws IOException {
    stress("--set", "store.keep_inputs=" + keptBefore);
    Run run = Cli.store(book.store()).lastRun().orElseThrow().row();
    book.positions(DAY + ",A,1,ISA,101,house");

    assertThatThrownBy(
            () ->
                new InputKeeper(Cli.store(book.store()), Map.of(), 1, new HashMap<>())
                    .keep(run, RulesCopy.of(Conf.shipped(), EditionLibrary.shipped())))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("positions.csv changed while the run was reading it");
  }

  @Test
  void aLaterCorrectionToATableThatDiffersIsNamed() {
    String id = stress();
    Run run = Cli.store(book.store()).run(id).orElseThrow();
    List<Correction> corrections = new ArrayList<>(Correction.ALL);
    corrections.addAll(
        List.of(
            new Correction("Repo margins", Set.of(Tables.ACCOUNT_RISK)),
            new Correction("Fund shares", Set.of(Tables.FUND_CONTRIBUTIONS))));
    StringWriter out = new StringWriter();

    new ReplayAccount(
            new Stored<>(id, run),
            new Terminal(new PrintWriter(out), new PrintWriter(out), Optional.empty()))
        .print(
            List.of(new Replay.Comparison(Tables.ACCOUNT_RISK, 1, 1, 1, List.of(), List.of())),
            "9.0",
            corrections);

    assertThat(out.toString())
        .contains("and this is 9.0", "A later correction changes these figures: Repo margins")
        .doesNotContain("Fund shares");
  }
}
