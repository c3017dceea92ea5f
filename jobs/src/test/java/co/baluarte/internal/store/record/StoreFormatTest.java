package co.baluarte.internal.store.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import co.baluarte.RefusedException;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreException;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.spark.Baluarte;
import co.baluarte.spark.Results;
import co.baluarte.testing.Checkout;
import co.baluarte.testing.Cli;
import co.baluarte.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every later version must open the store that the first wrote. Never write that fixture again: add
 * one for a new format.
 */
class StoreFormatTest {
  private static final Path FIXTURE = Checkout.ROOT.resolve("jobs/src/test/fixtures/format-1");

  @TempDir private Path folder;

  static Path copyOfFixture(Path folder) throws IOException {
    Path store = folder.resolve("store");
    FileUtils.copyDirectory(FIXTURE.resolve("store").toFile(), store.toFile());
    return store;
  }

  static Map<String, Listing> rowsOfFixture() throws IOException {
    return Listing.parse(Files.readString(FIXTURE.resolve("rows.txt")));
  }

  @Test
  void theFirstFormatOpensWholeWhereverItIsMoved() throws IOException {
    Path store = copyOfFixture(folder.resolve("a=b [v2] {x,y} 100% #1"));
    Map<String, Listing> expected = rowsOfFixture();
    Results frames = Baluarte.readStore(SharedSpark.session(), store.toString());
    assertThat(expected).containsKeys("hedge_ratios", "account_risk", "runs");
    expected.forEach(
        (name, listing) -> {
          StoreTable<?> table =
              Tables.ALL.stream().filter(one -> one.name().equals(name)).findFirst().orElseThrow();
          assertThat(Listing.of(Cli.store(store), table, listing.columns()))
              .as(name)
              .isEqualTo(listing);
          assertThat(
                  Listing.of(
                      frames.table(name).selectExpr(listing.columns().toArray(String[]::new))))
              .as(name)
              .isEqualTo(listing);
        });
  }

  @Test
  void aNewerFormatIsRefusedBeforeAnyWork() throws IOException {
    Path store = copyOfFixture(folder);
    Path creation = store.resolve("runs/_delta_log/00000000000000000000.json");
    Files.writeString(
        creation,
        Files.readString(creation).replace("formatVersion\":\"1\"", "formatVersion\":\"99\""));
    assertThat(Cli.refused("stress", "--data", Checkout.SAMPLE, "--store", store))
        .contains("has format 99", "Upgrade Baluarte")
        .doesNotContain("Reading positions");
    assertThat(Cli.refused("sql", "select * from cover", "--store", store))
        .contains("has format 99");
    assertThatThrownBy(() -> Baluarte.readStore(SharedSpark.session(), store.toString()))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("has format 99");
  }

  @Test
  void aLostFileIsNeverReadAsFewerRows() throws IOException {
    Path store = copyOfFixture(folder);
    SparkSession lenient = SharedSpark.session().newSession();
    lenient.conf().set("spark.sql.files.ignoreMissingFiles", true);
    Dataset<Row> cover = Baluarte.readStore(lenient, store.toString()).table("cover");
    Files.delete(
        store
            .resolve("cover")
            .resolve(Cli.store(store).files(Tables.COVER, Partitions.ALL).get(0).path()));
    assertThatThrownBy(cover::collectAsList).hasMessageContaining("FILE_NOT_EXIST");
    assertThatThrownBy(() -> Cli.rows(store, Tables.COVER))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("has lost a file of cover");
  }
}
