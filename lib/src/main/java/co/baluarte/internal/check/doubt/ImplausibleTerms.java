package co.baluarte.internal.check.doubt;

import co.baluarte.internal.method.book.DayHoldings;
import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Doubt;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.Quotes;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.pricing.EuropeanOption;
import co.baluarte.internal.method.pricing.PricedContract;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * Trade prices and options' terms that are out of line with the closes. Every threshold is an
 * assumption.
 */
record ImplausibleTerms(OpenBook book) {
  @Code("implausible_price")
  record TradePriceOff(String share, double price, double close, double pesos) implements Doubt {}

  @Code("implausible_price")
  record VolatilityOff(String option, double volatility, double usual, double pesos)
      implements Doubt {}

  @Code("implausible_price")
  record OptionCloseOff(String option, double close, double value, double pesos) implements Doubt {}

  @Code("implausible_price")
  record StrikeOff(String option, double strike, double close, double pesos) implements Doubt {}

  /**
   * A trade price should be within 25% of the range of recent closes. A repo's may be much lower,
   * because it is struck below the market by its haircut.
   */
  private static final double TRADE_RANGE = 1.25;

  private static final double REPO_RANGE = 3;
  private static final int CASH_DAYS = 10;
  private static final int TERM_DAYS = 250;

  /**
   * Converts a margin fluctuation F to an annual volatility. F covers 99% of two-day moves, which
   * is 2.33 standard deviations, and a year has 126 two-day periods.
   */
  private static final double VOLATILITY_TO_F = Math.sqrt(126) / 2.33;

  List<Finding> check() {
    List<Finding> doubts = new ArrayList<>();
    for (OpenBook.Line line : book.lines()) {
      if (line.contract().product().usesTradePrice()) {
        line.rows()
            .extremeTrades()
            .forEach(trade -> tradePrice(line, trade).ifPresent(doubts::add));
      }
      EuropeanOption option = line.contract().option();
      if (option != null && option.years() > 0) {
        strike(line, option)
            .or(() -> volatility(line, option))
            .or(() -> close(line, option))
            .ifPresent(doubts::add);
      }
    }
    return doubts;
  }

  private Optional<Finding> tradePrice(OpenBook.Line line, DayHoldings.Trade trade) {
    PricedContract share = line.contract();
    PriceHistory history = book.prices().history(share.underlying());
    int day = book.day();
    int first =
        Math.max(
            history.firstDay(), day - (share.product() == Product.CASH ? CASH_DAYS : TERM_DAYS));
    DoubleSummaryStatistics closes =
        IntStream.rangeClosed(first, day)
            .mapToDouble(past -> history.close(past) * history.splitFactor(past, day))
            .summaryStatistics();
    double below = share.product() == Product.REPO ? REPO_RANGE : TRADE_RANGE;
    if (trade.price() >= closes.getMin() / below
        && trade.price() <= closes.getMax() * TRADE_RANGE) {
      return Optional.empty();
    }
    // The row with the most extreme price may be a small one among many that are also wrong.
    double pesos =
        Math.max(
            Math.abs(trade.quantity() * (trade.price() - share.price())),
            line.rows().tradedAwayFrom(share.price()));
    return Optional.of(
        new TradePriceOff(share.instrument(), trade.price(), share.price(), pesos)
            .about(share.instrument())
            .at(trade.origin())
            .worth(pesos));
  }

  /**
   * Doubts a strike that is under half or over twice the underlying's close, and also at least
   * three times the stress away from it.
   */
  private Optional<Finding> strike(OpenBook.Line line, EuropeanOption option) {
    double spot = line.contract().price();
    if (Math.abs(Math.log(option.strike() / spot)) < Math.max(Math.log(2), 3 * line.stress())) {
      return Optional.empty();
    }
    return doubt(
        line,
        spot * line.stress(),
        pesos -> new StrikeOff(line.contract().instrument(), option.strike(), spot, pesos));
  }

  /**
   * Doubts a volatility that is under a tenth or over five times what the margin fluctuation
   * implies, or that differs from the previous quote by a factor of three.
   */
  private Optional<Finding> volatility(OpenBook.Line line, EuropeanOption option) {
    PricedContract contract = line.contract();
    double implied = contract.parameters().fluctuation() * VOLATILITY_TO_F;
    double volatility = option.volatility();
    double earlier =
        quotes(contract).headMap(book.day(), false).descendingMap().values().stream()
            .mapToDouble(Quotes.OptionTerms::volatility)
            .filter(quote -> quote > 0)
            .findFirst()
            .orElse(volatility);
    boolean offScale = volatility < implied / 10 || volatility > implied * 5;
    if (!offScale && Math.abs(Math.log(volatility / earlier)) < Math.log(3)) {
      return Optional.empty();
    }
    double usual = earlier > implied / 10 && earlier < implied * 5 ? earlier : implied;
    double error =
        option.value(contract.price(), usual) - option.value(contract.price(), volatility);
    return doubt(
        line, error, pesos -> new VolatilityOff(contract.instrument(), volatility, usual, pesos));
  }

  /**
   * Doubts a close of today that differs from the value that the option's volatility and rates
   * give.
   */
  private Optional<Finding> close(OpenBook.Line line, EuropeanOption option) {
    PricedContract contract = line.contract();
    PriceHistory own = book.prices().history(contract.instrument());
    double close = own.close(book.day());
    double value = contract.response(0, 0);
    // The TRM is a day behind an option's close, so the slack allows for a small move in the
    // underlying.
    double slack =
        0.1 * close
            + 0.1
                * contract.parameters().fluctuation()
                * contract.price()
                * Math.abs(option.delta(contract.price(), option.volatility()));
    if (own.closeDay(book.day()) != book.day() || Math.abs(close - value) <= slack) {
      return Optional.empty();
    }
    return doubt(
        line,
        close - value,
        pesos -> new OptionCloseOff(contract.instrument(), close, value, pesos));
  }

  private NavigableMap<Integer, Quotes.OptionTerms> quotes(PricedContract option) {
    return book.prices().history(option.instrument()).quotes().optionTerms();
  }

  private Optional<Finding> doubt(
      OpenBook.Line line, double errorEach, DoubleFunction<Doubt> doubt) {
    String name = line.contract().instrument();
    double pesos =
        line.rows().gross() * line.contract().parameters().multiplier() * Math.abs(errorEach);
    return Optional.of(
        doubt
            .apply(pesos)
            .about(name)
            .at(book.prices().history(name).quotes().originOn(book.day()))
            .worth(pesos));
  }
}
