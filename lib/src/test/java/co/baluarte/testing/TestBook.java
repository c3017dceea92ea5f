package co.baluarte.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import co.baluarte.RefusedException;
import co.baluarte.internal.block.InMemoryBook;
import co.baluarte.internal.check.quality.CheckedPlanner;
import co.baluarte.internal.check.quality.HistoryAudit;
import co.baluarte.internal.input.conf.Closures;
import co.baluarte.internal.input.conf.SettingsReader;
import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.input.price.CurveRows;
import co.baluarte.internal.input.price.Events;
import co.baluarte.internal.input.price.PriceSources;
import co.baluarte.internal.input.price.QuoteGatherer;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.book.Contracts;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.book.HouseRecords;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.fund.DayCover;
import co.baluarte.internal.method.fund.DayRisk;
import co.baluarte.internal.method.fund.FundDays;
import co.baluarte.internal.method.liquidity.CashNeeds;
import co.baluarte.internal.method.margin.AccountMargins;
import co.baluarte.internal.method.margin.DayAccounts;
import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.margin.MarginTrace;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.ChargedRow;
import co.baluarte.internal.method.model.ContractRow;
import co.baluarte.internal.method.model.CurvePoint;
import co.baluarte.internal.method.model.CurveRow;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.method.model.EventRow;
import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.model.MemberRow;
import co.baluarte.internal.method.model.OptionRight;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.model.PriceRow;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.ResourceKind;
import co.baluarte.internal.method.model.ResourceRow;
import co.baluarte.internal.method.model.ScenarioRow;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.Rulebook;
import co.baluarte.internal.method.scenario.RulebookSet;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.method.stress.AccountRisk;
import co.baluarte.internal.method.stress.NetHoldings;
import co.baluarte.internal.method.stress.NetPurchases;
import co.baluarte.internal.method.stress.ScenarioPlanner;
import co.baluarte.internal.method.stress.SegmentResult;
import co.baluarte.internal.method.stress.SegmentStress;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A small book written out in a test, and valued in memory by the code that the jobs run. */
public final class TestBook {
  public static final BusinessCalendar CALENDAR = Closures.calendar();
  public static final EditionLibrary SHIPPED = EditionLibrary.shipped();

  /** The editions that the tests' arithmetic is written for, whatever is shipped after them. */
  public static final EditionLibrary WORKED =
      SHIPPED.asUsed(
          Set.of(
              "derivatives/2014-04-22",
              "derivatives/2020-11-09",
              "equities/2020-11-09",
              "equities/2022-08-22",
              "equities/2023-02-09",
              "collateral/2020-09-14"));

  public static final LocalDate DAY = LocalDate.of(2022, 8, 31);
  private static final double NONE = Double.NaN;

  public final LocalDate date;
  public final List<PriceRow> prices = new ArrayList<>();
  public final List<CurveRow> curves = new ArrayList<>();
  public final List<PositionRow> positions = new ArrayList<>();
  public final List<ContractRow> contracts = new ArrayList<>();
  public final List<MemberRow> members = new ArrayList<>();
  public final List<ScenarioRow> scenarios = new ArrayList<>();
  public final List<ResourceRow> resources = new ArrayList<>();
  public final List<ChargedRow> charged = new ArrayList<>();
  private final List<EventRow> events = new ArrayList<>();
  private final List<String> settings = new ArrayList<>();
  private Rulebook rulebook = WORKED;
  private Diagnosis diagnosis = new Diagnosis();

  public TestBook() {
    this(DAY);
  }

  public TestBook(LocalDate date) {
    this.date = date;
  }

  /** The business day some days after the book's, or before it. */
  public LocalDate day(int offset) {
    return CALENDAR.shift(date, offset);
  }

  public TestBook close(String instrument, double close) {
    return closes(instrument, 0, close);
  }

  /** Closes on consecutive business days, from an offset on. */
  public TestBook closes(String instrument, int from, double... closes) {
    for (int place = 0; place < closes.length; place++) {
      quote(instrument, from + place, closes[place], NONE);
    }
    return this;
  }

  /** One close and volume on every business day from an offset up to the book's. */
  public TestBook flat(String instrument, int from, double close, double volume) {
    IntStream.rangeClosed(from, 0).forEach(offset -> quote(instrument, offset, close, volume));
    return this;
  }

  public TestBook quote(String instrument, int offset, double close, double volume) {
    prices.add(
        new PriceRow(
            day(offset),
            instrument,
            close,
            volume,
            NONE,
            NONE,
            NONE,
            new Origin("prices.csv", prices.size() + 2L)));
    return this;
  }

