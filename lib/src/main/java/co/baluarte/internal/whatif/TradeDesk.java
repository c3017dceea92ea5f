package co.baluarte.internal.whatif;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.block.BlockBuilder;
import co.baluarte.internal.block.GatheredAccounts;
import co.baluarte.internal.block.PositionBlock;
import co.baluarte.internal.check.quality.CheckedPlanner;
import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.book.DayHoldings;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.margin.DayAccounts;
import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.method.stress.ScenarioPlanner;
import co.baluarte.internal.method.stress.SegmentStress;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tries trades on one day of a stressed book, each alone, and gives the pesos that a whole run with
 * that trade would. Not for use by two threads.
 *
 * <p>A trade changes its own accounts and no other. So one plan serves every trade: that of the
 * book with all that has been traded so far. It is made again only for a new holding or member.
 */
public final class TradeDesk {
  record NothingTraded() implements Refusal {}

  /** What a desk fetches of the book behind it. */
  public interface Source {
    Prices prices(Set<String> series);

    /** Every row of some days, and at least one of each other day. */
    List<PositionRow> rowsOf(Set<AccountId> accounts, Set<LocalDate> wholeDays);
  }

  /** A leg's effect, with the warnings on its account and its instrument. */
  public record Tried(PositionRow leg, TradeEffect effect, List<Finding> warnings) {}

  /** A book with some holdings added, and its plan. */
  private record Plan(
      BookOutline book, Map<Segment, SegmentDesk> segments, List<Finding> findings) {}

  /** An account, with its rows of the two days packed once for all its trades. */
  private record Fetched(TradedAccount account, List<PositionBlock> blocks) {}

  private final Source source;
  private final Valuation valuation;
  private final ScenarioChoice sets;
  private final BookLosses losses;
  private final BookOutline book;
  private final Set<LocalDate> days;
  private final Map<AccountId, Fetched> accounts = new HashMap<>();
  private @Nullable Plan plan;

  public TradeDesk(
      BookOutline book,
      Valuation valuation,
      ScenarioChoice sets,
      BookLosses losses,
      Source source) {
    this.book = book;
    this.valuation = valuation;
    this.sets = sets;
    this.losses = losses;
    this.source = source;
    days =
        Stream.concat(Stream.of(valuation.date()), book.previous(valuation.date()).stream())
            .collect(Collectors.toSet());
  }

  /**
   * Takes each trade as its legs, and answers in the same order. One faulty leg refuses them all.
   */
  public List<List<Tried>> tryEach(List<List<PositionRow>> trades) {
    List<PositionRow> legs = trades.stream().flatMap(List::stream).toList();
    Diagnosis diagnosis = new Diagnosis();
    legs.stream()
        .filter(leg -> leg.quantity() == 0)
        .forEach(leg -> diagnosis.add(new NothingTraded().at(leg.origin(), "quantity", "0")));
    diagnosis.refuseIfProblems();
    if (legs.isEmpty()) {
      return List.of();
    }
    Plan current = plan;
    if (current == null) {
      current = widened(book, Stream.concat(legs.stream(), plainTrades()).toList());
    } else if (!covers(current.book(), legs)) {
      current = widened(current.book(), legs);
    }
    plan = current;
    Set<AccountId> unknown =
        legs.stream()
            .map(AccountId::of)
            .filter(id -> !accounts.containsKey(id))
            .collect(Collectors.toSet());
    if (!unknown.isEmpty()) {
      TradedAccount.of(unknown, source.rowsOf(unknown, days))
          .forEach(
              (id, account) ->
                  accounts.put(
                      id,
                      new Fetched(
                          account,
                          BlockBuilder.of(
                                  account.rows().stream()
                                      .filter(row -> days.contains(row.date()))
                                      .toList())
                              .finish())));
    }
    List<List<Tried>> tried = new ArrayList<>();
    for (List<PositionRow> trade : trades) {
      tried.add(tryOut(current, trade));
    }
    return tried;
  }

