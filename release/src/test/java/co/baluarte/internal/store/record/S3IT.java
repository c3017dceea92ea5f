package co.baluarte.internal.store.record;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.report.SignedFiles;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.S3LogStore;
import co.baluarte.internal.store.table.StoreLocation;
import co.baluarte.testing.Child;
import co.baluarte.testing.Installation;
import java.io.File;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.security.PrivilegedExceptionAction;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.security.UserGroupInformation;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs, a store and packs on a mock of S3, through hadoop-aws. */
class S3IT {
  @TempDir private static Path folder;
  private static MockS3 s3;
  private static Path site;

  @BeforeAll
  static void start() throws Exception {
    s3 = new MockS3();
    site = s3.siteIn(folder.resolve("site"));
  }

  @AfterAll
  static void stop() {
    if (s3 != null) {
      s3.close();
    }
  }

  private static StoreLocation at(String name) {
    return new StoreLocation(MockS3.BUCKET + "/" + name, s3.settings);
  }

  private static Child baluarte(Object... words) throws Exception {
    return Installation.baluarteWith(
        Map.of(
            "HADOOP_CONF_DIR",
            site.toString(),
            "BALUARTE_JARS",
            MockS3.connectorJars(),
            "AWS_EC2_METADATA_DISABLED",
            "true"),
        words);
  }

  @Test
  void aDayIsReadStoredReportedAndSignedThere() throws Exception {
    StoreLocation store = at("store");
    baluarte("generate", "--out", at("in"), "--accounts=40", "--date=2023-06-09").ok();

    baluarte("stress", "--data", at("in"), "--store", store).ok();
    baluarte("report", "--store", store).ok();
    baluarte("sign", "--date=2023-06-09", "--by=Risk", "--store", store).ok();

    String page = "reports/stress-2023-06-09-es.html";
    assertThat(Installation.SCRATCH.resolve(page))
        .as("The copy in the working folder")
        .hasSize(store.size(page));
    Store stored = Store.open(store);
    assertThat(stored.read(Tables.WORST_COVER, Partitions.ALL)).isNotEmpty();
    SignedFiles signed = new SignedFiles(stored);
    store.delete(page);
    Diagnosis faults = new Diagnosis();
    signed.check(faults);
    assertThat(faults.problems()).singleElement().asString().contains(store.resolve(page));
    assertThat(signed.restore()).hasSize(1);
    StoreCheck.of(stored).faults().refuseIfProblems();
  }

  /** Spark 4.0 has a connector with no conditional writes. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void ofManyWritersOfOneCommitJustOneSucceeds(boolean conditional) throws Exception {
    Configuration settings = new Configuration();
    s3.settings.forEach(settings::set);
    settings.setBoolean("fs.s3a.create.conditional.enabled", conditional);
    // The file system is cached by user, and must be made anew with that setting.
    UserGroupInformation user = UserGroupInformation.createRemoteUser("writer-" + conditional);
    ExecutorService pool = Executors.newFixedThreadPool(4);
    for (int version = 0; version < 5; version++) {
      String name = conditional + "/_delta_log/" + version + ".json";
      org.apache.hadoop.fs.Path commit = new org.apache.hadoop.fs.Path(at("log").resolve(name));
      List<Callable<String>> writers =
          Stream.of("a", "b", "c", "d")
              .<Callable<String>>map(
                  mark ->
                      () ->
                          user.doAs(
                              (PrivilegedExceptionAction<String>)
                                  () -> {
                                    try {
                                      new S3LogStore(settings)
                                          .write(commit, List.of(mark).iterator(), false, settings);
                                      return mark + "\n";
                                    } catch (FileAlreadyExistsException lost) {
                                      return "";
                                    }
                                  }))
              .toList();
      StringBuilder winners = new StringBuilder();
      for (Future<String> writer : pool.invokeAll(writers)) {
        winners.append(writer.get());
      }

      try (InputStream stored = at("log").read(name)) {
        assertThat(stored).hasContent(winners.toString());
      }
    }
    pool.shutdown();
  }

  @Test
  void ofTwoRunsAtOnceEachFinishesOrSaysThatItLost() throws Exception {
    TwoRunsIT.race(at("contested"), 3);
  }

  @Test
  void aKilledRunIsHiddenAndTheNextMendsTheStore() throws Exception {
    StoreLocation store = at("killed");
    MarkedRuns.write(store, "first");

    try (Child run =
        Child.of(
            Child.java(site + File.pathSeparator + System.getProperty("java.class.path")),
            MarkedRuns.class.getName(),
            store,
            "killed")) {
      while (!store.exists("account_risk/_delta_log/00000000000000000001.json")) {
        assertThat(run.process().isAlive()).as(run.err()).isTrue();
        Thread.sleep(10);
      }
    }

    assertThat(MarkedRuns.assertWhole(store)).isEqualTo("first");
    assertThat(MarkedRuns.isMended(store)).as("the kill tore the store").isFalse();
    MarkedRuns.write(store, "next");
    assertThat(MarkedRuns.assertWhole(store)).isEqualTo("next");
    assertThat(MarkedRuns.isMended(store)).isTrue();
  }
}
