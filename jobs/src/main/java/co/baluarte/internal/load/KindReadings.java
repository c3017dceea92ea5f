package co.baluarte.internal.load;

import co.baluarte.internal.input.InputFile;
import co.baluarte.internal.input.InputReader;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.spark.SparkScope;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What has been read of one kind of input, by one run or by several. */
final class KindReadings {
  record Reading(Object result, Diagnosis diagnosis) {}

  record Opening<R>(List<InputFile<R>> files, Diagnosis diagnosis) {}

  final InputReader reader;

  /** Where a large input is kept; null if it lasts only as long as its run. */
  final @Nullable SparkScope scope;

  final Map<String, Long> rowCounts = new ConcurrentHashMap<>();
  private final Map<Class<?>, Reading> results = new HashMap<>();
  private @Nullable Opening<?> opening;

  KindReadings(InputReader reader, @Nullable SparkScope scope) {
    this.reader = reader;
    this.scope = scope;
  }

  synchronized Reading once(Class<?> type, Function<Diagnosis, ?> read) {
    Reading reading = results.get(type);
    if (reading == null) {
      Diagnosis own = new Diagnosis();
      reading = new Reading(read.apply(own), own);
      results.put(type, reading);
    }
    return reading;
  }

  @SuppressWarnings("unchecked") // A kind's rows have one type.
  synchronized <R> Opening<R> open(InputKind<R> kind) {
    if (opening == null) {
      Diagnosis own = new Diagnosis();
      opening = new Opening<>(reader.open(kind, own), own);
    }
    return (Opening<R>) opening;
  }

  synchronized boolean hasFaults() {
    return (opening != null && opening.diagnosis().hasProblems())
        || results.values().stream().anyMatch(reading -> reading.diagnosis().hasProblems());
  }

  synchronized List<? extends InputFile<?>> opened() {
    return opening == null ? List.of() : opening.files();
  }
}
