package co.baluarte.internal.load;

import co.baluarte.internal.check.basis.Fingerprints;
import co.baluarte.internal.check.doubt.DecisionRow;
import co.baluarte.internal.check.quality.CurveAudit;
import co.baluarte.internal.input.price.CurveRows;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.book.Contracts;
import co.baluarte.internal.method.book.DayHoldings;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.book.HouseRecords;
import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.market.Curves;
import co.baluarte.internal.method.model.ContractRow;
import co.baluarte.internal.method.model.MemberRow;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.ResourceRow;
import co.baluarte.internal.method.model.ScenarioRow;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.spark.SparkScope;
import co.baluarte.internal.threads.Parallel;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a run's inputs into blocks and panels. Their faults and findings go to its journal. */
public final class Loader {
  record ReadingPositions() implements Line {}

  private final SparkScope spark;
  private final JobInputs inputs;
  private final Rules rules;
  private final RunJournal journal;

  private @Nullable List<DecisionRow> decisions;

  public Loader(SparkScope spark, JobInputs inputs, Rules rules, RunJournal journal) {
    this.spark = spark;
    this.inputs = inputs;
    this.rules = rules;
    this.journal = journal;
  }

  public boolean has(InputKind<?> kind) {
    return inputs.has(kind);
  }

  public void require(InputKind<?> kind) {
    inputs.require(kind);
  }

  /** Read once, when first asked for. */
  public List<DecisionRow> decisions() {
    if (decisions == null) {
      decisions = inputs.readAll(InputKind.DECISIONS, journal.diagnosis());
    }
    return decisions;
  }

  public PricePanel prices() {
    inputs.require(InputKind.PRICES);
    return new PricePanel(
        inputs.scopeOf(InputKind.PRICES, spark), inputs, rules.calendar(), journal);
  }

  /** The same, while another thread opens the positions and reads the editions of a date. */
  public PricePanel pricesAheadOfBook(LocalDate date) {
    return Parallel.beside(
        this::prices,
        () -> {
          inputs.openAhead(InputKind.POSITIONS);
          rules.readAhead(date);
        });
  }

  public DistributedBook book() {
    return book(prices(), Set.of());
  }

  /** Reads the positions, and fetches their prices and those of {@code otherSeries}. */
  public DistributedBook book(PricePanel panel, Set<String> otherSeries) {
    inputs.require(InputKind.POSITIONS);

    Diagnosis diagnosis = journal.diagnosis();
    PositionsInput positions =
        inputs.once(
            InputKind.POSITIONS,
            PositionsInput.class,
            diagnosis,
            own -> {
              journal.step(new ReadingPositions());
              return PositionsInput.read(inputs.scopeOf(InputKind.POSITIONS, spark), inputs, own);
            });
    return book(
        AddedTrades.to(positions, inputs, spark, diagnosis),
        contracts(),
        inputs.readAll(InputKind.MEMBERS, diagnosis),
        panel,
        otherSeries);
  }

  /**
   * The positions that an earlier run kept, under these inputs. Contracts and members that these no
   * longer list for a day are taken from that run too.
   */
  public DistributedBook bookOf(JobInputs kept, SparkScope scope, LocalDate day) {
    Diagnosis diagnosis = journal.diagnosis();
    Contracts listed = contracts();
    List<ContractRow> contracts = inputs.readAll(InputKind.CONTRACTS, diagnosis);
    kept.readAll(InputKind.CONTRACTS, diagnosis).stream()
        .filter(row -> listed.on(day, row.instrument()).isEmpty())
        .filter(row -> row.date() == null || !row.date().isAfter(day))
        .forEach(contracts::add);
    List<MemberRow> members = inputs.readAll(InputKind.MEMBERS, diagnosis);
    Set<String> names = members.stream().map(MemberRow::member).collect(Collectors.toSet());
    kept.readAll(InputKind.MEMBERS, diagnosis).stream()
        .filter(row -> !names.isEmpty() && !names.contains(row.member()))
        .forEach(members::add);
    return book(
        PositionsInput.read(scope, kept, diagnosis),
        new Contracts(contracts, diagnosis),
        members,
        prices(),
        Set.of());
  }

  /** Of a book that this loader has read, with the collateral and the scenario file. */
  public Fingerprints fingerprints(BookOutline book) {
    CollateralInput pledged = collateral();
    return new Fingerprints(
        book,
        pledged == null ? Map.of() : pledged.fingerprints(),
        inputs.readAll(InputKind.SCENARIOS, journal.diagnosis()));
  }

