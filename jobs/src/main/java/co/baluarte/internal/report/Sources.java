package co.baluarte.internal.report;

import co.baluarte.internal.check.basis.FigureSettings;
import co.baluarte.internal.check.doubt.DecisionRow;
import co.baluarte.internal.input.conf.Aliases;
import co.baluarte.internal.input.conf.Closures;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.conf.OwnFile;
import co.baluarte.internal.job.BacktestJob;
import co.baluarte.internal.job.DayRules;
import co.baluarte.internal.job.FundJob;
import co.baluarte.internal.job.Provenance;
import co.baluarte.internal.job.Recheck;
import co.baluarte.internal.job.Verdicts;
import co.baluarte.internal.method.hedge.Approval;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.model.FundSets;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.kept.RestoredRun;
import co.baluarte.internal.store.record.Decision;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.record.WorstLosses;
import co.baluarte.internal.store.table.DataFile;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.Stored;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the store for one report, and remembers which runs its figures rest on. */
public final class Sources {
  static final String TRIAL = "-trial";

  private final Store store;
  private final Verdicts verdicts;
  private final Map<String, Stored<Run>> read = new HashMap<>();
  private final Set<Stored<Run>> cited = new LinkedHashSet<>();
  private final List<StoredFinding> findings = new ArrayList<>();
  private final Set<StoredFinding> doubts = new LinkedHashSet<>();
  private final Set<Decision> decisions = new LinkedHashSet<>();
  private final Set<Run.KeptChange> changesRestedOn = new LinkedHashSet<>();
  private final Set<Partitions> daysRestedOn = new HashSet<>();
  private @Nullable List<StoredFinding> outdated;

  public Sources(Store store) {
    this.store = store;
    verdicts = new Verdicts(store);
  }

  /** For what no figure rests on. */
  Store store() {
    return store;
  }

  public Verdicts verdicts() {
    return verdicts;
  }

  public NavigableSet<LocalDate> dates(StoreTable<?> table) {
    return store.dates(table);
  }

  public <R> void forEach(
      StoreTable<R> table, Partitions slice, Predicate<R> wanted, Consumer<R> rows) {
    restOn(table, slice);
    store.forEach(
        table,
        slice,
        row -> {
          if (wanted.test(row)) {
            rows.accept(row);
          }
        });
  }

  public <R> List<R> read(StoreTable<R> table, Partitions slice) {
    return read(table, slice, row -> true);
  }

  public <R> List<R> read(StoreTable<R> table, Partitions slice, Predicate<R> wanted) {
    List<R> rows = new ArrayList<>();
    forEach(table, slice, wanted, rows::add);
    return rows;
  }

  /** For a table of millions of rows: those with one of some texts in a column. */
  public <R> List<R> readWhere(
      StoreTable<R> table, Partitions slice, String column, Set<String> wanted) {
    restOn(table, slice);
    return store.readWhere(table, slice, column, wanted);
  }

  /** The values of the partitions that have rows, without reading any. */
  List<List<String>> partitions(StoreTable<?> table, Partitions slice) {
    return store.files(table, slice).stream().map(DataFile::partitionValues).toList();
  }

  /** Reads rows to choose among them: the report need not rest on their runs. */
  public <R> List<R> peek(StoreTable<R> table, Partitions slice) {
    return store.read(table, slice);
  }

  /**
   * The sets that decide a day: those of its month's fund, or with no fund those of the day's own
   * run.
   */
  public FundSets fundSets(LocalDate date) {
    return WorstLosses.deciding(store, date).sets();
  }

  /** A day's members, with their worst losses in those sets. */
  public List<MemberRisk> members(LocalDate date) {
    return WorstLosses.deciding(store, date).of(read(Tables.MEMBER_RISK, Partitions.on(date)));
  }

  /** The business days as a run knew them: with its data folder's closures, if it kept any. */
  public BusinessCalendar calendarOf(Stored<Run> run) {
    return withConfOf(run, "closures.csv", Closures::calendar);
  }

  /** A language's words, with each share under the ticker that it had on a day of a run. */
  public Wording wording(Language language, Stored<Run> run, LocalDate day) {
    return new Wording(language, withConfOf(run, OwnFile.RENAMES, Aliases::load).tickersOn(day));
  }

  private <T> T withConfOf(Stored<Run> run, String ownFile, Function<Conf, T> read) {
    if (run.row().keptRules() == null
        || run.row().inputs().stream()
            .noneMatch(input -> input.location().equals(Provenance.OWN + ownFile))) {
      return read.apply(Conf.installed());
    }
    try (RestoredRun kept = new RestoredRun(store, run, false)) {
      return read.apply(kept.conf());
    }
  }

  /** Every decision on a month's pack or an earlier one. No figure rests on them. */
  public List<Approval> approvalsUpTo(YearMonth month) {
    return store.read(Tables.APPROVALS, Partitions.between(LocalDate.MIN, month.atDay(1)));
  }

  /** The latest run to write some partitions. */
  public Optional<Stored<Run>> writerOf(StoreTable<?> table, Partitions slice) {
    return restOn(table, slice).stream().reduce((earlier, later) -> later);
  }

