package co.baluarte.internal.store.record;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.testing.Child;
import co.baluarte.testing.DeltaSql;
import co.baluarte.testing.Installation;
import co.baluarte.testing.Release;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The first release itself doubles a day, after an administrator has deleted a row with a deletion
 * vector.
 */
class DoubledStoreIT {
  private static final LocalDate DAY = LocalDate.of(2023, 6, 9);

  @Test
  void itIsRefusedAndRepairMendsIt(@TempDir Path folder) throws Exception {
    Path store = Release.FIRST.copyOfStore(folder);
    List<MemberRisk> members = Installation.store(store).read(Tables.MEMBER_RISK, Partitions.ALL);
    List<WorstCover> covers = Installation.store(store).read(Tables.WORST_COVER, Partitions.ALL);
    String deletion = "DELETE FROM %s WHERE date = '" + DAY + "' AND segment = 'equities'";
    DeltaSql.run(
        Stream.of("member_risk", "worst_cover")
            .map(table -> DeltaSql.name(store.resolve(table)))
            .flatMap(
                table ->
                    Stream.of(
                        DeltaSql.DELETION_VECTORS.formatted(table), deletion.formatted(table)))
            .toList());
    Release.FIRST
        .baluarte(
            "stress",
            "--date",
            DAY,
            "--data",
            Release.FIRST.home().resolve("data"),
            "--store",
            store)
        .ok();
    String rerun = Installation.store(store).lastRun().orElseThrow().runId();

    try (Child report = Installation.baluarte("report", "--store", store);
        Child check = Installation.baluarte("store", "check", "--store", store)) {
      assertThat(report.failed(2)).contains("a rerun should have replaced", "store repair");
      assertThat(check.failed(2))
          .contains("member_risk/date=" + DAY, "worst_cover/date=" + DAY, "repeat another's key");
    }
    Child replay = Installation.baluarte("replay", rerun, "--store", store);
    replay.failed(1);
    // Later corrections change as many rows as they bring. The doubled ones are lost besides.
    assertThat(
            Pattern.compile(
                    "(worst_cover|member_risk) differs: (\\d+) of .* and (\\d+) rows are new")
                .matcher(replay.out())
                .results())
        .hasSize(2)
        .allMatch(table -> Integer.parseInt(table.group(2)) > Integer.parseInt(table.group(3)));
    assertThat(Installation.baluarte("store", "repair", "--store", store).ok())
        .contains("out of member_risk", "out of worst_cover", "The tables are sound");

    assertThat(Installation.store(store).read(Tables.MEMBER_RISK, Partitions.ALL))
        .containsExactlyInAnyOrderElementsOf(members);
    assertThat(Installation.store(store).read(Tables.WORST_COVER, Partitions.ALL))
        .containsExactlyInAnyOrderElementsOf(covers);
  }
}
