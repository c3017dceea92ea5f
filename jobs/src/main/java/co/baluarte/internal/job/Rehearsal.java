package co.baluarte.internal.job;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.fund.DefaultWaterfall;
import co.baluarte.internal.method.fund.SegmentFund;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.spark.JavaSerialized;
import co.baluarte.internal.store.kept.Scratch;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.record.TrialStore;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreException;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.TableOutput;
import java.io.IOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * Answers what needs stored days, a fund or a default, without storing any. The days are stressed
 * into a scratch folder, over a store that is only read. Closing it deletes that folder.
 */
public final class Rehearsal implements AutoCloseable {
  record NoPositionsForFund(LocalDate from, LocalDate to) implements Refusal {}

  record NoDefaulter() implements Refusal {}

  record DefaultWithoutFund(Segment segment, YearMonth month) implements Warning {}

  private static final StoreTable<DefaultWaterfall.Survivor> SURVIVORS =
      StoreTable.unstored("survivor_costs", DefaultWaterfall.Survivor.class);

  /** The large tables that a default reads. A fund reads none. */
  private static final Set<StoreTable<?>> OF_A_DEFAULT = Set.of(Tables.MEMBER_STRESS, Tables.COVER);

  private final Scratch scratch = Scratch.temporary();
  private final Consumer<Jobs> check;
  private Store store;

  /** With no store, it starts from an empty one. {@code check} may refuse what a run has read. */
  public Rehearsal(@Nullable Store filed, Consumer<Jobs> check) {
    this.check = check;
    store = filed == null ? Store.open(scratch.location().within("empty")) : filed;
  }

  /**
   * The days with positions that size a month's fund, and those of the month up to {@code last}.
   */
  public static List<LocalDate> daysOf(PreparedRequest book, YearMonth month, LocalDate last) {
    try (Jobs jobs = book.jobs(StoreBefore.NONE)) {
      return List.copyOf(
          jobs.positionDays().subSet(SegmentFund.windowStart(month), true, last, true));
    }
  }

  /** Stresses some days of a book in place of any stored ones, and gives the month's fund. */
  public Outcome fund(
      PreparedRequest book, YearMonth month, List<LocalDate> days, boolean withReverse) {
    if (!days.isEmpty()) {
      run(
          book,
          new Question.Stress(new DateRange(days.get(0), days.get(days.size() - 1)), List.of()),
          StoreBefore.NONE,
          Set.of());
    } else if (store.lastRun().isEmpty()) {
      throw new NoPositionsForFund(SegmentFund.windowStart(month), month.atEndOfMonth())
          .exception();
    }
    Store stressed = store;
    return run(
        book,
        new Question.Fund(month, withReverse, null),
        StoreBefore.of(() -> stressed),
        Set.of());
  }

  /** Stresses a day of a book, and sets a default against the fund that the store has so far. */
  public Outcome defaultOf(PreparedRequest book, LocalDate date, List<String> members) {
    if (members.isEmpty()) {
      throw new NoDefaulter().exception();
    }
    YearMonth month = YearMonth.from(date);
    List<StoredFinding> findings =
        new ArrayList<>(
            run(
                    book,
                    new Question.Stress(DateRange.of(date), List.of()),
                    StoreBefore.NONE,
                    OF_A_DEFAULT)
                .findings());
    DefaultJob.Answer answer = new DefaultJob(store, date).run(members, null);
    answer
        .layers()
        .forEach(
            (segment, layers) -> {
              if (!layers.hasFund()) {
                findings.add(
                    StoredFinding.of(
                        date,
                        StressJob.COMMAND,
                        new DefaultWithoutFund(segment, month).about(segment)));
              }
            });
    // A computed fund is as provisional as the days that sized it.
    if (answer.layers().values().stream()
        .anyMatch(layers -> layers.hasFund() && !layers.paidIn())) {
      store.read(Tables.FINDINGS, Partitions.on(month.atDay(1), FundJob.COMMAND)).stream()
          .filter(row -> row.isOpenDoubt() && !row.day().isAfter(month.atDay(1)))
          .forEach(findings::add);
    }
    return Outcome.of(
        DateRange.of(date),
        TableOutput.of(DefaultJob.WATERFALL, Partitions.ALL, answer.waterfalls()),
        TableOutput.of(SURVIVORS, Partitions.ALL, answer.survivors()),
        TableOutput.of(Tables.FINDINGS, Partitions.ALL, findings));
  }

  @Override
  public void close() {
    scratch.close();
  }

  private Outcome run(
      PreparedRequest book, Question question, StoreBefore past, Set<StoreTable<?>> large) {
    try (Jobs jobs = book.jobs(past)) {
      Outcome outcome = jobs.answerAlone(question);
      check.accept(jobs);
      if (question instanceof Question.Stress) {
        book.requireChangesUsed(jobs);
      }
      Run run =
          Run.of(
              question.command(),
              new DateRange(outcome.from(), outcome.to()),
              List.of(),
              book.rules().settings().assignments(),
              Recorder.productVersion(),
              List.of(),
              List.of(),
              jobs.journal().isSynthetic());
      List<TableOutput<?>> tables =
          outcome.tables().stream()
              .<TableOutput<?>>map(output -> onDriver(output, large.contains(output.table())))
              .toList();
      store = TrialStore.after(store, run, tables, scratch.location());
      return outcome;
    } catch (IOException e) {
      throw StoreException.unwritten(scratch.location(), e);
    }
  }

  /**
   * A cluster's tasks cannot see the scratch folder. Large tables that nothing reads are left
   * empty.
   */
  private static <R> TableOutput<R> onDriver(TableOutput<R> output, boolean isRead) {
    JavaRDD<R> large = output.distributed();
    return large == null
        ? output
        : new TableOutput<>(
            output.table(),
            output.replaces(),
            isRead ? JavaSerialized.collect(large) : List.of(),
            null);
  }
}