  /** The same for a part of the report, whose findings, settings and inputs are then listed. */
  public Stored<Run> cite(StoreTable<?> table, Partitions slice) {
    Stored<Run> run = writerOf(table, slice).orElseThrow();
    if (cited.add(run)) {
      String command = run.row().command();
      // A purged run's findings cannot be told from the others of its date.
      Partitions own =
          command.equals(Run.UNKNOWN)
              ? Partitions.on(slice.to())
              : Partitions.on(slice.to(), command);
      Set<StoredFinding> listed = new HashSet<>(findings);
      store.read(Tables.FINDINGS, own).stream()
          .filter(finding -> !listed.contains(finding) && !isRetested(finding))
          .forEach(findings::add);
      changesRestedOn.addAll(store.changesIn(Tables.FINDINGS, own));
      decisions.addAll(store.read(Tables.DECISIONS, own));
    }
    return run;
  }

  /**
   * The doubts of some runs that the report rests on, though it does not list their other findings.
   */
  public void carryDoubts(Partitions slice) {
    store.read(Tables.FINDINGS, slice).stream()
        .filter(row -> row.isDoubt() && !isRetested(row))
        .forEach(doubts::add);
    changesRestedOn.addAll(store.changesIn(Tables.FINDINGS, slice));
  }

  /** What the runs of a month's fund said on finding it stored at another size. */
  public List<StoredFinding> resizings(YearMonth month) {
    return store.read(Tables.FINDINGS, Partitions.on(month.atDay(1), FundJob.COMMAND)).stream()
        .filter(FundJob::isResizing)
        .toList();
  }

  /** Takes in the moves that were excluded on some stored days. */
  public void carryExclusions(Partitions slice) {
    store.read(Tables.DECISIONS, slice).stream()
        .filter(row -> row.action() == DecisionRow.Action.EXCLUDE)
        .forEach(decisions::add);
  }

  /** Open and accepted, of the cited runs and of those whose doubts were carried. */
  public List<StoredFinding> doubts() {
    if (outdated == null) {
      outdated = Recheck.doubts(store);
    }
    return Stream.of(
            findings.stream().filter(StoredFinding::isDoubt),
            doubts.stream(),
            outdated.stream().filter(doubt -> restsOn(doubt.day())))
        .flatMap(Function.identity())
        .distinct()
        .toList();
  }

  /** The settings of each stressed day that has been read so far. */
  public Map<LocalDate, FigureSettings> settingsByDay() {
    Map<LocalDate, FigureSettings> days = new HashMap<>();
    for (LocalDate day : store.dates(Tables.MEMBER_RISK).stream().filter(this::restsOn).toList()) {
      days.put(day, settingsOf(day));
    }
    return days;
  }

  public FigureSettings settingsOf(LocalDate day) {
    return DayRules.settings(
        store.writerOf(Tables.MEMBER_RISK, Partitions.on(day)).orElseThrow().row());
  }

  private boolean restsOn(LocalDate day) {
    return daysRestedOn.stream().anyMatch(slice -> slice.holds(Partitions.on(day)));
  }

  Set<Decision> decisions() {
    return decisions;
  }

  /** The days of a range whose stress was stored after a run, which therefore never saw them. */
  public NavigableSet<LocalDate> stressedAfter(Stored<Run> run, LocalDate from, LocalDate to) {
    return store.dates(Tables.MEMBER_RISK).subSet(from, true, to, true).stream()
        .filter(
            date ->
                writerOf(Tables.MEMBER_RISK, Partitions.on(date)).orElseThrow().row().sequence()
                    > run.row().sequence())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  public List<Stored<Run>> cited() {
    return List.copyOf(cited);
  }

  public List<StoredFinding> findings() {
    return findings;
  }

  List<Stored<Run>> all() {
    return read.values().stream()
        .sorted(Comparator.comparingLong(run -> run.row().sequence()))
        .toList();
  }

  /** Whether anything read so far is synthetic. */
  public boolean synthetic() {
    return read.values().stream().anyMatch(run -> run.row().synthetic());
  }

  public boolean isTrial() {
    return store.isTrial();
  }

  /** What every page must say of a trial, and of synthetic figures. Empty for a real pack. */
  public String banner(Wording wording) {
    return ((isTrial() ? wording.say("trial") : "")
            + " "
            + (synthetic() ? wording.say("synthetic") : ""))
        .strip();
  }

  /** A trial's files have names of their own, so that they never take the place of a real pack. */
  public String fileName(String pack) {
    return isTrial() ? pack + TRIAL : pack;
  }

  List<Run.KeptChange> keptChanges() {
    return store.keptChanges();
  }

  /** Those of them that still stand in rows that were read. */
  Set<Run.KeptChange> changesRestedOn() {
    return changesRestedOn;
  }

  private List<Stored<Run>> restOn(StoreTable<?> table, Partitions slice) {
    List<Stored<Run>> writers = store.writersOf(table, slice);
    if (table.equals(Tables.MEMBER_RISK) || table.equals(Tables.WORST_COVER)) {
      daysRestedOn.add(slice);
    }
    writers.forEach(run -> read.putIfAbsent(run.runId(), run));
    changesRestedOn.addAll(store.changesIn(table, slice));
    return writers;
  }

  /**
   * Whether it is a backtest's doubt on a day that another range has tested since, and doubted
   * afresh.
   */
  private boolean isRetested(StoredFinding row) {
    return row.isDoubt()
        && row.command().equals(BacktestJob.COMMAND)
        && store
            .writerOf(Tables.BACKTEST_DAYS, Partitions.on(row.day()))
            .filter(run -> !run.row().toDate().equals(row.date()))
            .isPresent();
  }
}
