package co.baluarte.internal.store.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.Cover;
import co.baluarte.internal.method.stress.MemberStress;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.TableOutput;
import co.baluarte.testing.Cli;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs, reruns, kills, upkeep and other tools' changes in random order, against a map of what each
 * table should hold. {@code -Dbaluarte.seeds=N} tries more.
 */
@Tag("slow")
class StoreModelTest {
  private static final int STEPS = 36;
  private static final LocalDate START = LocalDate.of(2023, 6, 5);
  private static final List<StoreTable<?>> WRITTEN = List.of(Tables.MEMBER_STRESS, Tables.COVER);
  private static final List<String> UPKEEP =
      List.of(
          "OPTIMIZE @",
          "OPTIMIZE @ ZORDER BY (run_id)",
          "VACUUM @ RETAIN 0 HOURS",
          "VACUUM @ RETAIN 0 HOURS",
          "ALTER TABLE @ ALTER COLUMN run_id COMMENT 'Ours'",
          Administrator.set("delta.checkpointInterval", "2"),
          Administrator.set("delta.enableDeletionVectors", "true"),
          Administrator.set("delta.enableChangeDataFeed", "true"),
          Administrator.set("delta.columnMapping.mode", "name"),
          "ALTER TABLE @ DROP CONSTRAINT IF EXISTS written;ALTER TABLE @ ADD CONSTRAINT written"
              + " CHECK (run_id <> '')");

  @TempDir private Path folder;
  private Path store;
  private Random random;
  private final List<String> story = new ArrayList<>();
  private final Map<LocalDate, List<MemberStress>> losses = new HashMap<>();
  private final Map<LocalDate, List<Cover>> covers = new HashMap<>();
  private final List<String> runs = new ArrayList<>();
  private boolean killed;

  static IntStream seeds() {
    return IntStream.rangeClosed(1, Integer.getInteger("baluarte.seeds", 1));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyTableIsAsTheModelAfterEveryStep(int seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    store = folder.resolve("store");
    run(false);
    for (int step = 0; step < STEPS; step++) {
      try {
        switch (random.nextInt(10)) {
          case 0, 1, 2 -> run(false);
          case 3, 4 -> run(true);
          case 5 -> changeAndRepair();
          default -> upkeep();
        }
        check();
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("After " + String.join("\n", story), e);
      }
    }
    assertThat(String.join("\n", story)).contains("killed", "VACUUM", "OPTIMIZE");
  }

  /** One or two days of four, so that most runs are reruns. A day may have no rows. */
  private void run(boolean kill) {
    LocalDate first = START.plusDays(random.nextInt(3));
    DateRange dates = new DateRange(first, first.plusDays(random.nextInt(2)));
    String mark = "step" + story.size();
    Map<LocalDate, List<MemberStress>> newLosses = new TreeMap<>();
    Map<LocalDate, List<Cover>> newCovers = new TreeMap<>();
    first
        .datesUntil(dates.to().plusDays(1))
        .forEach(
            date -> {
              int members = random.nextInt(4);
              newLosses.put(
                  date,
                  IntStream.range(0, members)
                      .mapToObj(
                          member ->
                              new MemberStress(
                                  date,
                                  Segment.EQUITIES,
                                  "custom",
                                  mark,
                                  "M" + member,
                                  random.nextInt(1000)))
                      .toList());
              newCovers.put(
                  date,
                  members == 0
                      ? List.of()
                      : List.of(
                          new Cover(
                              date,
                              Segment.EQUITIES,
                              "custom",
                              mark,
                              "M0",
                              1,
                              null,
                              0,
                              random.nextInt(1000),
                              0)));
            });
    Partitions slice = Partitions.between(dates.from(), dates.to());
    List<TableOutput<?>> outputs =
        List.of(
            TableOutput.of(Tables.MEMBER_STRESS, slice, all(newLosses)),
            TableOutput.of(Tables.COVER, slice, all(newCovers)));
    int commit = kill ? random.nextInt(4) : Integer.MAX_VALUE;
    Path copy = folder.resolve(mark);
    story.add(mark + " on " + dates);
    killed =
        Crash.before(
            commit,
            store,
            copy,
            writer ->
                writer.write(
                    Run.of(mark, dates, List.of(), List.of(), "test", List.of(), List.of(), true),
                    outputs));
    if (killed) {
      store = copy;
      story.add("killed before commit " + commit);
      // The last thing that a run writes may be a checkpoint, after its row in runs.
      killed = !Cli.store(store).lastRun().orElseThrow().row().command().equals(mark);
    }
    if (!killed) {
      losses.putAll(newLosses);
      covers.putAll(newCovers);
      runs.add(mark);
    }
  }

  private void upkeep() {
    String table = List.of("member_stress", "cover", "runs").get(random.nextInt(3));
    String statements = UPKEEP.get(random.nextInt(UPKEEP.size()));
    story.add(table + ": " + statements);
    new Administrator(store).on(table, statements.split(";", -1));
  }

  private void changeAndRepair() {
    if (killed || all(losses).isEmpty()) {
      story.add("repair");
      repair();
      return;
    }
    MemberStress row = all(losses).get(random.nextInt(all(losses).size()));
    boolean keep = random.nextBoolean();
    story.add("delete " + row + (keep ? ", keep" : ", undo"));
    new Administrator(store)
        .on(
            "member_stress",
            "DELETE FROM @ WHERE date = '" + row.date() + "' AND member = '" + row.member() + "'");
    assertThatThrownBy(() -> Cli.rows(store, Tables.MEMBER_STRESS))
        .hasMessageContaining("Another tool changed the rows of member_stress");
    repair(keep ? "--keep" : "--undo");
    if (keep) {
      losses.put(
          row.date(), losses.get(row.date()).stream().filter(other -> !other.equals(row)).toList());
    }
  }

  private void repair(String... choice) {
    if (!Cli.ok("store", "repair", List.of(choice), "--store", store)
        .out()
        .contains("nothing to repair")) {
      runs.add("repair");
    }
    killed = false;
  }

  private void check() {
    Store opened = Cli.store(store);
    assertThat(opened.read(Tables.MEMBER_STRESS, Partitions.ALL))
        .containsExactlyInAnyOrderElementsOf(all(losses));
    assertThat(opened.read(Tables.COVER, Partitions.ALL))
        .containsExactlyInAnyOrderElementsOf(all(covers));
    assertThat(opened.runIds())
        .extracting(id -> opened.run(id).orElseThrow().command())
        .isEqualTo(runs);
    assertThat(Tables.RESULTS)
        .filteredOn(table -> !WRITTEN.contains(table))
        .allMatch(table -> opened.files(table, Partitions.ALL).isEmpty());
    StoreCheck.of(opened).faults().refuseIfProblems();
    if (!killed) {
      assertThat(
              new Administrator(store)
                  .query("member_stress", "select date, scenario, member, uncovered_loss from @"))
          .containsExactlyInAnyOrderElementsOf(
              all(losses).stream()
                  .map(
                      row ->
                          row.date()
                              + ","
                              + row.scenario()
                              + ","
                              + row.member()
                              + ","
                              + row.uncoveredLoss())
                  .toList());
    }
  }

  private static <R> List<R> all(Map<LocalDate, List<R>> byDate) {
    return new TreeMap<>(byDate).values().stream().flatMap(List::stream).toList();
  }
}
