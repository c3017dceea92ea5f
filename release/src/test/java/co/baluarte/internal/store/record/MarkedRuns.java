package co.baluarte.internal.store.record;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.method.finding.SyntheticData;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.AccountRisk;
import co.baluarte.internal.method.stress.Cover;
import co.baluarte.internal.method.stress.MemberStress;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreLocation;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.TableOutput;
import co.baluarte.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Small runs whose every row bears the run's mark, so that a mixture shows. They need no Spark. */
final class MarkedRuns {
  private static final LocalDate DAY = LocalDate.of(2023, 6, 9);
  private static final List<StoreTable<?>> WRITTEN =
      List.of(Tables.ACCOUNT_RISK, Tables.MEMBER_STRESS, Tables.COVER, Tables.FINDINGS);

  private MarkedRuns() {}

  /** Takes a store, and then the mark of each run to write. */
  public static void main(String[] arguments) {
    Arrays.stream(arguments)
        .skip(1)
        .forEach(mark -> write(new StoreLocation(arguments[0], Map.of()), mark));
  }

  static Child inAnotherProcess(Path store, String... marks) throws IOException {
    return Child.of(
        Child.java(System.getProperty("java.class.path")),
        MarkedRuns.class.getName(),
        store,
        List.of(marks));
  }

  static StoreLocation at(Path store) {
    return new StoreLocation(store.toString(), Map.of());
  }

  static String write(StoreLocation store, String mark) {
    Partitions day = Partitions.on(DAY);
    return new RunWriter(
            store,
            () -> {
              throw new AssertionError("Plain tables need no Spark");
            },
            step -> {})
        .write(
            Run.of(
                mark, DateRange.of(DAY), List.of(), List.of(), "test", List.of(), List.of(), true),
            List.of(
                TableOutput.of(
                    Tables.ACCOUNT_RISK,
                    day,
                    List.of(
                        new AccountRisk(
                            DAY,
                            Segment.EQUITIES,
                            mark,
                            "1",
                            AccountType.HOUSE,
                            1,
                            0,
                            null,
                            null,
                            null))),
                TableOutput.of(
                    Tables.MEMBER_STRESS,
                    day,
                    List.of(new MemberStress(DAY, Segment.EQUITIES, "custom", "one", mark, 1))),
                TableOutput.of(
                    Tables.COVER,
                    day,
                    List.of(
                        new Cover(DAY, Segment.EQUITIES, "custom", "one", mark, 1, null, 0, 1, 0))),
                TableOutput.of(
                    Tables.FINDINGS,
                    day,
                    List.of(StoredFinding.of(DAY, "stress", new SyntheticData().about(mark))))));
  }

  /**
   * Checks that the product's readers see the last completed run alone, and returns its mark: empty
   * if there is none.
   */
  static String assertWhole(StoreLocation location) {
    Store store = Store.open(location);
    Optional<String> mark = store.lastRun().map(run -> run.row().command());
    for (StoreTable<?> table : WRITTEN) {
      assertThat(store.read(table, Partitions.ALL))
          .as(table.name())
          .hasSize(mark.isPresent() ? 1 : 0)
          .allMatch(row -> row.toString().contains("=" + mark.orElseThrow() + ","));
    }
    return mark.orElse("");
  }

  /**
   * Whether another tool, which reads each table's latest version, sees what the product's readers
   * do.
   */
  static boolean isMended(StoreLocation location) {
    Store store = Store.open(location);
    return Tables.RESULTS.stream()
        .allMatch(
            table ->
                Set.copyOf(store.stateNow(table).latestFiles())
                    .equals(Set.copyOf(store.files(table, Partitions.ALL))));
  }

  static void assertNoFilesOfUnfinishedRuns(Path store) throws IOException {
    try (Stream<Path> files = Files.walk(store)) {
      assertThat(
              files
                  .map(file -> file.getFileName().toString())
                  .filter(name -> name.matches("\\d{8}-.*\\.parquet"))
                  .map(name -> name.substring(0, name.indexOf('_'))))
          .isSubsetOf(Store.open(at(store)).runIds());
    }
  }
}
