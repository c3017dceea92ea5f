package co.baluarte.internal.load;

import co.baluarte.internal.input.FileStamps;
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
import java.util.LinkedHashSet;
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

/** A run's inputs, from files or from DataFrames, and the record of what was read. */
public final class JobInputs {
  record InputNotGiven(String kind) implements Refusal {}

  record FileNotRead(String file) implements Doubt {}

  private static final int TASKS_A_CORE = 2;

  /** A file that was read, with its rows. */
  public record Used(InputKind<?> kind, InputFile<?> file, long rows) {}

  private final InputSources sources;
  private final ReadOptions options;
  private final Map<String, String> hadoopSettings;
  private final InputReader reader;
  private final Map<InputKind<?>, List<Dataset<Row>>> frames;
  private final List<Trade> trades = new ArrayList<>();
  private final Set<InputKind<?>> asked = new LinkedHashSet<>();
  private final Function<InputKind<?>, KindReadings> readings;

  /** A kind's DataFrames are read as well as its files. */
  public JobInputs(
      InputSources sources,
      ReadOptions options,
      Map<String, String> hadoopSettings,
      Map<InputKind<?>, List<Dataset<Row>>> frames) {
    this.sources = sources;
    this.options = options;
    this.hadoopSettings = hadoopSettings;
    this.frames = frames;
    reader = new InputReader(sources, options, hadoopSettings);
    readings = byKind(kind -> new KindReadings(reader, null));
  }

  private JobInputs(JobInputs like, Function<InputKind<?>, KindReadings> readings) {
    sources = like.sources;
    options = like.options;
    hadoopSettings = like.hadoopSettings;
    frames = like.frames;
    reader = like.reader;
    trades.addAll(like.trades);
    this.readings = readings;
  }

  private static Function<InputKind<?>, KindReadings> byKind(
      Function<InputKind<?>, KindReadings> first) {
    Map<InputKind<?>, KindReadings> known = new ConcurrentHashMap<>();
    return kind -> known.computeIfAbsent(kind, first);
  }

  /**
   * The inputs of several runs, which read each file once between them. Each run still lists only
   * what it asked for.
   */
  public Supplier<JobInputs> sharedIn(SparkScope scope) {
    Function<InputKind<?>, KindReadings> shared = byKind(kind -> new KindReadings(reader, scope));
    return () -> new JobInputs(this, shared);
  }

  /** The same inputs, taking from a memory each kind that has not changed since it was read. */
  public JobInputs remembering(InputMemory memory) {
    Object conf = FileStamps.of(conf());
    return new JobInputs(this, byKind(kind -> memory.of(kind, List.of(conf, stamp(kind)), reader)));
  }

  /** The same inputs, for work beside a run. What it asks for is not listed as the run's. */
  public JobInputs aside() {
    return new JobInputs(this, readings);
  }

  /** Equals an earlier one only if no input has changed since. */
  public Object stamp() {
    return List.of(
        FileStamps.of(conf()),
        sources.unread(),
        InputKind.ALL.stream().map(this::ownStamp).toList());
  }

  /** Events are applied as prices are read, and resources are kept with the charged margins. */
  private Object stamp(InputKind<?> kind) {
    Object other =
        kind.equals(InputKind.PRICES)
            ? ownStamp(InputKind.EVENTS)
            : kind.equals(InputKind.CHARGED_MARGINS) ? ownStamp(InputKind.RESOURCES) : List.of();
    return List.of(options, ownStamp(kind), other);
  }

  /** A query may give other rows each time it is run, unless its rows are at hand or cached. */
  private Object ownStamp(InputKind<?> kind) {
    return List.of(
        FileStamps.of(sources, kind, hadoopSettings),
        framesOf(kind).stream()
            .map(frame -> frame.isLocal() || frame.storageLevel().isValid() ? frame : new Object())
            .toList());
  }

  /** Where a large input is kept. */
  SparkScope scopeOf(InputKind<?> kind, SparkScope ofTheRun) {
    return Objects.requireNonNullElse(readings.apply(kind).scope, ofTheRun);
  }

  /** What reading a kind gives, with its faults and findings. Only the first call reads. */
  <T> T once(InputKind<?> kind, Class<T> type, Diagnosis diagnosis, Function<Diagnosis, T> read) {
    asked.add(kind);
    KindReadings.Reading reading = readings.apply(kind).once(type, read);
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
    readings.apply(kind).rowCounts.putAll(counts.byFile());
  }

  PriceSources priceSources() {
    return readings.apply(InputKind.PRICES).reader.priceSources();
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
            reader.unusedColumns().stream()
                .filter(
                    unused ->
                        asked.stream()
                            .allMatch(
                                kind ->
                                    readings.apply(kind).reader.unusedColumns().contains(unused))))
        .toList();
  }

  /** What they are read under. */
  public Conf conf() {
    return sources.conf();
  }

  public List<Used> used() {
    List<Used> used = new ArrayList<>();
    for (InputKind<?> kind : asked) {
      KindReadings read = readings.apply(kind);
      read.opened()
          .forEach(
              file -> used.add(new Used(kind, file, read.rowCounts.getOrDefault(file.name(), 0L))));
    }
    return used;
  }

  /** Whether any file that was read was made by generate. */
  public boolean isSynthetic() {
    return used().stream().anyMatch(used -> used.file().isSynthetic());
  }

  /**
   * Opens a kind's files before they are asked for. Another thread may read another kind meanwhile.
   */
  void openAhead(InputKind<?> kind) {
    readings.apply(kind).open(kind);
  }

  private <R> List<CountedPart<R>> open(InputKind<R> kind, Diagnosis diagnosis) {
    KindReadings.Opening<R> opening = readings.apply(kind).open(kind);
    diagnosis.addAll(opening.diagnosis());
    return opening.files().stream()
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
