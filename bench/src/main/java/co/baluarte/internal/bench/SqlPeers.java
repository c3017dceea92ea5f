package co.baluarte.internal.bench;

import co.baluarte.internal.cli.sample.FileFormat;
import co.baluarte.internal.cli.sample.RowFile;
import co.baluarte.internal.cli.sample.RowFile.Cell;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.stress.AccountRisk;
import co.baluarte.internal.store.table.ColumnType;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;

/** The linear part of the work as one query, for Spark SQL and for DuckDB. */
final class SqlPeers {
  static final int SPARK_SCENARIOS = 40;
  static final int DUCKDB_SCENARIOS = 100;

  /** The peers' scenarios start at the crash, so that there are losses to compare. */
  static final int FIRST_SCENARIO = BenchBook.SCENARIOS / 2;

  private record Move(int underlying, int scenario, double move) {}

  private interface Query {
    double[][] run(int scenarios) throws Exception;
  }

  private final Map<String, Path> tables;

  SqlPeers(BenchBook book, List<AccountRisk> margins, Path folder) throws IOException {
    RowFile.write(
        folder,
        "contracts",
        FileFormat.PARQUET,
        List.of(
            new Cell<BenchBook.Listed>(
                "instrument", ColumnType.STRING, future -> future.terms().instrument()),
            new Cell<>("underlying", ColumnType.INT, BenchBook.Listed::underlying),
            new Cell<>("unit_pesos", ColumnType.DOUBLE, BenchBook.Listed::unitPesos)),
        book.futures);
    RowFile.write(
        folder,
        "margins",
        FileFormat.PARQUET,
        List.of(
            new Cell<AccountRisk>("member", ColumnType.STRING, AccountRisk::member),
            new Cell<>("account", ColumnType.STRING, AccountRisk::account),
            new Cell<>("id", ColumnType.INT, row -> BenchBook.accountNumber(row.account())),
            new Cell<>("member_id", ColumnType.INT, row -> BenchBook.memberNumber(row.member())),
            new Cell<>("house", ColumnType.BOOLEAN, row -> row.accountType() == AccountType.HOUSE),
            new Cell<>("margin", ColumnType.BIGINT, AccountRisk::margin)),
        margins);
    RowFile.write(
        folder,
        "moves",
        FileFormat.PARQUET,
        List.of(
            new Cell<Move>("underlying", ColumnType.INT, Move::underlying),
            new Cell<>("scenario", ColumnType.INT, Move::scenario),
            new Cell<>("move", ColumnType.DOUBLE, Move::move)),
        IntStream.range(0, book.moves.size() * BenchBook.SCENARIOS)
            .mapToObj(
                cell ->
                    new Move(
                        cell / BenchBook.SCENARIOS,
                        cell % BenchBook.SCENARIOS,
                        book.moves.get(cell / BenchBook.SCENARIOS)[cell % BenchBook.SCENARIOS]))
            .toList());
    tables =
        Map.of(
            "positions",
            book.folder.resolve("positions.parquet"),
            "contracts",
            folder.resolve("contracts.parquet"),
            "margins",
            folder.resolve("margins.parquet"),
            "moves",
            folder.resolve("moves.parquet"));
  }

  Timed<double[][]> sparkSql(SparkSession shared) throws Exception {
    SparkSession spark = shared.newSession();
    spark.conf().set("spark.sql.autoBroadcastJoinThreshold", "64m");
    tables.forEach(
        (name, file) -> spark.read().parquet(file.toString()).createOrReplaceTempView(name));
    return scaled(
        SPARK_SCENARIOS,
        scenarios -> {
          double[][] totals = new double[BenchBook.MEMBERS][scenarios];
          spark
              .sql(query(scenarios).replace("ROUND", "rint"))
              .collectAsList()
              .forEach(row -> totals[row.getInt(0)][row.getInt(1)] = row.getDouble(2));
          return totals;
        });
  }

  Timed<double[][]> duckDb() throws Exception {
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement()) {
      statement.execute("set autoinstall_known_extensions = false");
      for (Map.Entry<String, Path> table : tables.entrySet()) {
        statement.execute(
            "create view "
                + table.getKey()
                + " as select * from read_parquet('"
                + table.getValue().toString().replace("'", "''")
                + "')");
      }
      return scaled(
          DUCKDB_SCENARIOS,
          scenarios -> {
            double[][] totals = new double[BenchBook.MEMBERS][scenarios];
            try (ResultSet rows = statement.executeQuery(query(scenarios))) {
              while (rows.next()) {
                totals[rows.getInt(1)][rows.getInt(2)] = rows.getDouble(3);
              }
            }
            return totals;
          });
    }
  }

  /** Positions are netted by underlying first, and the large grouping is on two integers. */
  private static String query(int scenarios) {
    return """
    with exposure as (
      select p.member, p.account, c.underlying, sum(p.quantity * c.unit_pesos) as pesos
      from positions p join contracts c on p.instrument = c.instrument
      group by p.member, p.account, c.underlying),
          keyed as (
        select m.id, e.underlying, e.pesos
        from exposure e join margins m on e.member = m.member and e.account = m.account),
      costs as (
        select k.id, s.scenario, -sum(k.pesos * s.move) as cost
        from keyed k join moves s on k.underlying = s.underlying
        where s.scenario between FIRST and LAST
        group by k.id, s.scenario)
      select member_id, scenario - FIRST,
             greatest(0, sum(case when house then ROUND(cost) - margin else greatest(ROUND(cost) - margin, 0) end))
      from costs c join margins m on c.id = m.id group by member_id, scenario
    """
        .replace("FIRST", Integer.toString(FIRST_SCENARIO))
        .replace("LAST", Integer.toString(FIRST_SCENARIO + scenarios - 1));
  }

  /**
   * Only the time that grows with the scenarios is scaled: that of reading and netting counts once.
   */
  private static Timed<double[][]> scaled(int scenarios, Query query) throws Exception {
    double fixed = Timed.of(2, 3, () -> query.run(1)).seconds();
    Timed<double[][]> some = Timed.of(0, 3, () -> query.run(scenarios));
    return new Timed<>(
        fixed + (some.seconds() - fixed) * (BenchBook.SCENARIOS - 1) / (scenarios - 1),
        some.answer());
  }
}
