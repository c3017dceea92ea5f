package co.baluarte.testing;

import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreLocation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.io.FileUtils;

/** The release archive, unpacked once outside the checkout. */
public final class Installation {
  public static final Path CHECKOUT =
      Path.of(System.getProperty("baluarte.checkout")).toAbsolutePath().normalize();
  public static final Path SAMPLE = CHECKOUT.resolve("data");
  public static final Path SCRATCH = scratch();

  private static final String NAME = "baluarte-" + System.getProperty("baluarte.version");
  public static final Path SPARK_JAR = CHECKOUT.resolve("release/target/" + NAME + "-spark.jar");

  private Installation() {}

  public static synchronized Path home() throws IOException, InterruptedException {
    Path parent = SCRATCH.resolve("Program Files");
    if (!Files.exists(parent)) {
      Child.of("unzip", "-q", CHECKOUT.resolve("release/target/" + NAME + ".zip"), "-d", parent)
          .ok();
    }
    return parent.resolve(NAME);
  }

  public static Child baluarte(Object... arguments) throws IOException, InterruptedException {
    return baluarteWith(Map.of(), arguments);
  }

  public static Child baluarteWith(Map<String, String> environment, Object... arguments)
      throws IOException, InterruptedException {
    Map<String, String> all = new HashMap<>(environment);
    all.putIfAbsent(
        "BALUARTE_JAVA_OPTS",
        "-XX:TieredStopAtLevel=1 -Dbaluarte.log=" + SCRATCH.resolve("baluarte.log"));
    return new Child(all, home().resolve("baluarte"), Arrays.asList(arguments));
  }

  public static Store store(Path folder) {
    return Store.open(new StoreLocation(folder.toString(), Map.of()));
  }

  /** The completed rows of every table but runs, sorted, without their run ids. */
  public static Map<String, List<String>> rows(Path folder) {
    Store store = store(folder);
    Map<String, List<String>> rows = new TreeMap<>();
    Tables.RESULTS.forEach(
        table ->
            rows.put(
                table.name(),
                store.read(table, Partitions.ALL).stream()
                    .map(Object::toString)
                    .sorted()
                    .toList()));
    return rows;
  }

  private static Path scratch() {
    try {
      Path folder = Files.createTempDirectory("baluarte-test");
      Runtime.getRuntime()
          .addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(folder.toFile())));
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
