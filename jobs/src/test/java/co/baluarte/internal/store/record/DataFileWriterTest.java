package co.baluarte.internal.store.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import co.baluarte.RefusedException;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.MemberStress;
import co.baluarte.internal.store.table.DataFileReader;
import co.baluarte.internal.store.table.DataFileWriter;
import co.baluarte.internal.store.table.Fingerprint;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreLocation;
import co.baluarte.internal.store.table.TableOutput;
import co.baluarte.testing.SharedSpark;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFileWriterTest {
  private static final LocalDate DAY = LocalDate.of(2023, 6, 9);
  private static final String RUN = "20230609-000000-abcdef";

  @TempDir Path folder;

  /** The local disk under another scheme, at which a store has no lock. */
  public static final class Remote extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("remote:///");
    }
  }

  /** The first day's 135,000 rows are more than a row group. */
  @Test
  void eachPartitionsRowsAreStoredAndFingerprintedInAFileOfTheirOwn() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<String> many = IntStream.range(0, 4500).mapToObj(at -> "año " + at).toList();
    List<MemberStress> all = new ArrayList<>();
    for (int member = 0; member < 30; member++) {
      all.addAll(rows(DAY, "M" + member, many, random));
    }
    all.addAll(rows(DAY.plusDays(1), "A", List.of("up", "down"), random));
    all.addAll(rows(DAY.plusDays(1), "B", List.of("down", "up"), random));

    List<DataFileWriter.Written> files = writer().write(all);

    assertThat(files).hasSize(2);
    for (int day = 0; day < files.size(); day++) {
      LocalDate date = DAY.plusDays(day);
      List<MemberStress> expected = all.stream().filter(row -> row.date().equals(date)).toList();
      List<MemberStress> read = new ArrayList<>();
      new DataFileReader<>(writer().store(), Tables.MEMBER_STRESS)
          .read(files.get(day).file(), read::add);
      assertThat(read).isEqualTo(expected);
      assertThat(files.get(day).fingerprint())
          .isEqualTo(
              expected.stream()
                  .map(row -> Tables.MEMBER_STRESS.fingerprint(row, Store.FORMAT_VERSION))
                  .reduce(Fingerprint.NONE, Fingerprint::plus));
    }
  }

  @Test
  void aRefusedRunLeavesNoFileInAStoreWithNoLock() {
    StoreLocation store =
        new StoreLocation("remote://" + folder, Map.of("fs.remote.impl", Remote.class.getName()));
    List<TableOutput<?>> outputs =
        List.of(
            TableOutput.of(
                Tables.MEMBER_STRESS,
                Partitions.ALL,
                rows(DAY, "A", List.of("up"), new SplittableRandom(1))));

    assertThatThrownBy(
            () ->
                new RunWriter(store, SharedSpark::context, step -> {})
                    .write(
                        () -> {
                          throw new Store.NoStressRun().exception();
                        },
                        outputs,
                        null))
        .isInstanceOf(RefusedException.class);

    assertThat(folder.resolve("member_stress/date=" + DAY)).as("the file was begun").exists();
    assertThat(FileUtils.listFiles(folder.toFile(), null, true)).isEmpty();
  }

  private DataFileWriter<MemberStress> writer() {
    return new DataFileWriter<>(
        new StoreLocation(folder.toString(), Map.of()), Tables.MEMBER_STRESS, RUN, 0);
  }

  /** Half of the losses are zero. */
  private static List<MemberStress> rows(
      LocalDate date, String member, List<String> scenarios, SplittableRandom random) {
    return scenarios.stream()
        .map(
            name ->
                new MemberStress(
                    date,
                    Segment.EQUITIES,
                    "custom",
                    name,
                    member,
                    Math.max(0, random.nextLong(-1000, 1000))))
        .toList();
  }
}
