package co.baluarte.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** A release as {@code .ci/last-release} leaves it: built, with the store of its demo. */
public enum Release {
  /** It wrote store format 1. */
  FIRST("first.release"),
  LAST("previous.release");

  private final String property;

  Release(String property) {
    this.property = property;
  }

  public Path home() {
    String folder = System.getProperty(property, "");
    assumeTrue(!folder.isEmpty(), "Skipped: give -D" + property + " as .ci/run does");
    return Path.of(folder);
  }

  public List<String> tables() throws IOException {
    try (Stream<Path> tables = Files.list(home().resolve("store"))) {
      return tables
          .filter(table -> Files.isDirectory(table.resolve("_delta_log")))
          .map(table -> table.getFileName().toString())
          .sorted()
          .toList();
    }
  }

  /** Each column of one of its tables, as its name and its type. */
  public List<String> columns(String table) throws IOException {
    ObjectMapper json = new ObjectMapper();
    Path creation = home().resolve("store/" + table + "/_delta_log/00000000000000000000.json");
    String metadata =
        Files.readAllLines(creation).stream()
            .filter(line -> line.startsWith("{\"metaData\""))
            .findFirst()
            .orElseThrow();
    List<String> columns = new ArrayList<>();
    for (JsonNode field :
        json.readTree(json.readTree(metadata).at("/metaData/schemaString").asText())
            .get("fields")) {
      String type = field.get("type").asText().replace("long", "bigint").replace("integer", "int");
      columns.add(field.get("name").asText() + " " + type.toUpperCase(Locale.ROOT));
    }
    return columns;
  }

  public Child baluarte(Object... arguments) throws IOException {
    return new Child(
        Map.of("BALUARTE_CLASS_ARCHIVE", "off", "BALUARTE_JAVA_OPTS", "-XX:TieredStopAtLevel=1"),
        home().resolve("baluarte"),
        Arrays.asList(arguments));
  }

  public Path copyOfStore(Path folder) throws IOException {
    Path copy = folder.resolve("store");
    FileUtils.copyDirectory(home().resolve("store").toFile(), copy.toFile());
    return copy;
  }

  /** Loads Baluarte's classes from that release's jars, and every library from this JVM's. */
  public URLClassLoader classes() throws IOException {
    URL[] jars = {
      home().resolve("lib/target/baluarte-lib.jar").toUri().toURL(),
      home().resolve("jobs/target/baluarte-jobs.jar").toUri().toURL()
    };
    return new URLClassLoader(jars, Release.class.getClassLoader()) {
      @Override
      protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith("co.baluarte.")) {
          return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        return loaded == null ? findClass(name) : loaded;
      }
    };
  }
}
