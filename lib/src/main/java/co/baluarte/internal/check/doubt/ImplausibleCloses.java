package co.baluarte.internal.check.doubt;

import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Doubt;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.pricing.ContractMoves;
import co.baluarte.internal.method.pricing.MoveSource;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.pricing.SeriesMoves;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Closes that are out of line with their product's scale, their own past or their underlying. Every
 * threshold is an assumption.
 */
record ImplausibleCloses(OpenBook book) {
  @Code("implausible_price")
  record CloseOffScale(
      String series, double close, double least, double most, boolean bond, double pesos)
      implements Doubt {}

  @Code("implausible_price")
  record CloseOffItsPast(String series, double close, double before, LocalDate date, double pesos)
      implements Doubt {}

  @Code("implausible_price")
  record CloseOffItsUnderlying(
      String series, double close, String underlying, double other, double pesos)
      implements Doubt {}

  private record Scale(double least, double usual, double most) {}

  private static final Scale BOND = new Scale(ContractMoves.HIGHEST_RATE, 100, 250);
  private static final Scale DOLLAR = new Scale(1000, 4000, 20_000);
  private static final Scale INDEX = new Scale(200, 1400, 10_000);

  /**
   * A lasting rise or fall by a factor of five is taken for a change of unit, not a market move.
   */
  private static final double CHANGE_OF_UNIT = Math.log(5);

  private static final int DAYS_BACK = 250;

  /**
   * A future's close should be within this fraction of its underlying's, plus {@link #BASIS_A_YEAR}
   * for each year to expiry.
   */
  private static final double BASIS = 0.12;

  private static final double BASIS_A_YEAR = 0.15;

  /** One doubt for each series, on the first test that it fails. */
  List<Finding> check() {
    Map<String, List<OpenBook.Line>> bySeries = new TreeMap<>(book.byValuingSeries());
    Map<String, Finding> doubts = new TreeMap<>();
    byUnderlying()
        .forEach(
            (series, lines) -> own(series, lines).ifPresent(doubt -> doubts.put(series, doubt)));
    bySeries.forEach(
        (series, lines) -> {
          // If the underlying is already in doubt, that explains why its futures are far from it.
          if (!doubts.containsKey(series)
              && !doubts.containsKey(lines.get(0).contract().underlying())) {
            own(series, lines)
                .or(() -> offUnderlying(series, lines))
                .ifPresent(doubt -> doubts.put(series, doubt));
          }
        });
    return List.copyOf(doubts.values());
  }

  /** Groups the holdings by the share, index or exchange rate that they move with. */
  private Map<String, List<OpenBook.Line>> byUnderlying() {
    return book.lines().stream()
        .filter(
            line -> Set.of(Family.EQUITY, Family.FX).contains(line.contract().product().family()))
        .filter(line -> book.prices().history(line.contract().underlying()).hasClose(book.day()))
        .collect(Collectors.groupingBy(line -> line.contract().underlying()));
  }

  private Optional<Finding> own(String series, List<OpenBook.Line> lines) {
    PriceHistory history = book.prices().history(series);
    return offScale(history, lines)
        .or(() -> changedUnit(history, lines))
        .or(() -> lastMove(history, lines));
  }

  private Optional<Finding> offScale(PriceHistory history, List<OpenBook.Line> lines) {
    Product product = lines.get(0).contract().product();
    Scale scale =
        product.family() == Family.TES
            ? BOND
            : product.family() == Family.FX ? DOLLAR : product.isOnIndex() ? INDEX : null;
    double close = history.close(book.day());
    if (scale == null || (close >= scale.least() && close <= scale.most())) {
      return Optional.empty();
    }
    return doubt(
        history,
        lines,
        scale.usual(),
        pesos ->
            new CloseOffScale(
                history.instrument(),
                close,
                scale.least(),
                scale.most(),
                scale.equals(BOND),
                pesos));
  }

  /**
   * Finds the latest change of unit that still affects today's close. A step that only undoes an
   * earlier misprint does not count.
   */
  private Optional<Finding> changedUnit(PriceHistory history, List<OpenBook.Line> lines) {
    int day = book.day();
    int first = Math.max(history.firstDay(), history.closeDay(day) - DAYS_BACK);
    if (!isFar(history, first, day)
        && !isFar(history, Math.max(first, history.closeDay(day) - DAYS_BACK / 10), day)) {
      return Optional.empty();
    }
    for (int step = history.closeDay(day); step > first; step = history.closeDay(step - 1)) {
      int before = step - 1;
      if (isFar(history, before, step) && isFar(history, before, day)) {
        return offPast(history, lines, before, step);
      }
    }
    return Optional.empty();
  }

