package co.baluarte.internal.method.margin;

import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.book.DayHoldings;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.hedge.SpreadDeltas;
import co.baluarte.internal.method.model.MarginSource;
import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.ContractPricer;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.EditionId;
import co.baluarte.internal.method.rulebook.LargePositionRules;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Builds each day's margin models, and notes the editions that they use. */
public final class ModelPlanner {
  public record PreviousDayUnpriced(String instrument, LocalDate previous) implements Warning {}

  @Code("no_previous_day")
  record SegmentNotHeldDayBefore(LocalDate previous, Segment segment) implements Warning {}

  record NoEditionForShare(LocalDate date, LocalDate first) implements Refusal {}

  record NoEditionForContract(LocalDate date, LocalDate first) implements Refusal {}

  record DerivativeInShareMarket(String contract) implements Refusal {}

  record ContractExpired(LocalDate expiry, LocalDate date) implements Refusal {}

  private final BookOutline book;
  private final NavigableSet<EditionId> editions = new TreeSet<>();

  /** The holdings refused so far, so that each is reported once and not on every day. */
  private final Set<Holding> refused = new HashSet<>();

  public ModelPlanner(BookOutline book) {
    this.book = book;
  }

  public BookOutline book() {
    return book;
  }

  public NavigableSet<EditionId> editionsUsed() {
    return Collections.unmodifiableNavigableSet(editions);
  }

  /**
   * Builds a model for each segment with positions. If a fault is added to the diagnosis, the
   * models are incomplete.
   */
  public List<MarginModel> plan(Valuation valuation, Diagnosis diagnosis) {
    List<MarginModel> models = new ArrayList<>();
    DayHoldings day = book.heldOn(valuation.positionsDate());
    for (Segment segment : Segment.values()) {
      Map<Holding, DayHoldings.Tally> holdings = holdings(day, segment);
      if (holdings.isEmpty()) {
        continue;
      }
      Optional<Edition> edition = book.rulebook().inForce(segment, valuation.editionDate());
      if (edition.isPresent()) {
        models.add(plan(valuation, edition.get(), holdings, diagnosis));
      } else if (refused.addAll(holdings.keySet())) {
        Map.Entry<Holding, DayHoldings.Tally> first = holdings.entrySet().iterator().next();
        Refusal none = noEdition(segment, valuation.editionDate());
        diagnosis.add(none.at(first.getValue().first(), "instrument", first.getKey().instrument()));
      }
    }
    return models;
  }

  /**
   * Prices a day's holdings in one segment. The name of any that cannot be priced goes to {@code
   * unpriced}.
   */
  public Map<Holding, PricedContract> priceWherePossible(
      LocalDate positionsDate, Edition edition, LocalDate date, Consumer<String> unpriced) {
    ContractPricer pricer = new ContractPricer(book.contracts(), book.prices(), edition, date);
    Map<Holding, PricedContract> priced = new HashMap<>();
    for (Holding holding : holdings(book.heldOn(positionsDate), edition.segment()).keySet()) {
      Optional<PricedContract> contract = pricer.price(holding, Origin.NOWHERE, new Diagnosis());
      contract.ifPresentOrElse(
          found -> priced.put(holding, found), () -> unpriced.accept(holding.instrument()));
    }
    return priced;
  }

