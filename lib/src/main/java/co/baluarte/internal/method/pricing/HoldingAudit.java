package co.baluarte.internal.method.pricing;

import co.baluarte.internal.method.book.DayHoldings;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.Citation;
import co.baluarte.internal.method.rulebook.StressParameters;
import co.baluarte.internal.method.rulebook.Suspension;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.function.Consumer;

/** What is wrong with, or worth knowing about, the open positions in a priced contract. */
public final class HoldingAudit {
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
        report.accept(
            Finding.note(
                "valued_at_underlying",
                name,
                "%s has no close of its own, and is valued at %s's.",
                "%s no tiene cierre propio y se valora al de %s.",
                name,
                source.instrument()));
      }
    }
    for (Suspension suspension : pricer.edition().suspensions()) {
      if (suspension.product() == contract.product()
          && suspension.underlying().equals(contract.underlying())
          && !suspension.since().isAfter(date)) {
        report.accept(
            Finding.warning(
                "suspended_asset",
                name,
                "%s is open although %s has been suspended in %s since %s. It is still margined.",
                "%s sigue abierto aunque %s está suspendido en %s desde el %s. Se le exige garantía"
                    + " igualmente.",
                name,
                contract.underlying(),
                contract.product().code(),
                suspension.since()));
      }
    }
    checkCells(contract, report);
  }

  private void checkDerivative(
      Holding holding, PricedContract contract, DayHoldings.Tally rows, Consumer<Finding> report) {
    String name = contract.instrument();
    if (contract.expiry().isBefore(date)) {
      diagnosis.add(
          rows.first()
              .problem(
                  "instrument",
                  name,
                  "The contract expired on "
                      + contract.expiry()
                      + ", but has positions on "
                      + date
                      + ".",
                  "Remove them, or correct its expiry."));
    }
    if (holding.market() != Market.CASH) {
      diagnosis.add(
          rows.first()
              .problem(
                  "market",
                  holding.market().code(),
                  name + " is a derivative, and only shares trade in that market.",
                  "Leave the cell empty."));
    }
    if (rows.hasTradePrice()) {
      report.accept(
          Finding.note(
              "trade_price_ignored",
              name,
              "%s is a derivative, valued at its close, so its trade prices are not used.",
              "%s es un derivado y se valora a su cierre: no se usan sus precios de negociación.",
              name));
    }
    LocalDate due = deliveryDay(YearMonth.from(contract.expiry()), calendar);
    if (contract.product() == Product.STOCK_FUTURE_DELIVERY && !due.equals(contract.expiry())) {
      report.accept(
          Finding.note(
              "unusual_delivery_date",
              name,
              "%s expires on %s, but article 2.7.2.8 sets that month's delivery on %s.",
              "%s vence el %s, pero el artículo 2.7.2.8 fija la entrega de ese mes el %s.",
              name,
              contract.expiry(),
              due));
    }
  }

  /** The month's fourth Tuesday, or the next business day. */
  public static LocalDate deliveryDay(YearMonth month, BusinessCalendar calendar) {
    return calendar.date(
        calendar.dayOnOrAfter(
            month.atDay(1).with(TemporalAdjusters.dayOfWeekInMonth(4, DayOfWeek.TUESDAY))));
  }

  private void checkAge(String instrument, int quoteDay, Origin origin, Consumer<Finding> report) {
    if (quoteDay >= 0 && day - quoteDay > PriceHistory.FRESH_DAYS) {
      report.accept(
          Finding.warning(
                  "stale_close",
                  instrument,
                  "Positions rest on %s's price of %s, over %d business days old.",
                  "Hay posiciones valoradas con el precio de %s del %s, de más de %d días hábiles.",
                  instrument,
                  calendar.date(quoteDay),
                  PriceHistory.FRESH_DAYS)
              .at(origin));
    }
  }

  private static void checkCells(PricedContract contract, Consumer<Finding> report) {
    StressParameters stress = contract.stress();
    String group = contract.parameters().group();
    if (stress != null && stress.citation().assumes("stress")) {
      report.accept(
          Finding.warning(
                  "assumed_stress",
                  group,
                  "The bulletin prints no stress for %s. The %.2f%% used is an assumption.",
                  "El boletín no publica el estrés de %s. El %.2f%% usado es un supuesto.",
                  group,
                  100 * stress.stress())
              .at(stress.citation().origin()));
    }
    Citation margin = contract.parameters().citation();
    if (margin.settles("fluctuation")
        || margin.settles("multiplier")
        || (stress != null && stress.citation().settles("stress"))) {
      report.accept(
          Finding.note(
                  "settled_cell",
                  group,
                  "A parameter of %s was illegible in the bulletin and was settled; see rulebook"
                      + " show.",
                  "Un parámetro de %s era ilegible en el boletín y fue deducido; vea rulebook"
                      + " show.",
                  group)
              .at(margin.origin()));
    }
    if (contract.parameters().callFluctuation() >= contract.parameters().fluctuation()
        || (stress != null && stress.stress() < contract.parameters().fluctuation())) {
      report.accept(
          Finding.warning(
                  "likely_misprint",
                  group,
                  "A parameter of %s looks like a misprint, and is used as printed; see rulebook"
                      + " check.",
                  "Un parámetro de %s parece una errata y se usa tal como se publicó; vea rulebook"
                      + " check.",
                  group)
              .at(margin.origin()));
    }
  }
}
