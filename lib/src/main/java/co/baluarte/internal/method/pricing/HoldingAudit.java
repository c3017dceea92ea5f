package co.baluarte.internal.method.pricing;

import co.baluarte.internal.method.book.DayHoldings;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Warning;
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
import java.util.List;
import java.util.function.Consumer;

/** What is wrong with, or worth knowing about, the open positions in a priced contract. */
public record HoldingAudit(ContractPricer pricer, Diagnosis diagnosis) {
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

  public void check(Holding holding, PricedContract contract, DayHoldings.Tally rows) {
    String name = contract.instrument();
    double pesos = rows.gross() * contract.exposure();
    Consumer<Finding> report = finding -> diagnosis.add(placed(finding, rows.first()).worth(pesos));
    if (contract.product().segment() == Segment.DERIVATIVES) {
      checkDerivative(holding, contract, rows, report);
    }
    if (!contract.product().movesOnNominal()) {
      checkCloses(contract, report);
    }
    for (Suspension rule : pricer.edition().suspensions()) {
      if (rule.product() == contract.product()
          && rule.suspends(contract.underlying(), pricer.date())) {
        report.accept(
            new SuspendedAsset(name, rule.underlying(), rule.product(), rule.since()).about(name));
      }
    }
    checkCells(contract, report);
  }

  private static Finding placed(Finding finding, Origin row) {
    return finding.origin().equals(Origin.NOWHERE) ? finding.at(row) : finding;
  }

  private void checkCloses(PricedContract contract, Consumer<Finding> report) {
    String name = contract.instrument();
    int day = pricer.day();
    PriceHistory source = pricer.priceSource(name, contract.underlying(), contract.product());
    // Historical scenarios move it with its underlying, however fresh its own close is.
    for (PriceHistory history : List.of(source, pricer.prices().history(contract.underlying()))) {
      checkAge(history.instrument(), history.closeDay(day), history.origin(day), report);
    }
    if (contract.product().isOption()) {
      checkAge(name, pricer.optionQuoteDay(name), Origin.NOWHERE, report);
    } else if (!source.instrument().equals(name)) {
      report.accept(new ValuedAtUnderlying(name, source.instrument()).about(name));
    }
  }

  private void checkDerivative(
      Holding holding, PricedContract contract, DayHoldings.Tally rows, Consumer<Finding> report) {
    String name = contract.instrument();
    if (contract.expiry().isBefore(pricer.date())) {
      diagnosis.add(
          new ContractExpired(contract.expiry(), pricer.date())
              .at(rows.first(), "instrument", name));
    }
    if (holding.market() != Market.CASH) {
      diagnosis.add(
          new DerivativeInShareMarket(name).at(rows.first(), "market", holding.market().code()));
    }
    if (rows.hasTradePrice()) {
      report.accept(new TradePriceIgnored(name).about(name));
    }
    YearMonth month = YearMonth.from(contract.expiry());
    LocalDate due = pricer.edition().terms().deliveryDay(month, pricer.prices().calendar());
    if (contract.product() == Product.STOCK_FUTURE_DELIVERY && !due.equals(contract.expiry())) {
      report.accept(new UnusualDeliveryDate(name, contract.expiry(), due).about(name));
    }
  }

  private void checkAge(String instrument, int quoteDay, Origin origin, Consumer<Finding> report) {
    if (quoteDay >= 0 && pricer.day() - quoteDay > PriceHistory.FRESH_DAYS) {
      LocalDate closed = pricer.prices().calendar().date(quoteDay);
      Warning stale = new StaleClose(instrument, closed, PriceHistory.FRESH_DAYS);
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