  private static boolean isFar(PriceHistory history, int from, int to) {
    return Math.abs(Math.log1p(history.move(from, to))) > CHANGE_OF_UNIT;
  }

  /**
   * Doubts a latest close that moved by more than the stress, unless its market moved with it or it
   * only returned to an earlier level.
   */
  private Optional<Finding> lastMove(PriceHistory history, List<OpenBook.Line> lines) {
    int last = history.closeDay(book.day());
    int before = history.closeDay(last - 1);
    if (before < 0 || last - before > PriceHistory.FRESH_DAYS) {
      return Optional.empty();
    }
    OpenBook.Line line = lines.get(0);
    double split =
        history.lastSplitDay(last) > before
            ? 1
            : book.prices().history(line.contract().underlying()).splitFactor(before, last);
    double move = (1 + history.move(before, last)) / split - 1;
    double limit = lines.stream().mapToDouble(OpenBook.Line::stress).min().orElseThrow();
    boolean comesBack =
        IntStream.of(1, 3)
            .map(days -> before - days)
            .anyMatch(earlier -> Math.abs(history.move(earlier, last)) < Math.abs(move) / 4);
    boolean shared =
        marketOf(history, line.contract())
            .anyMatch(
                market -> market.firstDay() <= before && market.move(before, last) / move > 0.25);
    return Math.abs(Math.log1p(move)) > Math.log1p(limit) && !comesBack && !shared
        ? offPast(history, lines, before, last)
        : Optional.empty();
  }

  /**
   * What a series should move with: a bond's curve, a future's underlying, and for a share the
   * index.
   */
  private Stream<MoveSource> marketOf(PriceHistory history, PricedContract contract) {
    Stream<String> series =
        Stream.concat(
            book.market().seriesOf(contract).stream(),
            Stream.of(Product.INDEX).filter(any -> contract.product().isOnShare()));
    return Stream.concat(
        Stream.ofNullable(contract.curve()).map(book.market()::curve),
        series
            .filter(name -> !name.equals(history.instrument()))
            .map(name -> new SeriesMoves(book.prices().history(name), 0, book.day())));
  }

  private Optional<Finding> offPast(
      PriceHistory history, List<OpenBook.Line> lines, int before, int step) {
    double expected = history.close(before) * history.eventFactor(before, book.day());
    return doubt(
            history,
            lines,
            expected,
            pesos ->
                new CloseOffItsPast(
                    history.instrument(),
                    history.close(step),
                    history.close(before),
                    book.date(step),
                    pesos))
        .map(doubt -> doubt.at(history.origin(step)));
  }

  /**
   * Doubts a future whose close is far from its underlying's. Electricity is left out, since its
   * futures are normally far from its spot price.
   */
  private Optional<Finding> offUnderlying(String series, List<OpenBook.Line> lines) {
    PricedContract contract = lines.get(0).contract();
    PriceHistory own = book.prices().history(series);
    int closeDay = own.closeDay(book.day());
    PriceHistory underlying =
        book.market()
            .seriesOf(contract)
            .filter(name -> !name.equals(series) && contract.product().family() != Family.POWER)
            .map(book.prices()::history)
            .orElse(null);
    if (underlying == null || underlying.closeDay(closeDay) < closeDay - 1) {
      return Optional.empty();
    }
    double years = ChronoUnit.DAYS.between(book.model().date(), contract.expiry()) / 365.0;
    double other = underlying.close(closeDay);
    return Math.abs(Math.log(own.close(closeDay) / other)) > BASIS + BASIS_A_YEAR * years
        ? doubt(
            own,
            lines,
            underlying.close(book.day()),
            pesos ->
                new CloseOffItsUnderlying(
                    series, own.close(closeDay), underlying.instrument(), other, pesos))
        : Optional.empty();
  }

  private Optional<Finding> doubt(
      PriceHistory history,
      List<OpenBook.Line> lines,
      double expected,
      DoubleFunction<Doubt> doubt) {
    double error = expected - history.close(book.day());
    double pesos = lines.stream().mapToDouble(line -> line.stake(error)).sum();
    return Optional.of(
        doubt.apply(pesos).about(history.instrument()).at(history.origin(book.day())).worth(pesos));
  }
}
