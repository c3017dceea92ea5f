package co.baluarte.internal.job;

import co.baluarte.RefusedException;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Faults;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.fund.Disclosure;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.store.record.Restatement;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Signature;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Fingerprint;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.TableOutput;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Guards the figures that signed packs vouch for: a day's stress, its month's fund and its verdict,
 * and a month's deltas. Backtests, findings and the disclosure go on changing as days are added.
 */
public final class SignedFigures {
  record SignedFiguresChange(
      Restatement.Figures figures, String period, List<String> signers, List<Message> changes)
      implements Refusal {}

  /** The first table has rows for every stored day. */
  static final List<StoreTable<?>> OF_A_DAY =
      List.of(
          Tables.MEMBER_RISK,
          Tables.ACCOUNT_RISK,
          Tables.MEMBER_STRESS,
          Tables.COVER,
          Tables.WORST_COVER,
          Tables.SCENARIO_SHOCKS,
          Tables.HEDGE_FAILURE,
          Tables.LARGE_POSITIONS,
          Tables.CONCENTRATION,
          Tables.CALL_TRIGGERS,
          Tables.MARGIN_CALLS,
          Tables.ACCOUNT_COLLATERAL,
          Tables.COLLATERAL_COVER,
          Tables.RESOURCES,
          Tables.GUARANTEED_COVER,
          Tables.WRONG_WAY,
          Tables.LIQUIDITY,
          Tables.MARGIN_RECONCILIATION);

  /** The first table has rows for every stored month. */
  static final List<StoreTable<?>> OF_DELTAS = List.of(Tables.HEDGE_RATIOS, Tables.CALIBRATION);

  private final Store store;
  private final Outcome outcome;
  private final FigureChanges changes;
  private final List<Signature> signatures;
  private final @Nullable String reason;
  private final Diagnosis refusals = new Diagnosis();
  private final List<Restatement> restated = new ArrayList<>();

  /** With a reason, the outcome may change signed figures. */
  SignedFigures(Store store, Outcome outcome, @Nullable String reason) {
    this.store = store;
    this.outcome = outcome;
    this.reason = reason;
    changes = new FigureChanges(store, outcome);
    signatures =
        store.read(
            Tables.SIGNATURES,
            Partitions.between(outcome.from(), YearMonth.from(outcome.to()).atEndOfMonth()));
  }

  /** Whether a run was refused for changing signed figures. */
  public static boolean isTheCauseOf(RefusedException refusal) {
    return Faults.has(refusal, SignedFiguresChange.class);
  }

  /**
   * One fingerprint of the stored figures behind a pack, from the runs' own account of them. A
   * stress pack rests on each day of its 12 months.
   */
  public static Fingerprint behind(Store store, Signature.Kind pack, LocalDate date) {
    Partitions month = Partitions.on(date.withDayOfMonth(1));
    Fingerprint own =
        switch (pack) {
          case STRESS ->
              recorded(store, OF_A_DAY, Partitions.between(Disclosure.yearStart(date), date));
          case DELTAS ->
              recorded(store, List.of(Tables.HEDGE_RATIOS), month)
                  .plus(recorded(store, List.of(Tables.CALIBRATION), month))
                  .plus(recorded(store, List.of(Tables.DELTA_IMPACT), month))
                  .plus(recorded(store, List.of(Tables.SENSITIVITY), month));
        };
    return own.plus(recorded(store, List.of(Tables.FUND_CONTRIBUTIONS), month));
  }

  /** Takes tables that one run writes together. */
  private static Fingerprint recorded(Store store, List<StoreTable<?>> tables, Partitions dates) {
    Fingerprint sum = Fingerprint.NONE;
    for (LocalDate date : store.dates(tables.get(0)).subSet(dates.from(), true, dates.to(), true)) {
      Run run = store.writerOf(tables.get(0), Partitions.on(date)).orElseThrow().row();
      sum =
          tables.stream()
              .flatMap(table -> run.writeOf(table).stream())
              .flatMap(write -> write.partitions().stream())
              .filter(partition -> partition.values().get(0).equals(date.toString()))
              .map(Run.PartitionRows::fingerprint)
              .reduce(sum, Fingerprint::plus);
    }
    return sum;
  }

  /** Whether a signed day would lose one of its scenario sets. */
  boolean dropsASet() {
    return signatures.stream()
        .filter(
            one ->
                one.pack() == Signature.Kind.STRESS
                    && outcome.replaces(Tables.WORST_COVER, one.date()))
        .anyMatch(one -> changes.dropsASet(one.date()));
  }

