package co.baluarte.internal.method.pricing;

import co.baluarte.internal.method.book.DayHoldings;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.Citation;
import co.baluarte.internal.method.rulebook.StressParameters;
import co.baluarte.internal.method.rulebook.Suspension;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.function.Consumer;

/** What is wrong with, or worth knowing about, the open positions in a priced contract. */
public final class HoldingAudit {
  public record LikelyMisprint(String group) implements Warning {}

  public record SettledCell(String group) implements Note {}

  public record AssumedStress(String group, double stress) implements Warning {}

  record StaleClose(String instrument, LocalDate closed, int days) implements Warning {}

  record UnusualDeliveryDate(String contract, LocalDate expiry, LocalDate due) implements Note {}

  record TradePriceIgnored(String contract) implements Note {}

  record SuspendedAsset(String instrument, String asset, Product product, LocalDate since)
      implements Warning {}

  record ValuedAtUnderlying(String contract, String underlying) implements Note {}

  record DerivativeInShareMarket(String contract) implements Refusal {}

  record ContractExpired(LocalDate expiry, LocalDate date) implements Refusal {}

  private final ContractPricer pricer;
  private final BusinessCalendar calendar;
  private final LocalDate date;
  private final int day;
  private final Diagnosis diagnosis;

  public HoldingAudit(ContractPricer pricer, Diagnosis diagnosis) {
    this.pricer = pricer;
    this.calendar = pricer.prices().calendar();
    this.date = pricer.date();
    this.day = calendar.dayOnOrBefore(date);
    this.diagnosis = diagnosis;
  }

  public void check(Holding holding, PricedContract contract, DayHoldings.Tally rows) {
    String name = contract.instrument();
    Consumer<Finding> report =
        finding ->
            diagnosis.add(
                (finding.origin().equals(Origin.NOWHERE) ? finding.at(rows.first()) : finding)
                    .worth(rows.gross() * contract.exposure()));
    if (contract.product().segment() == Segment.DERIVATIVES) {
      checkDerivative(holding, contract, rows, report);
    }
    if (!contract.product().movesOnNominal()) {
      PriceHistory source = pricer.priceSource(name, contract.underlying(), contract.product());
      checkAge(source.instrument(), source.closeDay(day), source.origin(day), report);
      // Historical scenarios move it with its underlying, however fresh its own close is.
      PriceHistory underlying = pricer.prices().history(contract.underlying());
      checkAge(underlying.instrument(), underlying.closeDay(day), underlying.origin(day), report);
      if (contract.product().isOption()) {
        checkAge(name, pricer.optionQuoteDay(name), Origin.NOWHERE, report);
      } else if (!source.instrument().equals(name)) {
        report.accept(new ValuedAtUnderlying(name, source.instrument()).about(name));
      }
    }
    for (Suspension suspension : pricer.edition().suspensions()) {
      if (suspension.product() == contract.product()
          && suspension.underlying().equals(contract.underlying())
          && !suspension.since().isAfter(date)) {
        report.accept(
            new SuspendedAsset(name, contract.underlying(), contract.product(), suspension.since())
                .about(name));
      }
    }
    checkCells(contract, report);
  }

  private void checkDerivative(
      Holding holding, PricedContract contract, DayHoldings.Tally rows, Consumer<Finding> report) {
    String name = contract.instrument();
    if (contract.expiry().isBefore(date)) {
      diagnosis.add(
          new ContractExpired(contract.expiry(), date).at(rows.first(), "instrument", name));
    }
    if (holding.market() != Market.CASH) {
      diagnosis.add(
          new DerivativeInShareMarket(name).at(rows.first(), "market", holding.market().code()));
    }
    if (rows.hasTradePrice()) {
      report.accept(new TradePriceIgnored(name).about(name));
    }
    LocalDate due =
        pricer.edition().terms().deliveryDay(YearMonth.from(contract.expiry()), calendar);
    if (contract.product() == Product.STOCK_FUTURE_DELIVERY && !due.equals(contract.expiry())) {
      report.accept(new UnusualDeliveryDate(name, contract.expiry(), due).about(name));
    }
  }

  private void checkAge(String instrument, int quoteDay, Origin origin, Consumer<Finding> report) {
    if (quoteDay >= 0 && day - quoteDay > PriceHistory.FRESH_DAYS) {
      Warning stale = new StaleClose(instrument, calendar.date(quoteDay), PriceHistory.FRESH_DAYS);
      report.accept(stale.about(instrument).at(origin));
    }
  }

  private static void checkCells(PricedContract contract, Consumer<Finding> report) {
    StressParameters stress = contract.stress();
    String group = contract.parameters().group();
    if (stress != null && stress.citation().assumes("stress")) {
      report.accept(
          new AssumedStress(group, stress.stress()).about(group).at(stress.citation().origin()));
    }
    Citation margin = contract.parameters().citation();
    if (margin.settles("fluctuation")
        || margin.settles("multiplier")
        || (stress != null && stress.citation().settles("stress"))) {
      report.accept(new SettledCell(group).about(group).at(margin.origin()));
    }
    if (contract.parameters().callFluctuation() >= contract.parameters().fluctuation()
        || (stress != null && stress.stress() < contract.parameters().fluctuation())) {
      report.accept(new LikelyMisprint(group).about(group).at(margin.origin()));
    }
  }
}
