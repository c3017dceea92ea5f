package co.baluarte.internal.bench;

import co.baluarte.spark.Baluarte;
import co.baluarte.spark.Results;
import co.baluarte.spark.TradeLeg;
import co.baluarte.spark.TriedTrades;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * Prints the seconds of 1,000 trades after a JVM's first stress, and then those of one further
 * trade. It stops unless some of them equal whole runs. Its arguments are those of {@link
 * RerunTimer}.
 */
public final class TradeTimer {
  private static final int TRADES = 1000;
  private static final int CHECKED = 8;
  private static final int FURTHER = 21;

  private TradeTimer() {}

  public static void main(String[] words) throws Exception {
    LocalDate day = BenchBook.DATE;
    Baluarte book = RerunTimer.book(words);
    List<Row> accounts =
        book.stress(day)
            .table("account_risk")
            .select("member", "account")
            .distinct()
            .orderBy(functions.hash(functions.col("member"), functions.col("account")))
            .takeAsList(TRADES);
    List<Row> instruments =
        book.shocks(day, "rulebook")
            .table("shocks")
            .where("market is null or market = 'cash'")
            .select("instrument")
            .distinct()
            .orderBy("instrument")
            .collectAsList();
    SplittableRandom random = new SplittableRandom(1);
    TradeLeg[] trades = new TradeLeg[TRADES];
    Arrays.setAll(
        trades,
        at ->
            TradeLeg.of(
                accounts.get(at % accounts.size()).getString(0),
                accounts.get(at % accounts.size()).getString(1),
                instruments.get(random.nextInt(instruments.size())).getString(0),
                (random.nextBoolean() ? 1 : -1) * Math.pow(10, 1 + random.nextInt(5))));

    Timed<TriedTrades> all = Timed.of(0, 1, () -> book.tryTrades(day, trades));

    // In a new book, each further trade names an account that has yet to be fetched.
    Baluarte fresh = RerunTimer.book(words);
    Iterator<TradeLeg> next = Arrays.asList(trades).iterator();
    Timed<TriedTrades> one = Timed.of(1, FURTHER, () -> fresh.tryTrades(day, next.next()));

    List<TriedTrades.Effect> effects = all.answer().effects();
    IntStream.range(0, TRADES)
        .boxed()
        .sorted(
            Comparator.comparingLong(
                at -> -Math.abs(effects.get(at).cover2After() - effects.get(at).cover2Before())))
        .limit(CHECKED)
        .forEach(at -> requireAsWholeRun(book, trades[at], effects.get(at)));
    System.out.println(all.seconds() + " " + one.seconds());
    System.exit(0);
  }

  private static void requireAsWholeRun(Baluarte book, TradeLeg trade, TriedTrades.Effect effect) {
    Results whole =
        book.withTrade(trade.member(), trade.account(), trade.instrument(), trade.quantity())
            .stress(BenchBook.DATE);
    Column segment = functions.col("segment").equalTo(effect.segment());
    long cover2 =
        whole.table("worst_cover").where(segment).selectExpr("max(cover2)").first().getLong(0);
    long margin =
        whole
            .table("account_risk")
            .where(
                segment
                    .and(functions.col("member").equalTo(trade.member()))
                    .and(functions.col("account").equalTo(trade.account())))
            .select("margin")
            .first()
            .getLong(0);
    if (cover2 != effect.cover2After()
        || margin != effect.marginAfter()
        || cover2 == effect.cover2Before()) {
      throw new IllegalStateException(
          trade + " gives " + effect + ", and a whole run " + margin + " and " + cover2);
    }
  }
}
