package co.baluarte.internal.load;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.input.InputReader;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.spark.SparkScope;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * The inputs that a notebook's books have read, so that none is read again until it changes. Spark
 * frees what they keep once the books are out of reach.
 */
public final class InputMemory {
  /** A book and a what-if on other prices are often asked in turn. */
  private static final int VERSIONS_KEPT = 2;

  private record Version(Object stamp, KindReadings readings) {}

  private final Supplier<JavaSparkContext> spark;
  private final Map<InputKind<?>, Deque<Version>> versions = new HashMap<>();

  public InputMemory(Supplier<JavaSparkContext> spark) {
    this.spark = spark;
  }

  synchronized KindReadings of(InputKind<?> kind, Object stamp, InputReader reader) {
    Deque<Version> kept = versions.computeIfAbsent(kind, any -> new ArrayDeque<>());
    // A fault may pass with no change to the file, as when the network was down.
    Version found =
        kept.stream()
            .filter(version -> version.stamp().equals(stamp) && !version.readings().hasFaults())
            .findFirst()
            .orElseGet(() -> new Version(stamp, new KindReadings(reader, new SparkScope(spark))));
    kept.remove(found);
    kept.addFirst(found);
    if (kept.size() > VERSIONS_KEPT) {
      requireNonNull(kept.removeLast().readings().scope).close();
    }
    return found.readings();
  }
}