  /** Rates in per cent at a point like TES:5Y, on consecutive business days from an offset on. */
  public TestBook rates(String point, int from, double... perCents) {
    for (int place = 0; place < perCents.length; place++) {
      curves.add(
          new CurveRow(
              day(from + place),
              CurvePoint.parse(point).orElseThrow(),
              perCents[place] / 100,
              new Origin("curves.csv", curves.size() + 2L)));
    }
    return this;
  }

  public TestBook event(String instrument, int offset, double factor) {
    events.add(new EventRow(day(offset), instrument, factor, Origin.NOWHERE));
    return this;
  }

  public TestBook dividend(String instrument, int offset, double pesos) {
    events.add(new EventRow(day(offset), instrument, NONE, pesos, new Origin("events.csv", 2)));
    return this;
  }

  public TestBook future(
      String name, Product product, String underlying, String expiry, double close) {
    contracts.add(
        new ContractRow(
            name,
            product,
            LocalDate.parse(expiry),
            underlying,
            NONE,
            null,
            NONE,
            null,
            NONE,
            Origin.NOWHERE));
    return Double.isNaN(close) ? this : close(name, close);
  }

  /** Gives the last contract a multiplier of its own. */
  public TestBook resized(double multiplier) {
    ContractRow row = contracts.remove(contracts.size() - 1);
    contracts.add(
        new ContractRow(
            row.instrument(),
            row.product(),
            row.expiry(),
            row.underlying(),
            row.strike(),
            row.right(),
            row.duration(),
            row.date(),
            multiplier,
            row.origin()));
    return this;
  }

  public TestBook bondFuture(String name, String bond, double duration, LocalDate from) {
    contracts.add(
        new ContractRow(
            name,
            Product.TES_SPECIFIC,
            date.plusMonths(2),
            bond,
            NONE,
            null,
            duration,
            from,
            NONE,
            new Origin("contracts.csv", contracts.size() + 2L)));
    return close(name, 100);
  }

  public TestBook option(
      String name,
      Product product,
      String underlying,
      OptionRight right,
      double strike,
      int days,
      double volatility,
      double close) {
    contracts.add(
        new ContractRow(
            name,
            product,
            date.plusDays(days),
            underlying,
            strike,
            right,
            NONE,
            null,
            NONE,
            Origin.NOWHERE));
    prices.add(new PriceRow(date, name, close, NONE, volatility, NONE, NONE, Origin.NOWHERE));
    return this;
  }

  public TestBook hold(String instrument, double quantity) {
    return hold("M", "A", instrument, quantity);
  }

  /** An account named "house" is the member's own. */
  public TestBook hold(String member, String account, String instrument, double quantity) {
    return row(0, member, account, Holding.of(instrument), quantity, NONE);
  }

  public TestBook trade(String share, Market market, double quantity, double price) {
    return row(0, "M", "A", new Holding(share, market, null), quantity, price);
  }

  public TestBook row(
      int offset, String member, String account, Holding holding, double quantity, double price) {
    positions.add(
        new PositionRow(
            day(offset),
            member,
            account,
            holding.instrument(),
            quantity,
            account.equals("house") ? AccountType.HOUSE : AccountType.CLIENT,
            holding.market(),
            price,
            holding.settlementDate(),
            new Origin("positions.csv", positions.size() + 2L)));
    return this;
  }

  public TestBook member(String member, String clearer, String group) {
    members.add(
        new MemberRow(member, "", clearer, group, new Origin("members.csv", members.size() + 2L)));
    return this;
  }

  public TestBook scenario(String name, String target, double shock) {
    scenarios.add(
        new ScenarioRow(
            name, target, shock, NONE, new Origin("scenarios.csv", scenarios.size() + 2L)));
    return this;
  }

  public TestBook set(String assignment) {
    settings.add(assignment);
    return this;
  }

  public TestBook under(Rulebook other) {
    rulebook = other;
    return this;
  }

  /** Reads the book afresh, and starts a new diagnosis. */
  public InMemoryBook load() {
    diagnosis = new Diagnosis();
    Prices panel =
        QuoteGatherer.toPrices(
            prices,
            new Events(events, diagnosis),
            CurveRows.toCurves(curves, CALENDAR, diagnosis),
            PriceSources.NONE,
            CALENDAR,
            diagnosis);
    InMemoryBook book =
        InMemoryBook.of(
            positions,
            new Contracts(contracts, diagnosis),
            members,
            panel,
            rulebook,
            SettingsReader.load(List.of(), settings),
            diagnosis);
    BookOutline plain = book.outline();
    return new InMemoryBook(
        new BookOutline(
            plain.heldByDate(),
            plain.contracts(),
            plain.members(),
            panel,
            rulebook,
            plain.settings(),
            new HouseRecords(resources, charged, diagnosis)),
        book.blocks());
  }

