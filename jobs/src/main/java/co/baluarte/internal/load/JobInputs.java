package co.baluarte.internal.load;

import co.baluarte.internal.input.InputFile;
import co.baluarte.internal.input.InputReader;
import co.baluarte.internal.input.InputSources;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.file.Location;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.price.PriceSources;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Doubt;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.spark.CountedPart;
import co.baluarte.internal.spark.JavaSerialized;
import co.baluarte.internal.spark.RowCounts;
import co.baluarte.internal.spark.SparkScope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** A run's inputs, from files or from DataFrames, and the record of what was read. */
public final class JobInputs {
  record InputNotGiven(String kind) implements Refusal {}

  record FileNotRead(String file) implements Doubt {}

  private static final int TASKS_A_CORE = 2;

  private record Named(InputKind<?> kind, String file) {}

  private record Reading(Object result, Diagnosis diagnosis) {}

  private record Opening<R>(List<InputFile<R>> files, Diagnosis diagnosis) {}

  private record Form(InputKind<?> kind, Class<?> type) {}

  /** What has been read so far. Runs that share it keep their large inputs in {@code scope}. */
  private record Readings(
      Map<InputKind<?>, Opening<?>> openings,
      Map<Named, InputFile<?>> opened,
      Map<Named, Long> rowCounts,
      Map<Form, Reading> results,
      @Nullable SparkScope scope) {
    Readings(@Nullable SparkScope scope) {
      this(
          new ConcurrentHashMap<>(),
          new LinkedHashMap<>(),
          new HashMap<>(),
          new HashMap<>(),
          scope);
    }
  }

  /** A file that was read, with its rows. */
  public record Used(InputKind<?> kind, InputFile<?> file, long rows) {}

  private final InputSources sources;
  private final InputReader reader;
  private final Map<InputKind<?>, List<Dataset<Row>>> frames;
  private final List<Trade> trades = new ArrayList<>();
  private final Readings readings;
  private final Set<InputKind<?>> asked = new HashSet<>();

  /** A kind's DataFrames are read as well as its files. */
  public JobInputs(
      InputSources sources,
      ReadOptions options,
      Map<String, String> hadoopSettings,
      Map<InputKind<?>, List<Dataset<Row>>> frames) {
    this(sources, new InputReader(sources, options, hadoopSettings), frames, new Readings(null));
  }

  private JobInputs(
      InputSources sources,
      InputReader reader,
      Map<InputKind<?>, List<Dataset<Row>>> frames,
      Readings readings) {
    this.sources = sources;
    this.reader = reader;
    this.frames = frames;
    this.readings = readings;
  }

  /**
   * The inputs of several runs, which read each file once between them. Each run still lists only
   * what it asked for.
   */
  public Supplier<JobInputs> sharedIn(SparkScope scope) {
    Readings shared = new Readings(scope);
    return () -> new JobInputs(sources, reader, frames, shared);
  }

  /** The same inputs, for work beside a run. What it asks for is not listed as the run's. */
  public JobInputs aside() {
    return new JobInputs(sources, reader, frames, readings);
  }

  /** Where a large input is kept. */
  SparkScope scopeOr(SparkScope ofTheRun) {
    return Objects.requireNonNullElse(readings.scope(), ofTheRun);
  }

  /** What reading a kind gives, with its faults and findings. Only the first call reads. */
  <T> T once(InputKind<?> kind, Class<T> type, Diagnosis diagnosis, Function<Diagnosis, T> read) {
    asked.add(kind);
    Reading reading = readings.results().get(new Form(kind, type));
    if (reading == null) {
      Diagnosis own = new Diagnosis();
      reading = new Reading(read.apply(own), own);
      readings.results().put(new Form(kind, type), reading);
    }
    diagnosis.addAll(reading.diagnosis());
    return type.cast(reading.result());
  }

  /** Adds what-if trades to the positions. */
  public void add(List<Trade> added) {
    trades.addAll(added);
  }

  List<Trade> trades() {
    return trades;
  }

  public boolean has(InputKind<?> kind) {
    return sources.has(kind) || !framesOf(kind).isEmpty();
  }

  public void require(InputKind<?> kind) {
    if (!has(kind)) {
      throw new InputNotGiven(kind.name()).exception();
    }
  }