  /**
   * The outcome to store. With a reason it has a row in {@code restatements} for each day, fund or
   * month that it changes, signed or not. With none, it is refused if it changes a signed one.
   */
  Outcome admit() {
    changes
        .ofDays(watched(Tables.MEMBER_RISK, day -> signed(Signature.Kind.STRESS, day)))
        .forEach(
            (day, moves) ->
                settle(Restatement.Figures.DAY, day, signed(Signature.Kind.STRESS, day), moves));
    changes
        .ofDeltas(watched(Tables.HEDGE_RATIOS, month -> signed(Signature.Kind.DELTAS, month)))
        .forEach(
            (month, moves) ->
                settle(
                    Restatement.Figures.DELTAS,
                    month,
                    signed(Signature.Kind.DELTAS, month),
                    moves));
    List<LocalDate> sized = watched(Tables.FUND_CONTRIBUTIONS, this::showingFund);
    if (sized.isEmpty()) {
      settlePaidIn();
    }
    for (LocalDate month : sized) {
      List<Message> moves =
          changes.ofFund(month, day -> !signed(Signature.Kind.STRESS, day).isEmpty());
      if (!moves.isEmpty()) {
        settle(Restatement.Figures.FUND, month, showingFund(month), moves);
      }
    }
    refusals.refuseIfProblems();
    List<Partitions> added =
        restated.stream().map(row -> Partitions.on(row.date(), row.id())).toList();
    return added.isEmpty()
        ? outcome
        : outcome.with(new TableOutput<>(Tables.RESTATEMENTS, added, restated, null));
  }

  /** A signed verdict may rest on a fund that was paid in, and so on no earlier run of the fund. */
  private void settlePaidIn() {
    if (!outcome.has(Tables.FUND_TEST) || signatures.isEmpty()) {
      return;
    }
    List<Message> moves =
        changes.verdicts(
            YearMonth.from(outcome.from()), day -> !signed(Signature.Kind.STRESS, day).isEmpty());
    if (!moves.isEmpty()) {
      settle(
          Restatement.Figures.FUND,
          outcome.from(),
          signatures.stream().filter(one -> one.pack() == Signature.Kind.STRESS).toList(),
          moves);
    }
  }

  /**
   * The stored dates of a table that the outcome replaces, and that are signed or being restated.
   */
  private List<LocalDate> watched(
      StoreTable<?> table, Function<LocalDate, List<Signature>> signed) {
    if (!outcome.has(table) || (reason == null && signatures.isEmpty())) {
      return List.of();
    }
    return store.dates(table).stream()
        .filter(
            date ->
                outcome.replaces(table, date) && (reason != null || !signed.apply(date).isEmpty()))
        .toList();
  }

  private List<Signature> signed(Signature.Kind pack, LocalDate date) {
    return signatures.stream()
        .filter(one -> one.pack() == pack && one.date().equals(date))
        .toList();
  }

  /**
   * The signed packs that show a month's fund. A recalibration pack may be signed before the fund's
   * window has ended, and does not bind a size that is still to be completed.
   */
  private List<Signature> showingFund(LocalDate month) {
    boolean isFinal =
        StoreBefore.of(() -> store).readIfWhole(Tables.DEFAULT_FUND, Partitions.on(month)).stream()
            .anyMatch(FundJob::mayBePaid);
    return signatures.stream()
        .filter(
            one ->
                one.date().withDayOfMonth(1).equals(month)
                    && (isFinal || one.pack() == Signature.Kind.STRESS))
        .filter(
            one ->
                one.runs().stream()
                    .flatMap(id -> store.run(id).stream())
                    .anyMatch(
                        run ->
                            run.command().equals(FundJob.COMMAND) && run.fromDate().equals(month)))
        .toList();
  }

  private void settle(
      Restatement.Figures figures, LocalDate date, List<Signature> signed, List<Message> moves) {
    if (reason != null) {
      restated.add(
          new Restatement(
              date,
              UUID.randomUUID().toString(),
              figures,
              reason,
              Instant.now().truncatedTo(ChronoUnit.MILLIS)));
      return;
    }
    String period =
        figures == Restatement.Figures.DAY ? date.toString() : YearMonth.from(date).toString();
    List<String> signers = signed.stream().map(Signature::signedBy).distinct().sorted().toList();
    refusals.add(new SignedFiguresChange(figures, period, signers, moves).at(Origin.NOWHERE));
  }
}
