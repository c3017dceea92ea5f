package co.baluarte.internal.check.doubt;

import co.baluarte.internal.check.quality.CurveAudit;
import co.baluarte.internal.method.market.Curve;
import co.baluarte.internal.method.market.PriceBreak;
import co.baluarte.internal.method.market.PriceBreaks;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.CurveName;
import co.baluarte.internal.method.model.CurvePoint;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.pricing.ContractMoves;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.scenario.Exclusion;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the historical moves that span a halt, look like a split, or look like a misprint: a spike
 * that is soon undone and that the market did not share. Every threshold is an assumption.
 */
public record SuspectMoves(ContractMoves market, int day, int moveDays) {
  /**
   * A misprint is a move of at least 3%, and over {@link #TIMES_USUAL} times the mean of the moves
   * before it.
   */
  private static final double LEAST_SPIKE = 0.03;

  private static final double TIMES_USUAL = 6;
  private static final int USUAL_CLOSES = 20;
  private static final int CLOSES_TO_UNDO = 3;

  /** A misprinted rate is a change of at least 75 basis points. */
  private static final double LEAST_RATE_SPIKE = 0.0075;

  /** The suspect moves of every series and curve that the held contracts move with. */
  public List<SuspectMove> of(List<PricedContract> held) {
    List<PriceHistory> shares =
        held.stream()
            .filter(contract -> contract.product().isOnShare())
            .map(PricedContract::underlying)
            .distinct()
            .map(market.prices()::history)
            .toList();
    Map<String, Product> followed = new LinkedHashMap<>();
    held.forEach(
        contract ->
            market
                .seriesOf(contract)
                .ifPresent(series -> followed.putIfAbsent(series, contract.product())));
    if (!shares.isEmpty()) {
      // A share with no history yet moves with the index.
      followed.putIfAbsent(Product.INDEX, Product.CASH);
    }

    List<SuspectMove> found = new ArrayList<>();
    followed.forEach(
        (series, product) -> found.addAll(inMarketOf(product).ofSeries(series, shares)));
    held.stream()
        .flatMap(contract -> Stream.ofNullable(contract.curve()))
        .map(place -> place.curve().name())
        .distinct()
        .forEach(curve -> found.addAll(of(curve)));
    return found;
  }

  /** The suspect moves of one series or curve, whether or not it is held. */
  public List<SuspectMove> of(String series) {
    Product product = series.equals(Product.DOLLAR) ? Product.USDCOP_FUTURE : Product.CASH;
    return Coded.parse(CurveName.class, series)
        .map(name -> inMarketOf(Product.TES_LONG).ofCurve(name))
        .orElseGet(() -> inMarketOf(product).ofSeries(series, List.of()));
  }

  private SuspectMoves inMarketOf(Product product) {
    ContractMoves own = market.ofMarket(product);
    return new SuspectMoves(own, own.calendar().renumber(day, market.calendar()), moveDays);
  }

  private List<SuspectMove> ofSeries(String series, List<PriceHistory> shares) {
    PriceHistory history = market.prices().history(series);
    int[] days = history.closeDaysUpTo(day);
    double[] sizes = new double[days.length];
    Arrays.setAll(
        sizes, at -> at == 0 ? 0 : Math.abs(Math.log1p(history.move(days[at - 1], days[at]))));
    List<SuspectMove> found = new ArrayList<>();
    BitSet inSpike = new BitSet();
    for (int at = 1; at < days.length; at++) {
      int back =
          sizes[at] > LEAST_SPIKE && !inSpike.get(days[at])
              ? undoneAt(history, days, sizes, at)
              : -1;
      if (back > 0 && isAlone(history, days[at - 1], days[at], shares)) {
        found.add(move(history, PriceBreak.Cause.MISPRINT, days[at], days[back]));
        inSpike.set(days[at], days[back] + 1);
      }
    }
    new PriceBreaks(history, day)
        .all().stream()
            .filter(gap -> gap.cause() != PriceBreak.Cause.MISPRINT && !inSpike.get(gap.to()))
            .forEach(gap -> found.add(move(history, gap.cause(), gap.to(), gap.to())));
    return found;
  }

