package co.baluarte.internal.store.table;

import co.baluarte.internal.method.finding.Refusal;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkThrowable;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import scala.Function1;
import scala.runtime.BoxedUnit;

/**
 * Writes through delta-spark, for a table with deletion vectors, column mapping, a change feed,
 * constraints or any other feature.
 *
 * <p>delta-spark is called by name alone, as under spark-submit it is the cluster's own.
 *
 * @param base the version that the change is made for
 * @param turn in {@code runs}, a number that only one writer may use; else -1
 */
public record SparkEditor(DeltaLog log, long base, Supplier<JavaSparkContext> spark, long turn)
    implements TableEditor {
  private static final String EXTENSION = "io.delta.sql.DeltaSparkSessionExtension";
  private static final String CATALOG = "org.apache.spark.sql.delta.catalog.DeltaCatalog";
  private static final Pattern CONFLICT =
      Pattern.compile("DELTA_(CONCURRENT_.*|METADATA_CHANGED|PROTOCOL_CHANGED).*");

  @Override
  public long replace(
      Stamp stamp, Collection<Partitions> partitions, List<DataFile> replaced, List<DataFile> added)
      throws IOException {
    long version =
        commit(
            stamp,
            session -> {
              Dataset<Row> rows = TableFrames.read(session, log.store(), log.table(), added);
              // A table may allow nothing but appends.
              DataFrameWriter<Row> writer =
                  replaced.isEmpty()
                      ? rows.write().mode(SaveMode.Append)
                      : overwriting(rows, partitions);
              if (turn >= 0) {
                writer.option("txnAppId", "baluarte").option("txnVersion", turn);
                // delta-spark's file names do not say whose row they hold, so every command opens
                // them all.
                session.conf().set("spark.databricks.delta.autoCompact.enabled", true);
              }
              writer.format("delta").save(log.folder());
            });
    if (version == base && !added.isEmpty()) {
      throw new LostRace(null);
    }
    for (DataFile copied : added) {
      log.store().delete(log.table().name() + "/" + copied.path());
    }
    return version;
  }

  @Override
  public void restore(
      Stamp stamp, Collection<Partitions> partitions, long version, List<DataFile> earlier) {
    commit(
        stamp,
        session -> {
          Dataset<Row> now = session.read().format("delta").load(log.folder());
          Dataset<Row> rows = now.limit(0);
          if (!earlier.isEmpty()) {
            List<Partitions> held =
                earlier.stream()
                    .map(file -> Partitions.of(file.partitionValues()))
                    .distinct()
                    .toList();
            Dataset<Row> then =
                session.read().format("delta").option("versionAsOf", version).load(log.folder());
            // Columns dropped since then stay dropped.
            String[] dropped =
                Arrays.stream(then.columns())
                    .filter(column -> !List.of(now.columns()).contains(column))
                    .toArray(String[]::new);
            rows = then.where(predicate(held)).drop(dropped);
          }
          overwriting(rows, partitions).format("delta").save(log.folder());
        });
  }

  /** The property comes last, so that a kill in between leaves the step to be done again. */
  @Override
  public void addColumns(Stamp stamp, List<Field> columns, int format) {
    String added =
        columns.stream()
            .map(
                field ->
                    "`"
                        + field.name()
                        + "` "
                        + field.type()
                        + " COMMENT "
                        + literal(field.comment()))
            .collect(Collectors.joining(", "));
    if (!columns.isEmpty()) {
      sql(stamp, "ALTER TABLE " + name() + " ADD COLUMNS (" + added + ")");
    }
    sql(
        stamp,
        "ALTER TABLE "
            + name()
            + " SET TBLPROPERTIES ("
            + literal(TableLayout.FORMAT_PROPERTY)
            + " = '"
            + format
            + "')");
  }

  /** Gives the whole table, with its columns and properties, an earlier version's state. */
  public void restoreWhole(Stamp stamp, long version) {
    sql(stamp, "RESTORE TABLE " + name() + " TO VERSION AS OF " + version);
  }

  /** Deletes the rows that some runs wrote in some partitions. */
  public void delete(Stamp stamp, Map<String, List<Partitions>> byRun) {
    String rows =
        byRun.entrySet().stream()
            .map(
                run ->
                    "("
                        + StoreTable.RUN_ID
                        + " = "
                        + literal(run.getKey())
                        + " AND ("
                        + predicate(run.getValue())
                        + "))")
            .collect(Collectors.joining(" OR "));
    sql(stamp, "DELETE FROM " + name() + " WHERE " + rows);
  }

  /** Brings back the rows that deletion vectors hide in one partition, whose files these are. */
  public void undelete(Stamp stamp, List<DataFile> files) {
    List<DataFile> whole =
        files.stream()
            .map(
                file ->
                    new DataFile(
                        file.path(), file.partitionValues(), file.bytes(), file.rows(), null))
            .toList();
    commit(
        stamp,
        session ->
            overwriting(
                    TableFrames.read(session, log.store(), log.table(), whole),
                    List.of(Partitions.of(files.get(0).partitionValues())))
                .format("delta")
                .save(log.folder()));
  }

  private void sql(Stamp stamp, String statement) {
    commit(stamp, session -> session.sql(statement));
  }

  private long commit(Stamp stamp, Consumer<SparkSession> work) {
    SparkSession session = session(stamp);
    scala.Option<SparkSession> active = SparkSession.getActiveSession();
    try {
      SparkSession.setActiveSession(session);
      work.accept(session);
    } catch (Exception e) {
      // Scala throws checked exceptions that Java cannot name in a catch.
      ExceptionUtils.getThrowableList(e).forEach(this::explain);
      throw e;
    } finally {
      SparkSession.clearActiveSession();
      if (active.isDefined()) {
        SparkSession.setActiveSession(active.get());
      }
    }
    log.forceAfter(base);
    return versionMade(stamp);
  }

  private void explain(Throwable cause) {
    String condition =
        cause instanceof SparkThrowable error ? String.valueOf(error.getCondition()) : "";
    if (CONFLICT.matcher(condition).matches()) {
      throw new LostRace(cause);
    }
    if (condition.startsWith("DELTA_")) {
      throw new TableRefusedChange(
              log.table().name(),
              String.valueOf(cause.getMessage()).replaceAll("\\s+", " ").strip())
          .exception();
    }
  }

  /**
   * delta-spark commits on top of others if it sees no conflict, and the version would then hold
   * their rows too.
   */
  private long versionMade(Stamp stamp) {
    long made = base;
    boolean overtaken = false;
    for (long version : log.versions().tailSet(base, false)) {
      Commit commit = log.commit(version).orElseThrow();
      boolean ours = commit.stamp() != null && commit.stamp().runId().equals(stamp.runId());
      if (!commit.isUpkeep() && ours && overtaken && turn < 0) {
        throw new LostRace(null);
      }
      overtaken |= !commit.isUpkeep() && !ours;
      made = ours && !commit.isUpkeep() ? version : made;
    }
    return made;
  }

  /** A session of its own, so that nobody's settings are changed. */
  private SparkSession session(Stamp stamp) {
    SparkContext context = spark.get().sc();
    SparkSession.Builder builder = SparkSession.builder().sparkContext(context);
    if (!context.getConf().get("spark.sql.extensions", "").contains(EXTENSION)) {
      builder.withExtensions(extension());
    }
    // The first session to be made becomes the default, and that must not be this one.
    SparkSession.builder().sparkContext(context).getOrCreate();
    SparkSession session = builder.create();
    log.store()
        .settings()
        .forEach((key, value) -> session.sessionState().conf().setConfString(key, value));
    session.conf().set("spark.sql.catalog.spark_catalog", CATALOG);
    session.conf().set("spark.databricks.delta.commitInfo.userMetadata", stamp.text());
    session
        .conf()
        .set(
            "spark.databricks.delta.snapshotPartitions",
            Math.min(50, context.defaultParallelism()));
    return session;
  }

  private Function1<SparkSessionExtensions, BoxedUnit> extension() {
    try {
      @SuppressWarnings("unchecked") // What Spark asks of every extension.
      Function1<SparkSessionExtensions, BoxedUnit> extension =
          (Function1<SparkSessionExtensions, BoxedUnit>)
              Class.forName(EXTENSION).asSubclass(Function1.class).getConstructor().newInstance();
      return extension;
    } catch (ReflectiveOperationException e) {
      throw new NoDeltaSpark(log.table().name()).exception();
    }
  }

  private DataFrameWriter<Row> overwriting(Dataset<Row> rows, Collection<Partitions> partitions) {
    // A session's own mode may be dynamic, which spares a partition that gets no new row.
    DataFrameWriter<Row> writer =
        rows.write().mode(SaveMode.Overwrite).option("partitionOverwriteMode", "static");
    return partitions.contains(Partitions.ALL)
        ? writer
        : writer.option("replaceWhere", predicate(partitions));
  }

  private String predicate(Collection<Partitions> partitions) {
    if (partitions.contains(Partitions.ALL)) {
      return "true";
    }
    List<String> columns = log.table().partitions();
    return partitions.stream()
        .map(
            slice -> {
              // delta-spark cannot resolve BETWEEN in replaceWhere.
              String date = "`" + columns.get(0) + "`";
              StringBuilder test =
                  new StringBuilder(
                      "("
                          + date
                          + " >= DATE'"
                          + slice.from()
                          + "' AND "
                          + date
                          + " <= DATE'"
                          + slice.to()
                          + "'");
              for (int label = 0; label < slice.labels().size(); label++) {
                test.append(
                    " AND `"
                        + columns.get(label + 1)
                        + "` = "
                        + literal(slice.labels().get(label)));
              }
              return test + ")";
            })
        .collect(Collectors.joining(" OR "));
  }

  private String name() {
    return "delta.`" + log.folder().replace("`", "``") + "`";
  }

  private static String literal(String text) {
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
  }

  record TableRefusedChange(String table, String reason) implements Refusal {}

  record NoDeltaSpark(String table) implements Refusal {}
}
