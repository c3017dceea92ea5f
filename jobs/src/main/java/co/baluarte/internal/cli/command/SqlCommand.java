package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.SparkFlags;
import co.baluarte.internal.cli.flag.StoreFlag;
import co.baluarte.internal.cli.print.QueryFormat;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.spark.EarlyStart;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.DataFile;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreTable;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.SparkSession;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.ClassBodyEvaluator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Queries the store. */
@Command(
    name = "sql",
    description =
        "Query the store's tables by name, in Spark SQL. Try \"show tables\" and \"describe"
            + " cover\".")
final class SqlCommand implements Callable<Integer> {
  record QueryRefused(String reason, List<String> tables) implements Refusal {}

  private static final Pattern ABOUT_TABLES =
      Pattern.compile("(?is)\\s*(show\\s+tables|desc(ribe)?\\s+(table\\s+)?\\w+)\\s*");

  /** Over tables so small, planning a query stage by stage takes longer than running it. */
  private static final long SMALL_BYTES = 16 << 20;

  @Spec private CommandSpec spec;
  @Mixin private StoreFlag store;
  @Mixin private SparkFlags spark;

  @Parameters(paramLabel = "QUERY", description = "One query, in quotes.")
  private String query = "";

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "table (default), csv, json, or excel for a CSV that is safe to open in a spreadsheet.")
  private QueryFormat format = QueryFormat.TABLE;

  @Override
  public Integer call() throws Exception {
    CompletableFuture<Store> opening = EarlyStart.of(() -> store.open(spark, Terminal.of(spec)));
    SparkSession session = spark.session();
    EarlyStart.begin(SqlCommand::startCompiler);
    return session.withActive(() -> answer(query.replaceFirst(";\\s*$", ""), session, opening));
  }

  private int answer(String text, SparkSession session, CompletableFuture<Store> opening) {
    try {
      // Parsing as a query refuses any statement that could write.
      if (!ABOUT_TABLES.matcher(text).matches()) {
        session.sessionState().sqlParser().parseQuery(text);
      }
      Store completed = opening.join();
      String words = text.toLowerCase(Locale.ROOT);
      long bytes = 0;
      for (StoreTable<?> table : Tables.ALL) {
        if (words.strip().startsWith("show")
            || Pattern.compile("\\b" + table.name() + "\\b").matcher(words).find()) {
          completed.frame(session, table).createOrReplaceTempView(table.name());
          bytes += completed.files(table, Partitions.ALL).stream().mapToLong(DataFile::bytes).sum();
        }
      }
      if (bytes < SMALL_BYTES) {
        spark.setUnlessGiven(session, "spark.sql.adaptive.enabled", "false");
        spark.setUnlessGiven(session, "spark.sql.shuffle.partitions", "1");
      }
      format.print(session.sql(text), spec.commandLine().getOut());
      return 0;
    } catch (Exception e) {
      SparkThrowable mistake =
          ExceptionUtils.getThrowableList(e).stream()
              .filter(SparkThrowable.class::isInstance)
              .map(SparkThrowable.class::cast)
              .filter(SqlCommand::isInQuery)
              .findFirst()
              .orElseThrow(() -> ExceptionUtils.<RuntimeException>asRuntimeException(e));
      String reason =
          String.valueOf(((Throwable) mistake).getMessage()).strip().lines().findFirst().orElse("");
      List<String> tables = Tables.ALL.stream().map(StoreTable::name).sorted().toList();
      throw new QueryRefused(reason.replaceFirst(" ?SQLSTATE:.*", ""), tables).exception();
    }
  }

  /** Spark compiles each query with Janino, whose signed jar no class archive can hold. */
  private static void startCompiler() {
    try {
      new ClassBodyEvaluator().cook("public long next(long row) { return row < 0 ? 0 : row + 1; }");
    } catch (CompileException e) {
      throw new IllegalStateException(e);
    }
  }

  /** SQL states 42 (syntax and names), 22 (data), 21 and 0A are faults of the query. */
  private static boolean isInQuery(SparkThrowable failure) {
    return failure instanceof org.apache.spark.sql.AnalysisException
        || String.valueOf(failure.getSqlState()).matches("(42|22|21|0A)...");
  }
}
