package co.baluarte.internal.check.quality;

import co.baluarte.internal.check.edition.TypingSlips;
import co.baluarte.internal.check.edition.WeakSpots;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.book.DayHoldings;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Observation;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.pricing.ContractPricer;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.Citation;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.EditionId;
import co.baluarte.internal.method.rulebook.MarginParameters;
import co.baluarte.internal.method.rulebook.Scope;
import co.baluarte.internal.method.rulebook.StressParameters;
import co.baluarte.internal.method.rulebook.Suspension;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * The findings on the contracts held: stale closes, suspended assets, and rulebook figures that are
 * assumed or look misprinted.
 */
public record HoldingAudit(ContractPricer pricer, Diagnosis diagnosis) {
  public record LikelyMisprint(String group) implements Warning {}

  public record SettledCell(String group) implements Note {}

  public record AssumedStress(String group, double stress) implements Warning {}

  public record DroppedProduct(Scope scope, EditionId edition) implements Warning {}

  /** {@code basis} is the index of a {@link StressParameters.Basis}, which selects the wording. */
  @Code("assumed_stress")
  public record BorrowedStress(String group, double stress, int basis) implements Warning {}

  record ResizedContract(String contract, double multiplier, double printed) implements Note {}

  @Code("likely_slip")
  record MultiplierFarOff(String contract, double multiplier, double printed) implements Warning {}

  record StaleClose(String instrument, LocalDate closed, int days) implements Warning {}

  record UnusualDeliveryDate(String contract, LocalDate expiry, LocalDate due) implements Note {}

  record TradePriceIgnored(String contract) implements Note {}

  record SuspendedAsset(String instrument, String asset, Product product, LocalDate since)
      implements Warning {}

  record ValuedAtUnderlying(String contract, String underlying) implements Note {}

  /** Checks the holdings of a day's models, and whether each segment's book balances. */
  static void check(
      BookOutline book, Valuation valuation, List<MarginModel> models, Diagnosis diagnosis) {
    // Positions valued at another day's prices are a comparison, and were checked on their own day.
    if (!valuation.positionsDate().equals(valuation.date())) {
      return;
    }
    Map<Holding, DayHoldings.Tally> rows = book.heldOn(valuation.date()).holdings();
    for (MarginModel model : models) {
      Edition edition =
          book.rulebook().inForce(model.segment(), valuation.editionDate()).orElseThrow();
      ContractPricer pricer =
          new ContractPricer(book.contracts(), book.prices(), edition, valuation.date());
      HoldingAudit audit = new HoldingAudit(pricer, diagnosis);
      Map<Holding, PricedContract> priced = new TreeMap<>();
      rows.forEach(
          (holding, tally) -> {
            int number = model.held().numberOf(holding);
            if (number >= 0) {
              priced.put(holding, model.held().get(number));
              audit.check(model.held().get(number), tally);
            }
          });
      BookBalance.check(model.segment(), priced, rows).ifPresent(diagnosis::add);
    }
  }

  private void check(PricedContract contract, DayHoldings.Tally rows) {
    String name = contract.instrument();
    double pesos = rows.gross() * contract.exposure();
    Consumer<Finding> report = finding -> diagnosis.add(placed(finding, rows.first()).worth(pesos));
    if (contract.product().isDerivative()) {
      checkDerivative(contract, rows, report);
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
    checkMultiplier(contract, report);
  }

  private static Finding placed(Finding finding, Origin row) {
    return finding.origin().equals(Origin.NOWHERE) ? finding.at(row) : finding;
  }

  private void checkCloses(PricedContract contract, Consumer<Finding> report) {
    String name = contract.instrument();
    int day = pricer.day();
    PriceHistory source = pricer.priceSource(name, contract.underlying(), contract.product());
    // The underlying's age matters too, because historical scenarios use its moves.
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
      PricedContract contract, DayHoldings.Tally rows, Consumer<Finding> report) {
    String name = contract.instrument();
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

  private void checkMultiplier(PricedContract contract, Consumer<Finding> report) {
    String name = contract.instrument();
    double own = contract.parameters().multiplier();
    double printed =
        pricer
            .edition()
            .parameters(contract.product(), contract.underlying(), contract.term())
            .orElseThrow()
            .multiplier();
    if (own != printed) {
      Observation resized =
          TypingSlips.isFar(own, printed)
              ? new MultiplierFarOff(name, own, printed)
              : new ResizedContract(name, own, printed);
      report.accept(
          resized
              .about(name)
              .at(pricer.contracts().on(pricer.date(), name).orElseThrow().origin()));
    }
  }

  private void checkCells(PricedContract contract, Consumer<Finding> report) {
    MarginParameters margin = contract.parameters();
    StressParameters stress = contract.stress();
    String group = margin.group();
    Citation cited = margin.citation();
    boolean dropped = pricer.edition().hasDropped(margin);
    if (dropped) {
      report.accept(
          new DroppedProduct(margin.scope(), pricer.edition().id())
              .about(group)
              .at(cited.origin()));
    }
    if (stress != null) {
      assumedStress(group, stress, dropped)
          .ifPresent(warning -> report.accept(warning.about(group).at(stress.citation().origin())));
    }
    if (cited.settles("fluctuation")
        || cited.settles("multiplier")
        || (stress != null && stress.citation().settles("stress"))) {
      report.accept(new SettledCell(group).about(group).at(cited.origin()));
    }
    for (Finding spot : WeakSpots.of(pricer.edition(), margin)) {
      boolean asItIs =
          spot.observation() instanceof WeakSpots.StressOutgrown
              || spot.observation() instanceof WeakSpots.WhatIfStressBelowMargin;
      report.accept(asItIs ? spot : new LikelyMisprint(group).about(group).at(cited.origin()));
    }
  }

  private static Optional<Warning> assumedStress(
      String group, StressParameters stress, boolean dropped) {
    return switch (stress.basis()) {
      case PRINTED ->
          Optional.<Warning>of(new AssumedStress(group, stress.stress()))
              .filter(any -> stress.citation().assumes("stress"));
      // A dropped product already has a warning that it keeps its old figures.
      case EARLIER -> dropped ? Optional.empty() : Optional.of(borrowed(group, stress));
      default -> Optional.of(borrowed(group, stress));
    };
  }

  private static Warning borrowed(String group, StressParameters stress) {
    return new BorrowedStress(
        group, stress.stress(), List.of(StressParameters.Basis.values()).indexOf(stress.basis()));
  }
}
