package co.baluarte.internal.job;

import co.baluarte.internal.check.basis.FigureSettings;
import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.fund.DefaultFund;
import co.baluarte.internal.method.fund.FundDays;
import co.baluarte.internal.method.fund.FundTest;
import co.baluarte.internal.method.fund.ReverseStress;
import co.baluarte.internal.method.fund.SegmentFund;
import co.baluarte.internal.method.model.FundSets;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.method.stress.WrongWay;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.record.WorstLosses;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.TableOutput;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A month's default fund, from the stored days; and, if there are inputs, its reverse stress. */
public record FundJob(
    Store store, ReverseJob reverse, Rules rules, StoreBefore past, RunJournal journal) {
  record NoStressForFund(
      String store, LocalDate from, LocalDate to, YearMonth month, List<String> sets)
      implements Refusal {}

  record ReadingStoredDays() implements Line {}

  record FundResized(YearMonth month, long before, long after) implements Warning {}

  record WrongWayAboveFund(Segment segment, LocalDate date, long cover2, long fund)
      implements Warning {}

  public static final String COMMAND = "fund";

  /**
   * {@code reverseDate} is the day to reverse-stress; null for the last stored one that the
   * positions hold.
   */
  public Outcome run(YearMonth month, @Nullable LocalDate reverseDate, boolean withReverse) {
    journal.step(new ReadingStoredDays());
    LocalDate start = month.atDay(1);
    DateRange window = new DateRange(SegmentFund.windowStart(month), start.minusDays(1));
    Partitions withMonth = Partitions.between(window.from(), month.atEndOfMonth());
    FundSets sets = rules.settings().fundSets();
    List<WorstCover> covers =
        store.read(Tables.WORST_COVER, withMonth).stream()
            .filter(row -> sets.has(row.scenarioSet()))
            .toList();
    List<MemberRisk> members =
        new WorstLosses(store, sets)
            .of(store.read(Tables.MEMBER_RISK, Partitions.between(window.from(), window.to())));
    List<SegmentFund> funds =
        covers.stream()
            .filter(cover -> cover.date().isBefore(start))
            .map(WorstCover::segment)
            .distinct()
            .sorted()
            .map(segment -> fund(month, segment, covers, members))
            .toList();
    FundDays days =
        new FundDays(
            month,
            new StoredRisks(store, withMonth).of(covers, (date, set) -> sets.has(set), start),
            all(funds, SegmentFund::contributions),
            rules.settings());
    if (funds.isEmpty() && days.tests().isEmpty()) {
      throw new NoStressForFund(
              store.location().toString(),
              window.from(),
              window.to(),
              month,
              sets.names().stream().sorted().toList())
          .exception();
    }
    if (store.writersOf(Tables.WORST_COVER, withMonth).stream()
        .anyMatch(run -> run.row().synthetic())) {
      journal.restOnSynthetic();
    }
    // A size that no verdict rests on may lack days without making any provisional.
    funds.forEach(
        fund ->
            fund.findings().stream()
                .filter(finding -> !(finding.isDoubt() && days.isPaidIn(fund.segment())))
                .forEach(journal.diagnosis()::add));
    days.findings().forEach(journal.diagnosis()::add);
    warnOfWrongWay(days.tests(), sets);

    Partitions slice = Partitions.on(start);
    warnOfNewSizes(past.readIfWhole(Tables.DEFAULT_FUND, slice), all(funds, SegmentFund::sizes));
    List<ReverseStress> searched =
        withReverse && !funds.isEmpty()
            ? reverse.run(month, reverseDate, covers, funds)
            : List.of();
    boolean reverseStays = searched.isEmpty() && isReverseOf(funds, slice);
    return Outcome.of(
        DateRange.of(start),
        TableOutput.of(Tables.DEFAULT_FUND, slice, all(funds, SegmentFund::sizes)),
        TableOutput.of(Tables.FUND_CONTRIBUTIONS, slice, all(funds, SegmentFund::contributions)),
        TableOutput.of(Tables.WATERFALL, slice, days.waterfalls()),
        TableOutput.of(Tables.SURVIVOR_COSTS, slice, days.survivorCosts()),
        TableOutput.of(Tables.FUND_ALERTS, slice, days.alerts()),
        TableOutput.of(Tables.FUND_TEST, slice, days.tests()),
        TableOutput.of(Tables.STRESS_CALLS, slice, days.calls()),
        new TableOutput<>(
            Tables.REVERSE_STRESS, reverseStays ? List.of() : List.of(slice), searched, null),
        FindingsTable.with(
            FindingsTable.of(journal, COMMAND, start),
            Stream.of(
                    carried(window.from(), month).stream(),
                    mixedSettings(covers, start).stream(),
                    standing(start, reverseStays))
                .flatMap(Function.identity())
                .toList()));
  }

  /** Of the month's last stored day. */
  private void warnOfWrongWay(List<FundTest> tests, FundSets sets) {
    LocalDate last = tests.stream().map(FundTest::date).max(Comparator.naturalOrder()).orElse(null);
    for (FundTest test : tests.stream().filter(any -> any.date().equals(last)).toList()) {
      store.read(Tables.WRONG_WAY, Partitions.on(test.date())).stream()
          .filter(row -> row.segment() == test.segment() && sets.has(row.scenarioSet()))
          .mapToLong(WrongWay::cover2)
          // A shortfall that the own shares do not deepen is already reported as one.
          .filter(cover2 -> cover2 > Math.max(test.fund(), test.cover2()))
          .max()
          .ifPresent(
              cover2 ->
                  journal
                      .diagnosis()
                      .add(
                          new WrongWayAboveFund(test.segment(), test.date(), cover2, test.fund())
                              .about(test.segment())
                              .worth((double) (cover2 - test.fund()))));
    }
  }

  /** A stored reverse stress stands while the funds that it tried to exhaust do. */
  private boolean isReverseOf(List<SegmentFund> funds, Partitions month) {
    return past.readIfWhole(Tables.REVERSE_STRESS, month).stream()
        .allMatch(
            row ->
                funds.stream()
                    .anyMatch(
                        fund -> fund.segment() == row.segment() && fund.paidIn() == row.fund()));
  }

  public static boolean isResizing(StoredFinding finding) {
    return finding.isAmong(List.of(FundResized.class));
  }

  /**
   * Earlier resizings stay on the month's record, or the next day's run would wipe them. So do the
   * warnings of a reverse stress that stays.
   */
  private Stream<StoredFinding> standing(LocalDate start, boolean reverseStays) {
    return past.readIfWhole(Tables.FINDINGS, Partitions.on(start, COMMAND)).stream()
        .filter(
            row ->
                isResizing(row)
                    || (reverseStays && row.isAmong(List.of(ReverseJob.InputsDiffer.class))));
  }

  /**
   * Members may have paid a stored size already, if it had its whole window or its month had begun.
   */
  static boolean mayBePaid(DefaultFund stored) {
    return stored.daysMissing() == 0 || stored.daysInMonth() > 0;
  }

  private void warnOfNewSizes(List<DefaultFund> stored, List<DefaultFund> sizes) {
    for (DefaultFund now : sizes.stream().filter(DefaultFund::inForce).toList()) {
      stored.stream()
          .filter(
              then ->
                  then.inForce()
                      && mayBePaid(then)
                      && then.segment() == now.segment()
                      && then.size() != now.size())
          .map(
              then ->
                  new FundResized(YearMonth.from(now.month()), then.size(), now.size())
                      .about(now.segment())
                      .worth((double) Math.abs(now.size() - then.size())))
          .forEach(journal.diagnosis()::add);
    }
  }

  /** The open doubts of the stressed days that its size, alerts and waterfalls rest on. */
  private List<StoredFinding> carried(LocalDate from, YearMonth month) {
    return past
        .read(Tables.FINDINGS, Partitions.between(from, month.atEndOfMonth(), StressJob.COMMAND))
        .stream()
        .filter(StoredFinding::isOpenDoubt)
        .map(doubt -> doubt.filedUnder(month.atDay(1), COMMAND, null))
        .toList();
  }

  private List<StoredFinding> mixedSettings(List<WorstCover> covers, LocalDate start) {
    Map<LocalDate, FigureSettings> days = new HashMap<>();
    for (WorstCover cover : covers) {
      days.computeIfAbsent(
          cover.date(),
          day ->
              DayRules.settings(
                  store.writerOf(Tables.WORST_COVER, Partitions.on(day)).orElseThrow().row()));
    }
    List<StoredFinding> doubts = new ArrayList<>();
    DayRules.settings(rules)
        .doubtMixed(
            days,
            (day, doubt) ->
                doubts.add(StoredFinding.of(day, COMMAND, doubt).filedUnder(start, COMMAND, null)));
    return doubts;
  }

  private SegmentFund fund(
      YearMonth month, Segment segment, List<WorstCover> covers, List<MemberRisk> members) {
    return new SegmentFund(
        month,
        segment,
        covers.stream().filter(row -> row.segment() == segment).toList(),
        members.stream().filter(row -> row.segment() == segment).toList(),
        rules.settings(),
        rules.calendar());
  }

  private static <T> List<T> all(List<SegmentFund> funds, Function<SegmentFund, List<T>> rows) {
    return funds.stream().flatMap(fund -> rows.apply(fund).stream()).toList();
  }
}
