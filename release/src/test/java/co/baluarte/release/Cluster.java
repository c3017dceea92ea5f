package co.baluarte.release;

import co.baluarte.testing.Child;
import co.baluarte.testing.Installation;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A standalone master and two workers on loopback. They have Spark's own jars, and none of
 * Baluarte's.
 */
final class Cluster implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";
  private static final String SPARK_ALONE =
      """
      <project><modelVersion>4.0.0</modelVersion><groupId>test</groupId><artifactId>spark</artifactId><version>1</version>
      <dependencies><dependency><groupId>org.apache.spark</groupId><artifactId>spark-sql_2.13</artifactId><version>%s</version></dependency></dependencies></project>
      """;

  /** The driver takes one worker, and spark-submit waits until it ends. */
  static final List<String> DRIVER_ON_A_WORKER =
      List.of(
          "--deploy-mode",
          "cluster",
          "--conf",
          "spark.cores.max=1",
          "--conf",
          "spark.standalone.submit.waitAppCompletion=true",
          "--conf",
          "spark.master.rest.enabled=false",
          "--conf",
          "spark.driver.extraJavaOptions=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");

  final List<Child> workers = new ArrayList<>();

  private final Path home;
  private final Map<String, String> environment;
  private final String url;
  private final Child master;

  Cluster(Path home) throws IOException, InterruptedException {
    this.home = home;
    environment =
        Map.of(
            "SPARK_HOME",
            home.toString(),
            "SPARK_SCALA_VERSION",
            "2.13",
            "SPARK_LOCAL_IP",
            LOOPBACK,
            "SPARK_LOCAL_DIRS",
            home.resolve("tmp").toString());
    Path pom =
        Files.writeString(
            home.resolve("pom.xml"),
            SPARK_ALONE.replace("%s", System.getProperty("baluarte.sparkVersion")));
    Child.of(
            "mvn",
            "-B",
            "-q",
            "-f",
            pom,
            "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies",
            "-DoutputDirectory=" + home.resolve("jars"))
        .ok();
    Files.createFile(home.resolve("RELEASE"));
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    url = "spark://" + LOOPBACK + ":" + port;
    master =
        spark(
            "-Dspark.master.rest.enabled=false",
            "org.apache.spark.deploy.master.Master",
            "--host",
            LOOPBACK,
            "--port",
            port,
            "--webui-port",
            0);
  }

  void startWorkers() throws IOException, InterruptedException {
    master.awaitSaying("I have been elected leader");
    for (String name : List.of("one", "two")) {
      workers.add(
          spark(
              "org.apache.spark.deploy.worker.Worker",
              "--host",
              LOOPBACK,
              "--webui-port",
              0,
              "--cores",
              1,
              "--memory",
              "1g",
              "--work-dir",
              home.resolve(name),
              url));
    }
    for (Child worker : workers) {
      worker.awaitSaying("Successfully registered");
    }
  }

  /**
   * Flags that both spark-submit and the launcher take. A job waits for an executor on each worker.
   */
  List<String> flags() {
    return Stream.concat(
            Stream.of("--master", url),
            Stream.of(
                    "spark.ui.enabled=false",
                    "spark.driver.host=" + LOOPBACK,
                    "spark.cores.max=2",
                    "spark.scheduler.minRegisteredResourcesRatio=1",
                    "spark.shuffle.io.maxRetries=0",
                    "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
                .flatMap(setting -> Stream.of("--conf", setting)))
        .toList();
  }

  Child submit(Path log, Object... arguments) throws IOException {
    return submitWith(List.of(), log, arguments);
  }

  Child submitWith(List<String> sparkFlags, Path log, Object... arguments) throws IOException {
    return spark(
        "-Dbaluarte.log=" + log,
        "org.apache.spark.deploy.SparkSubmit",
        flags(),
        sparkFlags,
        Installation.SPARK_JAR,
        Arrays.asList(arguments));
  }

  private Child spark(Object... words) throws IOException {
    return new Child(environment, Child.java(home + "/jars/*"), Arrays.asList(words));
  }

  @Override
  public void close() {
    workers.forEach(Child::close);
    master.close();
  }
}