  private List<Tried> tryOut(Plan current, List<PositionRow> legs) {
    List<PositionBlock> held =
        legs.stream()
            .map(AccountId::of)
            .distinct()
            .flatMap(id -> requireNonNull(accounts.get(id)).blocks().stream())
            .toList();
    List<PositionRow> added =
        legs.stream()
            .flatMap(leg -> days.stream().map(day -> accountOf(leg).holding(leg, day)))
            .toList();
    DayAccounts before = gathered(held);
    DayAccounts after =
        gathered(Stream.concat(held.stream(), BlockBuilder.of(added).finish().stream()).toList());
    Map<Segment, Map<AccountId, TradeEffect>> effects = new EnumMap<>(Segment.class);
    legs.stream()
        .collect(Collectors.groupingBy(this::segmentOf))
        .forEach(
            (segment, own) ->
                effects.put(
                    segment,
                    requireNonNull(current.segments().get(segment)).tryOut(own, before, after)));
    return legs.stream()
        .map(
            leg ->
                new Tried(
                    leg,
                    requireNonNull(
                        requireNonNull(effects.get(segmentOf(leg))).get(AccountId.of(leg))),
                    warnings(current, leg)))
        .toList();
  }

  private List<Finding> warnings(Plan current, PositionRow leg) {
    Set<String> series = book.contracts().seriesFor(leg.instrument());
    return Stream.concat(
            accountOf(leg).openedBy(leg).stream(),
            current.findings().stream()
                .filter(finding -> finding.isWarning() && series.contains(finding.subject())))
        .toList();
  }

  private DayAccounts gathered(List<PositionBlock> blocks) {
    return GatheredAccounts.withPreviousDay(
        valuation.date(), days.size() > 1, blocks, new Diagnosis());
  }

  private boolean covers(BookOutline planned, List<PositionRow> legs) {
    return legs.stream()
        .allMatch(
            leg ->
                planned.members().lists(leg.member())
                    && days.stream().allMatch(day -> isOpen(planned.heldOn(day), Holding.of(leg))));
  }

  private static boolean isOpen(DayHoldings day, Holding holding) {
    DayHoldings.Tally rows = day.holdings().get(holding);
    return rows != null && rows.gross() > 0;
  }

  /**
   * A trade has no settlement date. The first plan has one in all that is held, to save many more.
   */
  private Stream<PositionRow> plainTrades() {
    String anyone = book.members().code(0);
    return held().stream()
        .map(
            holding ->
                new PositionRow(
                    valuation.date(),
                    anyone,
                    "",
                    holding.instrument(),
                    1,
                    AccountType.CLIENT,
                    holding.market(),
                    Double.NaN,
                    null,
                    Origin.NOWHERE));
  }

  private Set<Holding> held() {
    DayHoldings today = book.heldOn(valuation.date());
    return today.holdings().keySet().stream()
        .filter(holding -> isOpen(today, holding))
        .collect(Collectors.toSet());
  }

  private Plan widened(BookOutline narrow, List<PositionRow> legs) {
    DayHoldings added = requireNonNull(BlockBuilder.of(legs).heldByDate().get(valuation.date()));
    NavigableMap<LocalDate, DayHoldings> heldByDate = new TreeMap<>(narrow.heldByDate());
    days.forEach(day -> heldByDate.put(day, narrow.heldOn(day).with(added)));
    Set<String> series =
        legs.stream()
            .flatMap(leg -> book.contracts().seriesFor(leg.instrument()).stream())
            .collect(Collectors.toSet());
    Prices prices =
        narrow.prices().holdsAll(series)
            ? narrow.prices()
            : narrow.prices().with(source.prices(series));
    BookOutline wide =
        new BookOutline(
            heldByDate,
            book.contracts(),
            narrow.members().with(added.members().keySet()),
            prices,
            book.rulebook(),
            book.settings(),
            book.house());
    Diagnosis diagnosis = new Diagnosis();
    List<MarginModel> models = new CheckedPlanner(wide).plan(valuation, diagnosis);
    diagnosis.refuseIfProblems();
    Map<Segment, SegmentDesk> segments = new EnumMap<>(Segment.class);
    for (SegmentStress stress : ScenarioPlanner.oneDay(wide, valuation, models, sets, diagnosis)) {
      segments.put(stress.segment(), new SegmentDesk(stress, losses, held()));
    }
    return new Plan(wide, segments, diagnosis.findings());
  }

  private TradedAccount accountOf(PositionRow leg) {
    return requireNonNull(accounts.get(AccountId.of(leg))).account();
  }

  private Segment segmentOf(PositionRow leg) {
    return book.segmentOf(Holding.of(leg));
  }
}
