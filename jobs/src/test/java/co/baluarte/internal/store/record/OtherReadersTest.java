package co.baluarte.internal.store.record;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.store.table.Field;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreLocation;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.TableOutput;
import co.baluarte.testing.Cli;
import co.baluarte.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Other Delta readers see what the product's own does, after reruns that pass a checkpoint. */
@Tag("slow")
class OtherReadersTest {
  private static final int RERUNS = 11;

  @TempDir private static Path folder;
  private static Path store;

  @BeforeAll
  static void rewriteEveryTable() throws IOException {
    Store source = Cli.store(StoreFormatTest.copyOfFixture(folder));
    store = folder.resolve("rewritten");
    List<TableOutput<?>> outputs =
        Tables.RESULTS.stream().<TableOutput<?>>map(table -> rows(source, table)).toList();
    for (int run = 0; run <= RERUNS; run++) {
      new RunWriter(new StoreLocation(store.toString(), Map.of()), SharedSpark::context, step -> {})
          .write(source.lastRun().orElseThrow().row(), outputs);
    }
    assertThat(store.resolve("cover/_delta_log/00000000000000000010.checkpoint.parquet")).exists();
    assertThat(Cli.rows(store, Tables.COVER))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(source.read(Tables.COVER, Partitions.ALL));
  }

  private static <R> TableOutput<R> rows(Store source, StoreTable<R> table) {
    return TableOutput.of(table, Partitions.ALL, source.read(table, Partitions.ALL));
  }

  private static Listing own(StoreTable<?> table) {
    return Listing.of(
        Cli.store(store),
        table,
        Stream.concat(table.fields().stream().map(Field::name), Stream.of(StoreTable.RUN_ID))
            .toList());
  }

  @Test
  void deltaKernelReadsEveryTable() throws IOException {
    for (StoreTable<?> table : Tables.ALL) {
      assertThat(KernelReader.read(store.resolve(table.name())))
          .as(table.name())
          .isEqualTo(own(table));
    }
  }

  @Test
  void deltaOnSparkReadsEveryTableAtTheLowestProtocol() {
    SparkSession spark = SharedSpark.session();
    for (StoreTable<?> table : Tables.ALL) {
      String path = store.resolve(table.name()).toString();
      assertThat(Listing.of(spark.read().format("delta").load(path)))
          .as(table.name())
          .isEqualTo(own(table));
      assertThat(spark.read().format("delta").load(path).schema().fields())
          .allMatch(
              column -> column.getComment().isDefined() && !column.getComment().get().isBlank());

      Row detail = spark.sql("describe detail delta.`" + path + "`").first();
      assertThat(
              List.of(
                  detail.<Integer>getAs("minReaderVersion"),
                  detail.<Integer>getAs("minWriterVersion")))
          .containsExactly(1, 2);
      assertThat(detail.<String, String>getJavaMap(detail.fieldIndex("properties")))
          .containsEntry("delta.logRetentionDuration", "interval 3653 days")
          .containsEntry("delta.deletedFileRetentionDuration", "interval 3653 days");
    }
  }
}