  /** Reads a small input on the driver. */
  public <R> List<R> readAll(InputKind<R> kind, Diagnosis diagnosis) {
    @SuppressWarnings("unchecked") // A kind's rows have one type.
    List<R> rows = once(kind, List.class, diagnosis, own -> readHere(kind, own));
    return new ArrayList<>(rows);
  }

  private <R> List<R> readHere(InputKind<R> kind, Diagnosis diagnosis) {
    List<R> rows = new ArrayList<>();
    RowCounts counts = new RowCounts();
    open(kind, diagnosis).forEach(part -> part.read(rows::add, diagnosis, counts));
    count(kind, counts);
    frameInputs(kind, diagnosis).forEach(frame -> frame.readHere(rows::add, diagnosis));
    return rows;
  }

  /** A large input, as parts for tasks to read. */
  <R> JavaRDD<CountedPart<R>> parts(InputKind<R> kind, SparkScope scope, Diagnosis diagnosis) {
    List<CountedPart<R>> parts = open(kind, diagnosis);
    // Only now, so that the files are opened while Spark starts.
    JavaSparkContext spark = scope.context();
    JavaRDD<CountedPart<R>> all =
        parts.isEmpty()
            ? spark.emptyRDD()
            : JavaSerialized.parallelize(
                spark,
                parts,
                Math.min(
                    parts.size(),
                    Math.max(TASKS_A_CORE * spark.defaultParallelism(), parts.size() / 8)));
    for (FrameInput<R> frame : frameInputs(kind, diagnosis)) {
      all = all.union(frame.parts());
    }
    return all;
  }

  void count(InputKind<?> kind, RowCounts counts) {
    counts.byFile().forEach((file, rows) -> readings.rowCounts().put(new Named(kind, file), rows));
  }

  PriceSources priceSources() {
    return reader.priceSources();
  }

  /**
   * What was given and has not been read: files named nearly like an input, and headers that no
   * file has.
   */
  public List<Finding> passedOver() {
    return Stream.concat(
            sources.unread().stream()
                .map(
                    file ->
                        new FileNotRead(file)
                            .about(Location.of(file, Map.of()).name())
                            .at(Origin.of(file))),
            reader.unusedColumns().stream())
        .toList();
  }

  /** What they are read under. */
  public Conf conf() {
    return sources.conf();
  }

  public List<Used> used() {
    return readings.opened().entrySet().stream()
        .filter(file -> asked.contains(file.getKey().kind()))
        .map(
            file ->
                new Used(
                    file.getKey().kind(),
                    file.getValue(),
                    readings.rowCounts().getOrDefault(file.getKey(), 0L)))
        .toList();
  }

  /** Whether any file that was read was made by generate. */
  public boolean isSynthetic() {
    return used().stream().anyMatch(used -> used.file().isSynthetic());
  }

  /**
   * Opens a kind's files before they are asked for. Another thread may read another kind meanwhile.
   */
  void openAhead(InputKind<?> kind) {
    opening(kind);
  }

  @SuppressWarnings("unchecked") // A kind's rows have one type.
  private <R> Opening<R> opening(InputKind<R> kind) {
    Opening<R> opening = (Opening<R>) readings.openings().get(kind);
    if (opening == null) {
      Diagnosis own = new Diagnosis();
      opening = new Opening<>(reader.open(kind, own), own);
      readings.openings().put(kind, opening);
    }
    return opening;
  }

  private <R> List<CountedPart<R>> open(InputKind<R> kind, Diagnosis diagnosis) {
    Opening<R> opening = opening(kind);
    diagnosis.addAll(opening.diagnosis());
    List<InputFile<R>> files = opening.files();
    files.forEach(file -> readings.opened().put(new Named(kind, file.name()), file));
    return files.stream()
        .flatMap(file -> file.parts().stream().map(part -> new CountedPart<>(file.name(), part)))
        .toList();
  }

  private <R> List<FrameInput<R>> frameInputs(InputKind<R> kind, Diagnosis diagnosis) {
    List<FrameInput<R>> read = new ArrayList<>();
    for (Dataset<Row> frame : framesOf(kind)) {
      String name = kind.name() + " DataFrame" + (read.isEmpty() ? "" : " " + (read.size() + 1));
      read.add(new FrameInput<>(kind, name, frame, conf(), diagnosis));
    }
    return read;
  }

  private List<Dataset<Row>> framesOf(InputKind<?> kind) {
    return frames.getOrDefault(kind, List.of());
  }
}
