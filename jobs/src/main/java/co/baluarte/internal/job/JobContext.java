package co.baluarte.internal.job;

import co.baluarte.internal.load.JobInputs;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.rulebook.EditionId;
import co.baluarte.internal.spark.JavaSerialized;
import co.baluarte.internal.spark.SizedValue;
import co.baluarte.internal.store.Partitions;
import co.baluarte.internal.store.Run;
import co.baluarte.internal.store.StoredFinding;
import co.baluarte.internal.store.TableOutput;
import co.baluarte.internal.store.Tables;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/** What one run of a job works with, and what it gathers on the way. */
public final class JobContext implements AutoCloseable {
  private final Supplier<JavaSparkContext> spark;
  private final JobInputs inputs;
  private final Rules rules;
  private final Consumer<String> progress;
  private final Diagnosis general = new Diagnosis();
  private final NavigableMap<LocalDate, Diagnosis> byDate = new TreeMap<>();
  private final NavigableSet<EditionId> editions = new TreeSet<>();
  private final List<Runnable> releases = new ArrayList<>();
  private boolean restsOnSynthetic;

  /** Spark is asked for only when a job has positions or prices to read. */
  public JobContext(
      Supplier<JavaSparkContext> spark, JobInputs inputs, Rules rules, Consumer<String> progress) {
    this.spark = spark;
    this.inputs = inputs;
    this.rules = rules;
    this.progress = progress;
  }

  public JavaSparkContext spark() {
    return spark.get();
  }

  public JobInputs inputs() {
    return inputs;
  }

  public Rules rules() {
    return rules;
  }

  public void step(String what) {
    progress.accept(what);
  }

  /** For what concerns the whole run. */
  public Diagnosis diagnosis() {
    return general;
  }

  /** For what concerns one of the run's dates. */
  public Diagnosis diagnosis(LocalDate date) {
    return byDate.computeIfAbsent(date, key -> new Diagnosis());
  }

  public boolean hasProblems() {
    return general.hasProblems() || byDate.values().stream().anyMatch(Diagnosis::hasProblems);
  }

  public void refuseIfProblems() {
    everything().refuseIfProblems();
  }

  /**
   * Each finding once, the most important first. One repeated on many days counts at its largest.
   */
  public List<Finding> findings() {
    Set<List<String>> seen = new HashSet<>();
    return everything().findings().stream()
        .filter(finding -> seen.add(List.of(finding.code(), finding.subject())))
        .toList();
  }

  public NavigableSet<EditionId> editions() {
    return Collections.unmodifiableNavigableSet(editions);
  }

  /** Whether the inputs, or the stored results that the run builds on, were made by generate. */
  public boolean isSynthetic() {
    return restsOnSynthetic || inputs.isSynthetic();
  }

  /** Notes a stored run whose results this one builds on. */
  void buildOn(Run run) {
    restsOnSynthetic |= run.synthetic();
  }

  public void use(Collection<EditionId> used) {
    editions.addAll(used);
  }

  /** The findings table for a run that wrote these dates. */
  TableOutput<StoredFinding> findingsTable(
      String command, List<LocalDate> dates, LocalDate from, LocalDate to) {
    if (isSynthetic()) {
      general.add(
          Finding.note(
              "synthetic_data",
              "inputs",
              "The inputs are synthetic. No figure describes a real member or market.",
              "Los datos son sintéticos. Ninguna cifra describe a un miembro ni a un mercado"
                  + " real."));
    }
    List<StoredFinding> rows = new ArrayList<>();
    for (LocalDate date : dates) {
      Diagnosis ofDate = new Diagnosis();
      ofDate.addAll(general);
      ofDate.addAll(diagnosis(date));
      ofDate.findings().forEach(finding -> rows.add(StoredFinding.of(date, command, finding)));
    }
    return TableOutput.of(Tables.FINDINGS, Partitions.between(from, to, command), rows);
  }

  /**
   * Files every finding under one date, for a run that works on many days and writes one result.
   */
  TableOutput<StoredFinding> findingsTable(String command, LocalDate date) {
    List<Finding> distinct = findings();

    byDate.clear();
    distinct.forEach(diagnosis(date)::add);
    return findingsTable(command, List.of(date), date, date);
  }

  /** Keeps an RDD until the run ends. */
  public <T> JavaRDD<T> keep(JavaRDD<T> rdd) {
    JavaRDD<JavaSerialized<T>> kept =
        rdd.map(JavaSerialized::new).persist(StorageLevel.MEMORY_AND_DISK());
    releases.add(() -> kept.unpersist(false));
    return kept.map(JavaSerialized::content);
  }

  /** The same, for large values whose size in bytes is cheap to tell. */
  public <T> JavaRDD<T> keep(
      JavaRDD<T> rdd, org.apache.spark.api.java.function.Function<T, Long> bytes) {
    JavaRDD<SizedValue<T>> kept =
        rdd.map(value -> new SizedValue<>(value, bytes.call(value)))
            .persist(StorageLevel.MEMORY_AND_DISK());
    releases.add(() -> kept.unpersist(false));
    return kept.map(SizedValue::content);
  }

  public <T> Broadcast<T> broadcast(T value) {
    Broadcast<T> broadcast = JavaSerialized.broadcast(spark(), value);
    releases.add(() -> broadcast.unpersist(false));
    return broadcast;
  }

  private Diagnosis everything() {
    Diagnosis all = new Diagnosis();
    all.addAll(general);
    byDate.values().forEach(all::addAll);
    return all;
  }

  @Override
  public void close() {
    releases.forEach(Runnable::run);
  }
}