  /**
   * If a move is unusually large, the index of the close that undoes three quarters of it;
   * otherwise -1.
   */
  private static int undoneAt(PriceHistory history, int[] days, double[] sizes, int at) {
    int back =
        IntStream.range(at + 1, Math.min(days.length, at + 1 + CLOSES_TO_UNDO))
            .filter(
                later ->
                    Math.abs(Math.log1p(history.move(days[at - 1], days[later]))) < sizes[at] / 4)
            .findFirst()
            .orElse(-1);
    return back > 0
            && sizes[at]
                > TIMES_USUAL
                    * Arrays.stream(sizes, Math.max(1, at - USUAL_CLOSES), at).average().orElse(0)
        ? back
        : -1;
  }

  /**
   * Whether the market did not share a move. A peer shares it by moving over a third as far. A
   * share's peer is the index, and the index's peers are the shares held, of which most must share
   * it.
   */
  private boolean isAlone(PriceHistory history, int from, int to, List<PriceHistory> shares) {
    List<PriceHistory> peers =
        history.instrument().equals(Product.INDEX)
            ? shares
            : List.of(market.prices().history(Product.INDEX));
    double move = history.move(from, to);
    return 2 * peers.stream().filter(peer -> peer.move(from, to) / move > 1.0 / 3).count()
        <= peers.size();
  }

  /**
   * Builds a suspect move. It covers every scenario whose period includes a change into, between or
   * out of the suspect closes.
   */
  private SuspectMove move(PriceHistory history, PriceBreak.Cause cause, int first, int last) {
    int lag = market.series(history.instrument(), day).lag();
    return new SuspectMove(
        ending(history.instrument(), first - lag, last - lag),
        history.instrument(),
        cause,
        history.close(first - 1),
        history.close(first),
        date(first),
        history.origin(first));
  }

  private List<SuspectMove> ofCurve(CurveName name) {
    Curve curve = market.prices().curves().get(name);
    List<SuspectMove> found = new ArrayList<>();
    for (int tenor = 0; tenor < curve.tenors().size(); tenor++) {
      for (PriceBreak gap : PriceBreaks.haltsIn(curve.rateDaysUpTo(tenor, day))) {
        found.add(move(curve, tenor, gap.cause(), gap.to(), gap.to()));
      }
      found.addAll(ofTenor(curve, tenor));
    }
    return found;
  }

  private SuspectMove move(Curve curve, int tenor, PriceBreak.Cause cause, int first, int last) {
    return new SuspectMove(
        ending(curve.name().name(), first, last),
        new CurvePoint(curve.name(), curve.tenors().get(tenor)).toString(),
        cause,
        curve.rate(tenor, first - 1),
        curve.rate(tenor, first),
        date(first),
        Origin.NOWHERE);
  }

  private List<SuspectMove> ofTenor(Curve curve, int tenor) {
    List<SuspectMove> found = new ArrayList<>();
    int last = Math.min(day, curve.lastDay());
    int on = curve.firstDay();
    while (on < last) {
      int start = on++;
      double change = curve.rate(tenor, on) - curve.rate(tenor, start);
      int back = Math.abs(change) > LEAST_RATE_SPIKE ? undoneOn(curve, tenor, start, last) : -1;
      if (back > 0 || Math.abs(change) > CurveAudit.JUMP) {
        PriceBreak.Cause cause = back > 0 ? PriceBreak.Cause.MISPRINT : PriceBreak.Cause.SPLIT;
        found.add(move(curve, tenor, cause, on, Math.max(on, back)));
        on = Math.max(on, back);
      }
    }
    return found;
  }

  /**
   * The day that undoes a change in one tenor, if no other tenor shared the change; otherwise -1.
   */
  private static int undoneOn(Curve curve, int tenor, int start, int last) {
    double change = curve.rate(tenor, start + 1) - curve.rate(tenor, start);
    boolean shared =
        IntStream.range(0, curve.tenors().size())
            .anyMatch(
                other ->
                    other != tenor
                        && (curve.rate(other, start + 1) - curve.rate(other, start)) / change
                            > 1.0 / 3);
    return IntStream.rangeClosed(start + 2, Math.min(last, start + 1 + CLOSES_TO_UNDO))
        .filter(
            later ->
                !shared
                    && Math.abs(curve.rate(tenor, later) - curve.rate(tenor, start))
                        < Math.abs(change) / 4)
        .findFirst()
        .orElse(-1);
  }

  private Exclusion ending(String series, int first, int last) {
    return new Exclusion(series, date(first), date(last + moveDays - 1));
  }

  private LocalDate date(int businessDay) {
    return market.prices().calendar().date(businessDay);
  }
}
