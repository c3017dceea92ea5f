package co.baluarte.internal.bench;

import co.baluarte.internal.cli.sample.FileFormat;
import co.baluarte.spark.Baluarte;
import co.baluarte.spark.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The whole {@code stress} command against {@code peer.py}, on the same files, in both orders of
 * rows.
 */
final class PeerComparison {
  private static final String EDITION = "conf/rulebook/equities/2023-02-09";
  private static final int MEMBERS = 30;

  /** From this many accounts on, the manual advises these options. */
  private static final int LARGE = 1_000_000;

  private static final String FOR_LARGE_BOOKS = "-Xmx4g -XX:TieredStopAtLevel=4";

  private record Finished(Path store, long peakBytes) {}

  private PeerComparison() {}

  static List<Ratio> large(Engine engine, Path folder) throws Exception {
    return bothOrders(
        engine, folder, 2_000_000, FileFormat.PARQUET, "20 million positions from Parquet");
  }

  static List<Ratio> small(Engine engine, Path folder) throws Exception {
    return bothOrders(engine, folder, 200_000, FileFormat.CSV, "2 million positions from CSV");
  }

  private static List<Ratio> bothOrders(
      Engine engine, Path folder, int accounts, FileFormat format, String what) throws Exception {
    Processes.execute(
        "./baluarte",
        "stress",
        "--data=data",
        "--store=" + Files.createTempDirectory(folder, "warm"));
    Processes.awaitClassArchive();
    List<Ratio> ratios = new ArrayList<>();
    for (boolean shuffled : List.of(true, false)) {
      Path data =
          new ShareBook(accounts, MEMBERS, format, shuffled).write(folder, engine.calendar, 1);
      List<Timed<Finished>> times =
          Timed.inTurn(
              3,
              List.of(
                  () ->
                      run(
                          folder,
                          "env",
                          "BALUARTE_JAVA_OPTS=" + (accounts < LARGE ? "" : FOR_LARGE_BOOKS),
                          "./baluarte",
                          "stress",
                          "--data=" + data,
                          "--store"),
                  () ->
                      run(
                          folder,
                          Processes.PYTHON,
                          "bench/peer.py",
                          format.name().toLowerCase(Locale.ROOT),
                          data.toString(),
                          EDITION)));
      requireAgreement(
          engine.spark, times.get(0).answer().store(), times.get(1).answer().store(), accounts);
      ratios.add(
          new Ratio(
              "`stress`, "
                  + what
                  + (shuffled ? ", in no order" : ", account by account")
                  + peak(times.get(0)),
              times.get(0).seconds(),
              "Polars and NumPy" + peak(times.get(1)),
              times.get(1).seconds(),
              false));
    }
    return ratios;
  }

  private static String peak(Timed<Finished> run) {
    return String.format(Locale.ROOT, " (%.1f GB)", (double) run.answer().peakBytes() / 1e9);
  }

  /** The command gets a new store as its last word. */
  private static Finished run(Path folder, String... command)
      throws IOException, InterruptedException {
    Path store = Files.createTempDirectory(folder, "store");
    return new Finished(store, Processes.peakBytes(ArrayUtils.add(command, store.toString())));
  }

  /**
   * An account's figures may round a tie either way. The peer does not round each account's cost,
   * so a member's sum may differ by half a peso for each.
   */
  private static void requireAgreement(SparkSession spark, Path ours, Path theirs, int accounts) {
    Results stored = Baluarte.readStore(spark, ours.toString());
    Function<String, Dataset<Row>> peer =
        table -> spark.read().parquet(theirs.resolve(table).toString());
    for (String figure : List.of("margin", "offset_credit", "uncovered_loss")) {
      requireClose(
          stored.table("account_risk"), peer.apply("account_risk"), figure, 2, "member", "account");
    }
    requireClose(
        stored.table("member_stress"),
        peer.apply("member_stress"),
        "uncovered_loss",
        accounts / MEMBERS / 2,
        "member",
        "scenario_set",
        "scenario");
    requireClose(
        stored.table("cover"),
        peer.apply("cover"),
        "cover2",
        accounts / MEMBERS,
        "scenario_set",
        "scenario");
  }

  private static void requireClose(
      Dataset<Row> ours, Dataset<Row> theirs, String figure, long pesos, String... key) {
    Row found =
        ours.withColumnRenamed(figure, "ours")
            .join(theirs.withColumnRenamed(figure, "theirs"), key, "full")
            .selectExpr(
                "count_if(ours is null or theirs is null)", "max(abs(ours - theirs))", "max(ours)")
            .first();
    System.err.println(
        "The largest gap in "
            + figure
            + " is "
            + found.get(1)
            + " pesos, in figures of up to "
            + found.get(2));
    if (found.getLong(0) > 0 || found.getLong(1) > pesos || found.getLong(2) == 0) {
      throw new IllegalStateException("The peer answers otherwise for " + figure + ": " + found);
    }
  }
}