  private MarginModel plan(
      Valuation valuation,
      Edition edition,
      Map<Holding, DayHoldings.Tally> holdings,
      Diagnosis diagnosis) {
    editions.addAll(List.of(edition.id(), edition.terms().id()));
    edition.warnings(valuation.date()).forEach(diagnosis::add);
    ContractPricer pricer =
        new ContractPricer(book.contracts(), book.prices(), edition, valuation.date());
    // Positions carried to a later day's prices may have expired by then, which is no fault.
    boolean onOwnDate = valuation.positionsDate().equals(valuation.date());
    Map<Holding, PricedContract> priced = new TreeMap<>();
    for (Map.Entry<Holding, DayHoldings.Tally> entry : holdings.entrySet()) {
      Holding holding = entry.getKey();
      Diagnosis faults = refused.contains(holding) ? new Diagnosis() : diagnosis;
      Optional<PricedContract> contract = pricer.price(holding, entry.getValue().first(), faults);
      contract.ifPresentOrElse(found -> priced.put(holding, found), () -> refused.add(holding));
      if (onOwnDate && contract.isPresent() && contract.get().product().isDerivative()) {
        refuseIfNotOpen(
            holding, contract.get(), entry.getValue().first(), valuation.date(), diagnosis);
      }
    }
    book.previous(valuation.positionsDate())
        .filter(previous -> holdings(book.heldOn(previous), edition.segment()).isEmpty())
        .map(previous -> new SegmentNotHeldDayBefore(previous, edition.segment()))
        .ifPresent(warning -> diagnosis.add(warning.about(edition.segment())));
    HeldContracts held = new HeldContracts(priced);
    SpreadDeltas deltas =
        new SpreadDeltas(
            edition, valuation::deltasOf, valuation.deltaMonth(), valuation.date(), book.prices());
    CreditTable credits = new CreditTable(held.groups(), edition, deltas, diagnosis);
    LargePositionLimits limits = limits(valuation, edition, held, priced, diagnosis);
    return new MarginModel(
        edition.segment(),
        valuation.date(),
        held,
        credits,
        limits,
        book.settings().floorGroups(),
        book.resourcesOn(valuation.positionsDate()),
        charged(valuation.positionsDate(), edition.segment()));
  }

  /** Null unless losses are set against the margins charged. */
  private @Nullable Map<AccountId, Long> charged(LocalDate date, Segment segment) {
    return book.settings().marginSource() == MarginSource.CHARGED
        ? book.house().chargedOn(date, segment)
        : null;
  }

  /** A derivative cannot be held after its expiry, nor in the repo or securities-loan market. */
  private static void refuseIfNotOpen(
      Holding holding, PricedContract derivative, Origin row, LocalDate date, Diagnosis diagnosis) {
    String name = derivative.instrument();
    if (derivative.expiry().isBefore(date)) {
      diagnosis.add(new ContractExpired(derivative.expiry(), date).at(row, "instrument", name));
    }
    if (holding.market() != Market.CASH) {
      diagnosis.add(new DerivativeInShareMarket(name).at(row, "market", holding.market().code()));
    }
  }

  private LargePositionLimits limits(
      Valuation valuation,
      Edition edition,
      HeldContracts held,
      Map<Holding, PricedContract> today,
      Diagnosis diagnosis) {
    Optional<LargePositionRules> rules =
        switch (edition.segment()) {
          case DERIVATIVES -> book.rulebook().largePositions(valuation.editionDate());
          case EQUITIES -> Optional.empty();
        };
    if (rules.isEmpty()) {
      return LargePositionLimits.NONE;
    }
    editions.add(rules.get().id());
    rules.get().id().ageWarning(valuation.date()).ifPresent(diagnosis::add);
    Map<Holding, PricedContract> measured = today;
    LocalDate previous = book.previous(valuation.positionsDate()).orElse(null);
    if (previous != null) {
      Consumer<String> warn =
          name -> diagnosis.add(new PreviousDayUnpriced(name, previous).about(name));
      measured = priceWherePossible(previous, edition, valuation.date(), warn);
    }
    return new LargePositionLimits(
        rules.get(), held, measured, valuation.date(), book.prices(), diagnosis);
  }

  private Refusal noEdition(Segment segment, LocalDate date) {
    LocalDate first = book.rulebook().firstDate(segment);
    return switch (segment) {
      case DERIVATIVES -> new NoEditionForContract(date, first);
      case EQUITIES -> new NoEditionForShare(date, first);
    };
  }

  private Map<Holding, DayHoldings.Tally> holdings(DayHoldings day, Segment segment) {
    Map<Holding, DayHoldings.Tally> holdings = new LinkedHashMap<>(day.holdings());
    // Rows of quantity 0 are closed positions, which exports often keep.
    holdings
        .entrySet()
        .removeIf(held -> book.segmentOf(held.getKey()) != segment || held.getValue().gross() == 0);
    return holdings;
  }
}
