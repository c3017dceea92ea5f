package co.baluarte.internal.job;

import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.load.Loader;
import co.baluarte.internal.load.Trade;
import co.baluarte.internal.load.TradeReader;
import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.scenario.HouseScenario;
import co.baluarte.internal.method.scenario.ScaledScenarios;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.method.stress.InstrumentShock;
import co.baluarte.internal.method.stress.PositionCost;
import co.baluarte.internal.method.stress.ScenarioPlanner;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.internal.pass.DayPlan;
import co.baluarte.internal.pass.DayQueries;
import co.baluarte.internal.pass.StressedBook;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.TableOutput;
import co.baluarte.internal.whatif.TradeDesk;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One day of a book that has been stressed, and the questions that need no second stress. */
public final class StressedDay {
  private static final StoreTable<PositionCost> LOSSES =
      StoreTable.unstored("losses", PositionCost.class);
  private static final StoreTable<InstrumentShock> SHOCKS =
      StoreTable.unstored("shocks", InstrumentShock.class);

  private final DistributedBook book;
  private final DayPlan plan;
  private final DayQueries queries;
  private final Loader loader;
  private final Conf conf;
  private @Nullable TradeReader reader;
  private @Nullable TradeDesk desk;

  StressedDay(StressDays.Planned planned, StressedBook stressed, Loader loader, Conf conf) {
    book = planned.book();
    plan = planned.plans().get(0);
    queries = new DayQueries(stressed);
    this.loader = loader;
    this.conf = conf;
  }

  public LocalDate date() {
    return plan.valuation().date();
  }

  /**
   * One answer for each leg, in order. Legs with equal {@code labels} are one trade, and each trade
   * is tried alone.
   */
  public synchronized List<TradeDesk.Tried> tryTrades(List<Trade> legs, List<?> labels) {
    PreparedRequest.refuseChargedMargins(book.outline().settings());
    if (reader == null || desk == null) {
      reader = new TradeReader(conf);
      desk = newDesk();
    }
    Diagnosis diagnosis = new Diagnosis();
    List<PositionRow> rows = reader.read(legs, date(), diagnosis);
    if (loader.has(InputKind.MEMBERS)) {
      rows.forEach(
          row ->
              book.outline().members().requireKnown(Map.of(row.member(), row.origin()), diagnosis));
    }
    diagnosis.refuseIfProblems();
    Map<Object, List<PositionRow>> trades = new LinkedHashMap<>();
    rows.forEach(
        row ->
            trades
                .computeIfAbsent(
                    labels.get((int) row.origin().line() - 1), label -> new ArrayList<>())
                .add(row));
    return desk.tryEach(List.copyOf(trades.values())).stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparing(tried -> tried.leg().origin()))
        .toList();
  }

  /** Each position's cost in a scenario of any set, in each segment that has it. */
  public TableOutput<PositionCost> losses(String scenario, @Nullable String member) {
    Diagnosis diagnosis = new Diagnosis();
    if (member != null) {
      book.outline().members().requireKnown(Map.of(member, Origin.NOWHERE), diagnosis);
    }
    diagnosis.refuseIfProblems();
    List<SegmentStress> all = inSets(ScenarioChoice.EVERY_SET);
    List<SegmentStress> named =
        all.stream().flatMap(segment -> only(segment, scenario).stream()).toList();
    if (named.isEmpty()) {
      List<String> known =
          all.stream()
              .flatMap(segment -> segment.sets().stream())
              .flatMap(set -> set.allNames().stream())
              .toList();
      throw new DefaultJob.NoSuchScenario(scenario, date(), Spelling.hint(scenario, known))
          .exception();
    }
    return TableOutput.of(LOSSES, Partitions.ALL, queries.positionCosts(named, member));
  }

  public TableOutput<InstrumentShock> shocks(String set) {
    return TableOutput.of(SHOCKS, Partitions.ALL, queries.shocks(inSets(set)));
  }

  private List<SegmentStress> inSets(String name) {
    return ScenarioPlanner.oneDay(
        book.outline(),
        plan.valuation(),
        plan.models(),
        loader.scenarios(List.of(name)),
        new Diagnosis());
  }

  private static Optional<SegmentStress> only(SegmentStress segment, String asked) {
    return segment.sets().stream()
        .flatMap(
            set ->
                set.allNames().stream()
                    .filter(own -> HouseScenario.isPartOf(asked, set.name(), own))
                    .map(own -> ScaledScenarios.only(set, own)))
        .findFirst()
        .map(one -> segment.with(List.of(one)));
  }

  private TradeDesk newDesk() {
    TradeDesk.Source source =
        new TradeDesk.Source() {
          @Override
          public Prices prices(Set<String> series) {
            return book.panel().collect(series);
          }

          @Override
          public List<PositionRow> rowsOf(Set<AccountId> accounts, Set<LocalDate> wholeDays) {
            return DistributedBook.rowsOf(book.blocks(), accounts, wholeDays);
          }
        };
    ScenarioChoice sets =
        loader.scenariosAmong(List.copyOf(book.outline().settings().fundSets().names()));
    return new TradeDesk(book.outline(), plan.valuation(), sets, queries.losses(), source);
  }
}
