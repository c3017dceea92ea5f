package co.baluarte.release;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreLocation;
import co.baluarte.testing.Child;
import co.baluarte.testing.DeltaSql;
import co.baluarte.testing.Installation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterIT {
  private static final List<Object> DELTAS =
      List.of("deltas", "--month", "2023-06", "--data", Installation.SAMPLE);
  private static final List<Object> STRESS =
      List.of(
          "stress", "--from", "2023-06-05", "--to", "2023-06-09", "--data", Installation.SAMPLE);

  private static final List<String> WRITTEN_BY_DELTAS =
      List.of(
          "hedge_ratios",
          "hedge_tests",
          "margin_impact",
          "delta_impact",
          "credit_impact",
          "sensitivity",
          "member_sensitivity",
          "findings");

  @TempDir private static Path folder;
  private static Cluster cluster;
  private static Map<String, List<String>> embedded;

  @BeforeAll
  static void start() throws Exception {
    Path store = folder.resolve("embedded");
    Child stress = Installation.baluarte(STRESS, "--store", store);
    cluster = new Cluster(Files.createDirectory(folder.resolve("spark")));
    stress.ok();
    Child deltas = Installation.baluarte(DELTAS, "--store", store);
    cluster.startWorkers();
    deltas.ok();
    embedded = Installation.rows(store);
    assertThat(embedded.get("cover")).isNotEmpty();
    assertThat(embedded.get("hedge_ratios")).isNotEmpty();
  }

  @AfterAll
  static void stop() {
    if (cluster != null) {
      cluster.close();
    }
  }

  @Test
  @Order(1)
  void sparkSubmitGivesTheEmbeddedTables() throws Exception {
    Path store = folder.resolve("submitted");
    for (List<Object> job : List.of(DELTAS, STRESS)) {
      Child run = cluster.submit(folder.resolve("submit.log"), job, "--store", store);
      assertThat(run.ok()).contains("Run ");
      assertThat(run.err()).doesNotContain(" INFO ");
    }
    assertThat(Installation.rows(store)).isEqualTo(embedded);
    assertThat(Installation.store(store).lastRun().orElseThrow().row().productVersion())
        .isEqualTo(System.getProperty("baluarte.version"));
    cluster
        .submit(
            folder.resolve("submit.log"),
            "report",
            "--date",
            "2023-06-09",
            "--store",
            store,
            "--out",
            folder.resolve("pack"))
        .ok();
    assertThat(cluster.submit(folder.resolve("submit.log"), "stress", "--date", "soon").failed(2))
        .contains("is not a date");
  }

  @Test
  @Order(2)
  void theLauncherShipsItsClassesAndExecutorsNeedNotItsConf() throws Exception {
    Files.writeString(
        Installation.home().resolve("conf/aliases.csv"),
        Files.readString(Installation.CHECKOUT.resolve("conf/aliases.csv"))
            .replaceFirst("(?m)^ECOPETROL,", "ECOPETROL,PETROLERA|"));
    Path workbook = folder.resolve("latest.xls");
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      var sheet = book.createSheet();
      for (String line : Files.readAllLines(Installation.SAMPLE.resolve("positions/latest.csv"))) {
        var row = sheet.createRow(sheet.getPhysicalNumberOfRows());
        Arrays.stream(line.replace(",ECOPETROL,", ",PETROLERA,").split(",", -1))
            .forEach(cell -> row.createCell(row.getPhysicalNumberOfCells()).setCellValue(cell));
      }
      book.write(workbook.toFile());
    }
    Path store = folder.resolve("launched");
    Installation.baluarteWith(
            Map.of("SPARK_LOCAL_IP", "127.0.0.1"),
            STRESS,
            cluster.flags(),
            "--store",
            store,
            "--positions",
            workbook,
            "--positions",
            Installation.SAMPLE.resolve("positions/earlier.csv.gz"))
        .ok();
    assertSameStress(store);
  }

  @Test
  @Order(3)
  void aTableWithDeletionVectorsIsWrittenAndReplayedOnTheCluster() throws Exception {
    Path store = folder.resolve("featured");
    FileUtils.copyDirectory(folder.resolve("embedded").toFile(), store.toFile());
    DeltaSql.run(
        List.of(DeltaSql.DELETION_VECTORS.formatted(DeltaSql.name(store.resolve("cover")))));
    List<Object> day =
        List.of("stress", "--date", "2023-06-09", "--data", Installation.SAMPLE, "--store", store);
    Path log = folder.resolve("featured.log");

    assertThat(cluster.submit(log, day).failed(2)).contains("Writing to cover takes delta-spark");
    try (Stream<Path> jars = Files.list(Installation.home().resolve("jars/third-party"))) {
      String delta =
          jars.filter(jar -> jar.getFileName().toString().matches("(delta|unitycatalog)-.*"))
              .map(jar -> jar.toUri().toString())
              .collect(Collectors.joining(","));
      cluster.submitWith(List.of("--jars", delta), log, day).ok();
    }
    Map<String, String> loopback = Map.of("SPARK_LOCAL_IP", "127.0.0.1");
    Installation.baluarteWith(loopback, day, cluster.flags()).ok();
    String run = Installation.store(store).lastRun().orElseThrow().runId();

    assertThat(
            Installation.baluarteWith(loopback, "replay", run, "--store", store, cluster.flags())
                .ok())
        .contains("Every figure is the same");
    assertSameStress(store);
    assertThat(store.toFile().list()).noneMatch(name -> name.startsWith("_scratch"));
  }

  @Test
  @Order(4)
  void inClusterDeployModeThePackIsKeptWithAStoreAtAUri() throws Exception {
    Configuration settings = new Configuration();
    settings.set("dfs.datanode.hostname", "127.0.0.1");
    try (MiniDFSCluster hdfs =
        new MiniDFSCluster.Builder(settings, folder.resolve("hdfs").toFile()).build()) {
      StoreLocation store =
          new StoreLocation("hdfs://127.0.0.1:" + hdfs.getNameNodePort() + "/store", Map.of());

      Path data = Files.createDirectory(folder.resolve("small"));
      Files.writeString(
          data.resolve("prices.csv"), "date,instrument,close\n2022-08-31,ECOPETROL,1000\n");
      Files.writeString(
          data.resolve("positions.csv"),
          "date,member,account,instrument,quantity\n2022-08-31,A,1,ECOPETROL,100\n");

      cluster
          .submitWith(
              Cluster.DRIVER_ON_A_WORKER,
              folder.resolve("deployed.log"),
              "daily",
              "--date=2022-08-31",
              "--data",
              data,
              "--store",
              store)
          .ok();

      assertThat(store.filesBelow("reports"))
          .contains(
              "stress-2022-08-31-es.html", "stress-2022-08-31-es.xlsx", "doubts-2022-08-31.csv");
      // A stress of 38% less a margin of 20.3% (bulletin of 2022-08-22).
      assertThat(Store.open(store).read(Tables.WORST_COVER, Partitions.ALL))
          .isNotEmpty()
          .allMatch(row -> row.cover2() == 100 * (380 - 203));
    }
  }

  @Test
  @Order(5)
  void aWorkerKilledInMidJobChangesNothing() throws Exception {
    Path store = folder.resolve("bereaved");
    Path log = folder.resolve("bereaved.log");
    try (Child run = cluster.submit(log, STRESS, "--store", store)) {
      // By now its executor holds cached positions and shuffle files that the rest of the job
      // needs.
      run.awaitSaying("Valuing collateral");
      cluster.workers.get(0).close();
      run.ok();
    }
    assertThat(Files.readString(log)).contains("Lost executor");
    assertSameStress(store);
    assertThat(embedded.get("findings")).containsAll(Installation.rows(store).get("findings"));
  }

  private static void assertSameStress(Path store) {
    Map<String, List<String>> rows = Installation.rows(store);
    rows.keySet().removeAll(WRITTEN_BY_DELTAS);
    rows.forEach((table, found) -> assertThat(found).as(table).isEqualTo(embedded.get(table)));
  }
}
