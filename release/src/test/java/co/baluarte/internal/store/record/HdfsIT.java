package co.baluarte.internal.store.record;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.store.table.StoreLocation;
import co.baluarte.testing.Child;
import co.baluarte.testing.Installation;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real HDFS on loopback, which the commands know only through {@code HADOOP_CONF_DIR}. */
class HdfsIT {
  private static final String LOOPBACK = "127.0.0.1";

  @TempDir private static Path folder;
  private static MiniDFSCluster hdfs;
  private static Map<String, String> environment;

  @BeforeAll
  static void start() throws IOException {
    Configuration settings = new Configuration();
    settings.set("dfs.datanode.hostname", LOOPBACK);
    hdfs = new MiniDFSCluster.Builder(settings, folder.resolve("hdfs").toFile()).build();
    hdfs.waitActive();
    Configuration site = new Configuration(false);
    site.set("fs.defaultFS", address());
    site.set("dfs.replication", "1");
    Path conf = Files.createDirectories(folder.resolve("hadoop conf"));
    try (OutputStream out = Files.newOutputStream(conf.resolve("core-site.xml"))) {
      site.writeXml(out);
    }
    environment = Map.of("HADOOP_CONF_DIR", conf.toString());
  }

  @AfterAll
  static void stop() {
    if (hdfs != null) {
      hdfs.shutdown();
    }
  }

  private static String address() {
    return "hdfs://" + LOOPBACK + ":" + hdfs.getNameNodePort();
  }

  private static Child baluarte(Object... words) throws Exception {
    return Installation.baluarteWith(
        environment, Arrays.asList(words), "--store", "hdfs:///risk/store");
  }

  @Test
  void aStoreWithNoHostInItsUriTakesRunsAndReplaysThem() throws Exception {
    org.apache.hadoop.fs.Path inputs = new org.apache.hadoop.fs.Path("/risk/in");
    hdfs.getFileSystem()
        .copyFromLocalFile(new org.apache.hadoop.fs.Path(Installation.SAMPLE.toUri()), inputs);

    baluarte("stress", "--date=2023-06-09", "--data=hdfs:///risk/in").ok();
    hdfs.getFileSystem().delete(inputs, true);

    String run = Store.open(new StoreLocation(address() + "/risk/store", Map.of())).runIds().get(0);
    try (Child replay = baluarte("replay", run);
        Child check = baluarte("store", "check")) {
      assertThat(replay.ok()).contains("Every figure is the same");
      assertThat(check.ok()).contains("The store is sound");
    }
  }

  @Test
  void ofTwoWritersAtOnceEachFinishesOrSaysThatItLost() throws Exception {
    StoreLocation store = new StoreLocation(address() + "/risk/contested", Map.of());

    TwoRunsIT.race(store, 8);

    StoreCheck.of(Store.open(store)).faults().refuseIfProblems();
  }
}
