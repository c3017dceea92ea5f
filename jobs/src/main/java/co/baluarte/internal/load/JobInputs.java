package co.baluarte.internal.load;

import co.baluarte.internal.input.InputFile;
import co.baluarte.internal.input.InputReader;
import co.baluarte.internal.input.InputSources;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.file.Location;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Doubt;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.market.PriceSources;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.spark.CountedPart;
import co.baluarte.internal.spark.JavaSerialized;
import co.baluarte.internal.spark.RowCounts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  private record Named(InputKind<?> kind, String file) {}

  /** A file that was read, with its rows. */
  public record Used(InputKind<?> kind, InputFile<?> file, long rows) {}

  private final InputSources sources;
  private final InputReader reader;
  private final Map<InputKind<?>, List<Dataset<Row>>> frames;
  private final List<Trade> trades = new ArrayList<>();
  private final Map<Named, InputFile<?>> opened = new LinkedHashMap<>();
  private final Map<Named, Long> rowCounts = new HashMap<>();

  /** A kind's DataFrames are read as well as its files. */
  public JobInputs(
      InputSources sources,
      ReadOptions options,
      Map<String, String> hadoopSettings,
      Map<InputKind<?>, List<Dataset<Row>>> frames) {
    this.sources = sources;
    this.reader = new InputReader(sources, options, hadoopSettings);
    this.frames = frames;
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
    List<R> rows = new ArrayList<>();
    RowCounts counts = new RowCounts();
    open(kind, diagnosis).forEach(part -> part.read(rows::add, diagnosis, counts));
    count(kind, counts);
    frameInputs(kind, diagnosis).forEach(frame -> frame.readHere(rows::add, diagnosis));
    return rows;
  }

  /** A large input, as parts for tasks to read. */
  <R> JavaRDD<CountedPart<R>> parts(
      InputKind<R> kind, JavaSparkContext spark, Diagnosis diagnosis) {
    List<CountedPart<R>> parts = open(kind, diagnosis);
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
    counts.byFile().forEach((file, rows) -> rowCounts.put(new Named(kind, file), rows));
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
    List<Used> used = new ArrayList<>();
    opened.forEach(
        (named, file) -> used.add(new Used(named.kind(), file, rowCounts.getOrDefault(named, 0L))));
    return used;
  }

  /** Whether any file that was read was made by generate. */
  public boolean isSynthetic() {
    return opened.values().stream().anyMatch(InputFile::isSynthetic);
  }

  private <R> List<CountedPart<R>> open(InputKind<R> kind, Diagnosis diagnosis) {
    List<InputFile<R>> files = reader.open(kind, diagnosis);
    files.forEach(file -> opened.put(new Named(kind, file.name()), file));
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
