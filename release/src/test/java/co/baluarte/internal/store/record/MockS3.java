package co.baluarte.internal.store.record;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import co.baluarte.testing.Child;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;

/** moto's S3 on loopback, with one bucket, and the settings that point Hadoop at it alone. */
final class MockS3 implements AutoCloseable {
  static final String BUCKET = "s3a://risk";

  /** S3 decides a conditional write atomically, and moto does so only if requests take turns. */
  private static final String SERVER =
      """
      import sys, threading
      from moto.moto_server.werkzeug_app import create_backend_app
      from werkzeug.serving import run_simple
      s3, turn = create_backend_app("s3"), threading.Lock()
      def in_turn(request, respond):
          with turn:
              return s3(request, respond)
      s3.test_client().put("/risk")
      run_simple("127.0.0.1", int(sys.argv[1]), in_turn, threaded=True)
      """;

  final Map<String, String> settings = new HashMap<>();
  private final Child server;

  MockS3() throws IOException, InterruptedException {
    String python = System.getProperty("moto.python", "");
    assumeTrue(!python.isEmpty(), "Skipped: give -Dmoto.python as .ci/run does");
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    server = new Child(Map.of("AWS_EC2_METADATA_DISABLED", "true"), python, "-c", SERVER, port);
    server.awaitSaying("Running on");
    settings.put("fs.s3a.endpoint", "http://127.0.0.1:" + port);
    settings.put("fs.s3a.endpoint.region", "us-east-1");
    settings.put("fs.s3a.path.style.access", "true");
    // These keys alone, so that nothing looks for credentials elsewhere.
    settings.put(
        "fs.s3a.aws.credentials.provider", "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider");
    settings.put("fs.s3a.access.key", "test");
    settings.put("fs.s3a.secret.key", "test");
  }

  /** A folder for the class path or {@code HADOOP_CONF_DIR}. */
  Path siteIn(Path folder) throws IOException {
    Configuration site = new Configuration(false);
    settings.forEach(site::set);
    try (OutputStream out =
        Files.newOutputStream(Files.createDirectories(folder).resolve("core-site.xml"))) {
      site.writeXml(out);
    }
    return folder;
  }

  /** As {@code BALUARTE_JARS} takes them. */
  static String connectorJars() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(
            jar ->
                jar.matches(
                    ".*/(hadoop-aws|software/amazon|httpcomponents|reactivestreams|wildfly)/.*"))
        .collect(Collectors.joining(":"));
  }

  @Override
  public void close() {
    server.close();
  }
}