  /** In force from the book's day. */
  public TestBook resource(ResourceKind kind, Segment segment, String member, long amount) {
    resources.add(
        new ResourceRow(
            date,
            kind,
            segment,
            member,
            amount,
            new Origin("resources.csv", resources.size() + 2L)));
    return this;
  }

  /** The first segment's day against the fund paid in, over the rulebook's scenarios. */
  public FundDays fundDays() {
    SegmentResult result = stress(RulebookSet.NAME);
    BookOutline outline = load().outline();
    DayCover cover = DayCover.of(result.worstCover());
    DayCover guaranteed =
        result.guaranteedCover().isEmpty() ? cover : DayCover.of(result.guaranteedCover());
    return new FundDays(
        YearMonth.from(date),
        List.of(new DayRisk(cover, guaranteed, result.groupRisk(), outline.resourcesOn(date))),
        List.of(),
        outline.settings());
  }

  /** Over both segments, with the pesos that each member pledged. */
  public CashNeeds cashNeeds(String set, Map<String, Long> pledged) {
    Planned planned = plan(set);
    return new CashNeeds(
        set,
        planned.segments().stream()
            .map(
                segment -> {
                  SegmentResult result =
                      new SegmentResult(
                          segment, segment.run(planned.accounts(), account -> {}, large -> {}));
                  return new CashNeeds.Held(
                      segment, result.total(NetHoldings.class), result.total(NetPurchases.class));
                })
            .toList(),
        pledged,
        CALENDAR);
  }

  public Diagnosis diagnosis() {
    return diagnosis;
  }

  public Valuation valuation() {
    return Valuation.on(date, null, DeltaSource.PUBLISHED);
  }

  /** Each segment's plan, and the accounts. */
  public record Planned(InMemoryBook book, List<SegmentStress> segments, DayAccounts accounts) {}

  public Planned plan(Valuation valuation, List<PricedContract> pledged, String... sets) {
    return plan(valuation, pledged, ScenarioChoice.of(List.of(sets), scenarios));
  }

  public Planned plan(Valuation valuation, List<PricedContract> pledged, ScenarioChoice choice) {
    InMemoryBook book = load();
    List<MarginModel> models = new CheckedPlanner(book.outline()).plan(valuation, diagnosis);

    ScenarioPlanner planner =
        new ScenarioPlanner(
            book.outline(),
            choice,
            Stream.concat(
                    models.stream().flatMap(model -> model.held().all().stream()), pledged.stream())
                .toList(),
            valuation.date(),
            diagnosis);
    DayAccounts accounts = book.accounts(valuation.positionsDate(), diagnosis);
    diagnosis.refuseIfProblems();
    List<SegmentStress> segments =
        models.stream()
            .map(
                model ->
                    planner.plan(
                        model,
                        rulebook.inForce(model.segment(), valuation.editionDate()).orElseThrow(),
                        diagnosis))
            .toList();
    segments.forEach(segment -> HistoryAudit.check(segment, book.outline().prices(), diagnosis));
    return new Planned(book, segments, accounts);
  }

  public Planned plan(String... sets) {
    return plan(valuation(), List.of(), sets);
  }

  public List<AccountRisk> accounts() {
    List<AccountRisk> rows = new ArrayList<>();
    Planned planned = plan(RulebookSet.NAME);
    planned.segments().forEach(segment -> segment.run(planned.accounts(), rows::add, large -> {}));
    return rows;
  }

  /** The margin of a book with one account in one segment. */
  public long margin() {
    List<AccountRisk> rows = accounts();
    assertThat(rows).hasSize(1);
    return rows.get(0).margin();
  }

  /** The results of the first segment held. */
  public SegmentResult stress(String... sets) {
    Planned planned = plan(sets);
    SegmentStress segment = planned.segments().get(0);
    return new SegmentResult(segment, segment.run(planned.accounts(), account -> {}, large -> {}));
  }

  public List<String> findingCodes() {
    plan();
    return diagnosis.findings().stream().map(Finding::code).toList();
  }

  public String refusal() {
    return catchThrowableOfType(RefusedException.class, this::plan).getMessage();
  }

  /** The steps of the first account's margin, in the first segment held. */
  public MarginTrace trace() {
    Planned planned = plan(RulebookSet.NAME);
    MarginTrace trace = new MarginTrace();
    new AccountMargins(planned.segments().get(0).model(), planned.accounts()).margin(0, trace);
    return trace;
  }
}
