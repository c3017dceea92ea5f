package co.baluarte.internal.bench;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.cli.sample.FileFormat;
import co.baluarte.internal.cli.sample.InputColumns;
import co.baluarte.internal.cli.sample.RowFile;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PriceRow;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.store.record.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Hedge ratios for 2,000 shares against the index over 120 months, against a window query. */
final class DeltasComparison {
  private static final int PAIRS = 2000;
  private static final int WARM_UPS = 5;
  private static final YearMonth FIRST = YearMonth.of(2014, 1);
  private static final YearMonth LAST = FIRST.plusMonths(119);

  /** Credit 50% x F_X 20% / F_H 10%. */
  private static final double BETA = 1;

  /** Running sums, differenced 252 days apart: far cheaper in Spark than a sliding frame. */
  private static final String QUERY =
      """
      with idx as (
        select date, close as level, close / lag(close) over (order by date) - 1 as x,
               month(lead(date) over (order by date)) <> month(date) as month_end
        from prices where instrument = 'COLCAP'),
      daily as (
        select /*+ broadcast(idx) */ instrument, p.date, month_end, x, close / level as q,
               close / lag(close) over (partition by instrument order by p.date) - 1 as y
        from prices p join idx on p.date = idx.date where instrument <> 'COLCAP'),
      running as (
        select instrument, date, month_end, sum(q) over w as q, sum(x) over w as x, sum(y) over w as y,
               sum(x * x) over w as xx, sum(x * y) over w as xy, sum(y * y) over w as yy
        from daily window w as (partition by instrument order by date rows unbounded preceding)),
      windows as (
        select instrument, date, month_end, q - lag(q, 252) over w as q, x - lag(x, 251) over w as x, y - lag(y, 251) over w as y,
               xx - lag(xx, 251) over w as xx, xy - lag(xy, 251) over w as xy, yy - lag(yy, 251) over w as yy
        from running window w as (partition by instrument order by date))
      select instrument, trunc(add_months(date, 1), 'month') as month, q / 252 as ratio,
             (xy - x * y / 251) / (xx - x * x / 251) as beta,
             (xy - x * y / 251) / sqrt((xx - x * x / 251) * (yy - y * y / 251)) as correlation
      from windows where month_end and date >= date '2013-12-01'
      """;

  private DeltasComparison() {}

  static List<Ratio> run(Engine engine, Path folder) throws Exception {
    Path data = folder.resolve("panel");
    Path rulebook = writeEdition(folder.resolve("rulebook"));
    writePrices(data, engine.calendar);
    engine
        .spark
        .read()
        .parquet(data.resolve("prices.parquet").toString())
        .createOrReplaceTempView("prices");
    // Both sides compute every row and leave it on the executors. The rows are fetched afterwards,
    // to compare.
    List<Callable<Long>> both =
        List.of(
            () -> ratios(engine, data, rulebook, JavaRDD::count),
            () -> engine.spark.sql(QUERY).queryExecution().toRdd().count());
    Timed.inTurn(WARM_UPS, both);
    List<Timed<Long>> times = Timed.inTurn(7, both);
    List<Row> rows = engine.spark.sql(QUERY).collectAsList();

    Map<String, HedgeRatio> byKey =
        ratios(engine, data, rulebook, JavaRDD::collect).stream()
            .collect(Collectors.toMap(ratio -> ratio.leg() + ratio.month(), ratio -> ratio));
    boolean agree =
        rows.size() == byKey.size()
            && rows.stream()
                .allMatch(
                    row -> {
                      HedgeRatio ratio =
                          requireNonNull(byKey.get(row.getString(0) + row.getLocalDate(1)));
                      return near(ratio.ratio(), BETA * row.getDouble(2))
                          && near(ratio.empiricalBeta(), row.getDouble(3))
                          && near(ratio.correlation(), row.getDouble(4));
                    });
    if (!agree) {
      throw new IllegalStateException("The window query and Baluarte disagree on hedge ratios");
    }
    return List.of(
        new Ratio(
            "Hedge ratios, 2,000 pairs, 120 months",
            times.get(0).seconds(),
            "A Spark SQL window query",
            times.get(1).seconds(),
            true));
  }

  private static <T> T ratios(
      Engine engine, Path data, Path rulebook, Function<JavaRDD<HedgeRatio>, T> answer) {
    try (Jobs jobs = engine.jobs(data, List.of(rulebook), LocalDate.of(2010, 1, 1))) {
      return answer.apply(
          jobs.deltas().run(FIRST, LAST, false).output(Tables.HEDGE_RATIOS).rows(engine.context()));
    }
  }

  private static boolean near(@Nullable Double ours, double theirs) {
    return ours != null && Math.abs(ours - theirs) <= 1e-8 * Math.max(1, Math.abs(theirs));
  }

  private static void writePrices(Path data, BusinessCalendar calendar) throws IOException {
    List<LocalDate> days = calendar.between(FIRST.minusMonths(14).atDay(1), LAST.atDay(10));
    SplittableRandom random = new SplittableRandom(3);
    double[] market =
        DoubleStream.generate(() -> 0.01 * random.nextGaussian()).limit(days.size()).toArray();
    try (RowFile<PriceRow> file =
        new RowFile<>(data, "prices", FileFormat.PARQUET, InputColumns.CLOSES.subList(0, 3))) {
      for (int share = -1; share < PAIRS; share++) {
        String name = share < 0 ? Product.INDEX : "S" + share;
        double level = share < 0 ? 1500 : 20_000;
        for (int day = 0; day < days.size(); day++) {
          level *= 1 + market[day] + (share < 0 ? 0 : 0.01 * random.nextGaussian());
          file.accept(
              new PriceRow(
                  days.get(day),
                  name,
                  Math.rint(level),
                  Double.NaN,
                  Double.NaN,
                  Double.NaN,
                  Double.NaN,
                  Origin.NOWHERE));
        }
      }
    }
  }

  private static Path writeEdition(Path rulebook) throws IOException {
    Path edition = Files.createDirectories(rulebook.resolve("equities/2010-01-01"));
    List<String> parameters =
        new ArrayList<>(
            List.of(
                "product,underlying,group,multiplier,scenarios,fluctuation",
                "cash,ICOLCAP,cash:ICOLCAP,1,3,10%"));
    List<String> offsets = new ArrayList<>(List.of("list,priority,leg_a,leg_b,credit,formula"));
    for (int share = 0; share < PAIRS; share++) {
      parameters.add("cash,S" + share + ",cash:S" + share + ",1,3,20%");
      offsets.add("1," + (share + 1) + ",cash:S" + share + ",cash:ICOLCAP,50%,index");
    }
    Files.write(edition.resolve("parameters.csv"), parameters);
    Files.write(edition.resolve("offsets.csv"), offsets);
    return rulebook;
  }
}
