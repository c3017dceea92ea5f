package co.baluarte.internal.check.doubt;

import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Doubt;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.hedge.SpreadDeltas;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.model.ContractRow;
import co.baluarte.internal.method.model.EventRow;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.pricing.ContractMoves;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.OffsetRule;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Doubts on corporate events: one that its closes do not show, and terms that date from before one.
 */
record EventDoubts(OpenBook book) {

  record EventMismatch(
      String share,
      double factor,
      LocalDate date,
      double before,
      double after,
      double move,
      double pesos)
      implements Doubt {}

  @Code("event_mismatch")
  record DividendMismatch(
      String share,
      double dividend,
      LocalDate date,
      double before,
      double after,
      double move,
      double pesos)
      implements Doubt {}

  record TermsNotRestated(
      String contract, String share, double factor, LocalDate date, double pesos)
      implements Doubt {}

  @Code("terms_not_restated")
  record DeltaNotRestated(
      String pair, LocalDate since, String share, double factor, LocalDate date, double pesos)
      implements Doubt {}

  /** An option with no date is taken to have been listed within this many business days. */
  private static final int OPTION_LIFE_DAYS = 250;

  List<Finding> check() {
    List<OpenBook.Line> onShares =
        book.lines().stream().filter(line -> line.contract().product().isOnShare()).toList();

    List<Finding> doubts = new ArrayList<>();
    onShares.stream()
        .collect(Collectors.groupingBy(line -> line.contract().underlying()))
        .forEach(
            (share, lines) ->
                eventsOf(share).forEach(event -> mismatch(event, lines).ifPresent(doubts::add)));
    onShares.stream()
        .filter(line -> line.contract().product().isDerivative())
        .forEach(line -> oldTerms(line).ifPresent(doubts::add));
    book.model().credits().spreads().forEach(spread -> oldDelta(spread).ifPresent(doubts::add));
    return doubts;
  }

  private Stream<EventRow> eventsOf(String share) {
    return book.prices().history(share).events().stream()
        .filter(event -> !event.date().isAfter(book.model().date()));
  }

  private Stream<EventRow> splitsOf(String share) {
    return eventsOf(share).filter(event -> !event.isDividend());
  }

  private int dayOf(EventRow event) {
    return book.prices().calendar().dayOnOrAfter(event.date());
  }

  /** Looks at the move between the closes on either side of an event. */
  private Optional<Finding> mismatch(EventRow event, List<OpenBook.Line> lines) {
    PriceHistory history = book.prices().history(event.instrument());
    int from = history.closeDay(dayOf(event) - 1);
    int to =
        Arrays.stream(history.closeDaysUpTo(book.day()))
            .filter(day -> day >= dayOf(event))
            .findFirst()
            .orElse(-1);
    if (from < 0 || to < 0) {
      return Optional.empty();
    }

    double move = history.move(from, to);
    double without = (1 + move) * history.factorOf(event) - 1;
    // F covers a move of two days, and a longer one grows as the square root of its length.
    double fluctuation =
        lines.get(0).contract().parameters().fluctuation()
            * Math.sqrt(Math.max(1, (double) (to - from) / ContractMoves.CLOSE_OUT_DAYS));
    boolean shared = book.prices().history(Product.INDEX).move(from, to) / move > 1.0 / 3;
    boolean alone = Math.abs(move) > fluctuation && !shared;
    // Most dividends are no larger than a day's noise, which often hides them.
    boolean hidden = event.isDividend() && Math.abs(move) <= fluctuation / 2;
    if (!alone && (hidden || Math.abs(move) <= Math.abs(without))) {
      return Optional.empty();
    }

    double error = alone ? move : move - without;
    double pesos = lines.stream().mapToDouble(OpenBook.Line::exposure).sum() * Math.abs(error);
    double before = history.close(from);
    double after = history.close(to);
    Doubt doubt =
        event.isDividend()
            ? new DividendMismatch(
                event.instrument(), event.dividend(), event.date(), before, after, move, pesos)
            : new EventMismatch(
                event.instrument(), event.factor(), event.date(), before, after, move, pesos);
    return Optional.of(doubt.about(event.instrument()).at(event.origin()).worth(pesos));
  }

  /** The stake is the stress on the part of the position that the old terms misstate. */
  private Optional<Finding> oldTerms(OpenBook.Line line) {
    PricedContract contract = line.contract();
    ContractRow terms =
        book.contracts().on(book.model().date(), contract.instrument()).orElseThrow();
    return splitsOf(contract.underlying())
        .filter(event -> predates(terms, event, line))
        .findFirst()
        .map(
            event -> {
              double pesos =
                  line.rows().gross()
                      * contract.parameters().multiplier()
                      * contract.price()
                      * Math.abs(1 / event.factor() - 1)
                      * line.stress();
              return new TermsNotRestated(
                      contract.instrument(),
                      event.instrument(),
                      event.factor(),
                      event.date(),
                      pesos)
                  .about(contract.instrument())
                  .at(terms.origin())
                  .worth(pesos);
            });
  }

  /**
   * A row with no date may have been edited in place. It counts as old if the contract was listed
   * before the event, and the row shows no sign of a change: a multiplier, or a strike at the new
   * price.
   */
  private boolean predates(ContractRow terms, EventRow event, OpenBook.Line line) {
    LocalDate dated = terms.date();
    if (dated != null) {
      return dated.isBefore(event.date());
    }

    int day = dayOf(event);
    boolean quotedBefore =
        Arrays.stream(book.prices().history(terms.instrument()).quotes().days())
            .limit(1)
            .anyMatch(first -> first < day);
    if (!terms.product().isOption()) {
      return quotedBefore && Double.isNaN(terms.multiplier());
    }

    double offOldPrice =
        Math.log(terms.strike() / book.prices().history(event.instrument()).close(day - 1));
    double step = Math.log(event.factor());
    boolean recentAndLarge = book.day() - day < OPTION_LIFE_DAYS && Math.abs(step) > line.stress();
    return (quotedBefore || recentAndLarge) && Math.abs(offOldPrice) < Math.abs(offOldPrice - step);
  }

  /** The stake is the credit that the two legs could earn, times the error in the delta. */
  private Optional<Finding> oldDelta(SpreadDeltas.Spread spread) {
    OffsetRule rule = spread.rule();
    List<String> underlyings = book.underlyingsOf(rule);

    // An event changes both legs alike if they are on one share.
    return underlyings.stream()
        .filter(any -> underlyings.size() > 1)
        .flatMap(this::splitsOf)
        .filter(event -> event.date().isAfter(spread.since()))
        .findFirst()
        .map(
            event -> {
              double pesos =
                  book.mostCredit(rule) * Math.min(1, Math.abs(Math.log(event.factor())));
              return new DeltaNotRestated(
                      rule.pair(),
                      spread.since(),
                      event.instrument(),
                      event.factor(),
                      event.date(),
                      pesos)
                  .about(event.instrument())
                  .at(rule.citation().origin())
                  .worth(pesos);
            });
  }
}
