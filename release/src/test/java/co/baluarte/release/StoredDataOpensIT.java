package co.baluarte.release;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.cli.command.Commands;
import co.baluarte.internal.method.stress.AccountRisk;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.testing.Installation;
import co.baluarte.testing.Release;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The second promise: what users stored with each release opens whole. */
class StoredDataOpensIT {
  /**
   * By command, the tables in which later corrections change the first demo's figures: its dollar,
   * swaps and options.
   */
  private static final Map<String, List<String>> CORRECTED =
      Map.of(
          "stress",
              List.of(
                  "member_stress",
                  "account_risk",
                  "cover",
                  "worst_cover",
                  "member_risk",
                  "hedge_failure",
                  "call_triggers",
                  "margin_calls"),
          "fund", List.of("reverse_stress"),
          "backtest", List.of("backtest", "backtest_days"));

  @TempDir private Path folder;

  /** Today's command, in this JVM, which saves starting Spark for each of the many replays. */
  private record Today(int status, String out, String err) {
    static Today run(Object... arguments) {
      StringWriter out = new StringWriter();
      StringWriter err = new StringWriter();
      String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
      int status = Commands.run(new PrintWriter(out), new PrintWriter(err), words);
      return new Today(status, out.toString(), err.toString());
    }

    String ok() {
      assertThat(status).as(out + err).isZero();
      return out;
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyTableGivesTheRowsThatTheReleaseItselfReads(Release release) throws Exception {
    Path store = release.copyOfStore(folder);
    // A sum of hashes of whole rows, since member_stress has too many to print.
    List<String> digests = new ArrayList<>();
    for (String table : release.tables()) {
      String columns =
          release.columns(table).stream()
              .map(column -> column.split(" ", -1)[0])
              .collect(Collectors.joining(", "));
      digests.add(
          "select '%s', count(*), sum(crc32(to_json(struct(%s)))) from %s"
              .formatted(table, columns, table));
    }
    Object[] query = {
      "sql", "--format=csv", "--store", store, String.join(" union all ", digests) + " order by 1"
    };

    String then = release.baluarte(query).ok();

    assertThat(then.lines())
        .hasSize(1 + release.tables().size())
        .anyMatch(
            line -> line.startsWith("runs," + Installation.store(store).runIds().size() + ","));
    assertThat(Installation.baluarte(query).ok()).isEqualTo(then);
  }

  @ParameterizedTest
  @EnumSource
  void theStoreTakesNewRunsAndThenGivesReportsAndReplaysEveryOldRun(Release release)
      throws Exception {
    Path store = release.copyOfStore(folder);
    List<String> oldRuns = Installation.store(store).runIds();
    LocalDate rerun = LocalDate.of(2023, 6, 9);
    List<AccountRisk> before = Installation.store(store).read(Tables.ACCOUNT_RISK, Partitions.ALL);
    assertThat(Today.run("report", "--lang=en", "--store", store).ok()).contains("to spare");

    Today.run("stress", "--date", rerun, "--data", Installation.SAMPLE, "--store", store).ok();
    Today.run("fund", "--month=2023-06", "--store", store).ok();

    Store after = Installation.store(store);
    assertThat(after.runIds())
        .startsWith(oldRuns.toArray(String[]::new))
        .hasSize(oldRuns.size() + 2);
    List<AccountRisk> accounts = after.read(Tables.ACCOUNT_RISK, Partitions.ALL);
    List<AccountRisk> replaced =
        before.stream().filter(row -> row.date().equals(rerun) && row.margin() > 0).toList();
    if (release == Release.FIRST) {
      // The sample has changed since, so no margin of that day may be left.
      assertThat(accounts).doesNotContainAnyElementsOf(replaced);
    } else {
      assertThat(Set.copyOf(accounts)).isEqualTo(Set.copyOf(before)).hasSameSizeAs(accounts);
    }
    assertThat(accounts)
        .anyMatch(row -> row.date().equals(rerun))
        .filteredOn(row -> row.date().isBefore(rerun))
        .isEqualTo(before.stream().filter(row -> row.date().isBefore(rerun)).toList());
    assertThat(Today.run("report", "--date", rerun, "--lang=en", "--store", store).ok())
        .contains("to spare", "stress-2023-06-09-en.xlsx");
    Path editions = release.home().resolve("conf/rulebook");
    assertThat(
            Today.run("report", "--month=2023-06", "--store", store, "--rulebook", editions).ok())
        .contains("17 de 20", "proposal-2023-06");
    Today.run("store", "check", "--store", store).ok();
    for (String run : oldRuns) {
      Today replay = Today.run("replay", run, "--store", store);
      List<String> corrected =
          release == Release.FIRST
              ? CORRECTED.getOrDefault(after.run(run).orElseThrow().command(), List.of())
              : List.of();
      assertThat(replay.status())
          .as(replay.out() + replay.err())
          .isEqualTo(corrected.isEmpty() ? 0 : 1);
      assertThat(
              replay
                  .out()
                  .lines()
                  .filter(line -> line.contains(" differs: "))
                  .map(line -> line.split(" ", 2)[0]))
          .containsExactlyInAnyOrderElementsOf(corrected);
      assertThat(replay.out())
          .contains(
              corrected.isEmpty()
                  ? "Every figure is the same"
                  : "A later correction changes these figures");
    }
  }

  @Test
  void aMonthOfTheFirstReleaseHasNoProposalSinceItsEditionsWereCorrected() throws Exception {
    Today report =
        Today.run("report", "--month=2023-06", "--store", Release.FIRST.copyOfStore(folder));

    assertThat(report.ok()).contains("17 de 20");
    assertThat(report.err()).contains("no se generó la propuesta");
  }

  @ParameterizedTest
  @EnumSource
  void itsEditionsAndItsProposalsOpenAsAUsersOwn(Release release) throws Exception {
    Path editions = release.home().resolve("conf/rulebook");
    Path proposal = release.home().resolve("store/reports/proposal-2023-06");
    Object[] check = {"rulebook", "check", "--rulebook", editions, "--rulebook", proposal};

    List<String> valid =
        release.baluarte(check).ok().lines().filter(line -> line.contains(" is valid.")).toList();

    assertThat(valid).hasSizeGreaterThanOrEqualTo(8);
    assertThat(Today.run(check).ok().lines()).containsAll(valid);
  }
}