  private DistributedBook book(
      PositionsInput positions,
      Contracts contracts,
      List<MemberRow> memberRows,
      PricePanel panel,
      Set<String> otherSeries) {
    Collection<DayHoldings> days = positions.held().values();
    Members members = Members.of(memberRows, days, journal.diagnosis());
    HouseRecords house = house();
    if (!memberRows.isEmpty() && !days.isEmpty()) {
      members.requireKnown(
          house.payersOn(Collections.max(positions.held().keySet())), journal.diagnosis());
    }

    Set<String> series = new HashSet<>(otherSeries);
    series.add(Product.INDEX);
    DecisionRow.exclusions(decisions()).forEach(moves -> series.add(moves.series()));
    days.stream()
        .flatMap(day -> day.holdings().keySet().stream())
        .map(Holding::instrument)
        .distinct()
        .forEach(instrument -> series.addAll(contracts.seriesFor(instrument)));
    BookOutline outline =
        new BookOutline(
            positions.held(),
            contracts,
            members,
            panel.collect(series),
            rules.rulebook(),
            rules.settings(),
            house);
    return new DistributedBook(positions.blocks(), outline, positions.samples(), panel, journal);
  }

  public @Nullable CollateralInput collateral() {
    return has(InputKind.COLLATERAL)
        ? inputs.once(
            InputKind.COLLATERAL,
            CollateralInput.class,
            journal.diagnosis(),
            own -> new CollateralInput(inputs.scopeOf(InputKind.COLLATERAL, spark), inputs, own))
        : null;
  }

  /** The sets with some names, or the default ones. */
  public ScenarioChoice scenarios(List<String> names) {
    if (names.equals(List.of(ScenarioChoice.EVERY_SET))) {
      return scenariosAmong(ScenarioChoice.names());
    }
    return scenarios(
        rows ->
            names.isEmpty()
                ? ScenarioChoice.usual(rules.settings().fundSets(), rows)
                : ScenarioChoice.of(names, rows));
  }

  /** Those of some sets that these inputs can make. */
  public ScenarioChoice scenariosAmong(List<String> names) {
    return scenarios(rows -> ScenarioChoice.availableOf(names, rows));
  }

  /** Checks what can be checked of inputs that hold no positions. */
  public void checkWithoutPositions(LocalDate upTo) {
    Diagnosis diagnosis = journal.diagnosis();
    if (InputKind.ALL.stream().noneMatch(inputs::has)) {
      inputs.require(InputKind.PRICES);
    }
    Contracts contracts = contracts();
    Members.of(inputs.readAll(InputKind.MEMBERS, diagnosis), List.of(), diagnosis);
    house();
    Stream.of(InputKind.SCENARIOS, InputKind.COLLATERAL, InputKind.EVENTS)
        .forEach(kind -> inputs.readAll(kind, diagnosis));
    if (has(InputKind.PRICES)) {
      PricePanel panel = prices();
      panel.audit(
          upTo,
          panel.collect(Set.of()).instruments().stream()
              .filter(name -> !contracts.lists(name))
              .toList());
    } else {
      Curves curves =
          CurveRows.toCurves(
              inputs.readAll(InputKind.CURVES, diagnosis), rules.calendar(), diagnosis);
      CurveAudit.check(curves, upTo, rules.calendar()).forEach(diagnosis::add);
    }
  }

  private HouseRecords house() {
    List<ResourceRow> resources = inputs.readAll(InputKind.RESOURCES, journal.diagnosis());
    return inputs.once(
        InputKind.CHARGED_MARGINS,
        HouseRecords.class,
        journal.diagnosis(),
        own -> new HouseRecords(resources, inputs.readAll(InputKind.CHARGED_MARGINS, own), own));
  }

  private Contracts contracts() {
    return new Contracts(
        inputs.readAll(InputKind.CONTRACTS, journal.diagnosis()), journal.diagnosis());
  }

  /** A faulty scenario file is refused for its faults, and not for being empty. */
  private ScenarioChoice scenarios(Function<List<ScenarioRow>, ScenarioChoice> choice) {
    Diagnosis own = new Diagnosis();
    List<ScenarioRow> rows = inputs.readAll(InputKind.SCENARIOS, own);
    journal.diagnosis().addAll(own);
    return own.hasProblems()
        ? ScenarioChoice.of(List.of(), rows)
        : choice.apply(rows).without(DecisionRow.exclusions(decisions()));
  }
}
