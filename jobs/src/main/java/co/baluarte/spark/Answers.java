package co.baluarte.spark;

import co.baluarte.RefusedException;
import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.job.PreparedRequest;
import co.baluarte.internal.job.Question;
import co.baluarte.internal.job.Rehearsal;
import co.baluarte.internal.job.StoreBefore;
import co.baluarte.internal.job.StressedDay;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.load.Trade;
import co.baluarte.internal.method.finding.Faults;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.RuleRows;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.TableFrames;
import co.baluarte.internal.store.table.TableOutput;
import co.baluarte.internal.whatif.TradeDesk;
import co.baluarte.internal.whatif.TradeEffect;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Answers the questions asked of one {@link Baluarte}, and remembers the day that it stressed last.
 */
final class Answers {
  /** A day's stress, which stands while the inputs and rules have that stamp. */
  record Day(Object stamp, Results results, StressedDay stressed) {}

  private final Choices choices;
  private volatile @Nullable Day last;

  Answers(Choices choices) {
    this.choices = choices;
  }

  Results run(Question question, Predicate<StoreTable<?>> shown) {
    return run(question, shown, (jobs, outcome) -> {});
  }

  /**
   * {@code then} can use the run's jobs before they close. No result stays cached: the larger
   * tables are made again from Spark's shuffle files when they are read.
   */
  Results run(Question question, Predicate<StoreTable<?>> shown, BiConsumer<Jobs, Outcome> then) {
    return refusing(
        () -> {
          PreparedRequest request = choices.prepare(question);
          try (Jobs jobs = request.jobs(StoreBefore.NONE)) {
            Outcome outcome = answer(request, jobs);
            then.accept(jobs, outcome);
            return results(
                outcome.tables().stream().filter(output -> shown.test(output.table())).toList(),
                outcome.findings());
          }
        });
  }

  /** Stresses a day, unless that is the last one stressed and nothing has changed. */
  Day day(LocalDate date) {
    return refusing(
        () -> {
          PreparedRequest request =
              choices.prepare(new Question.Stress(DateRange.of(date), List.of()));
          Object stamp = List.of(date, request.stamp());
          Day known = last;
          if (known == null || !known.stamp().equals(stamp)) {
            try (Jobs jobs = request.jobs(StoreBefore.NONE)) {
              Outcome outcome = answer(request, jobs);
              known =
                  new Day(stamp, results(outcome.tables(), outcome.findings()), jobs.stressedDay());
            }
            last = known;
          }
          return known;
        });
  }

  /** One more table of a stressed day, with that day's findings. */
  Results ofDay(LocalDate date, Function<StressedDay, TableOutput<?>> table) {
    Day day = day(date);
    return refusing(() -> day.results().findingsWith(choices.spark, table.apply(day.stressed())));
  }

  TriedTrades tryTrades(LocalDate date, List<TradeLeg> legs) {
    Day day = day(date);
    List<Trade> trades =
        legs.stream()
            .map(
                leg ->
                    new Trade(
                        leg.member(),
                        leg.account(),
                        leg.instrument(),
                        leg.quantity(),
                        leg.market()))
            .toList();
    List<Object> labels =
        legs.stream().map(leg -> leg.trade().isEmpty() ? new Object() : leg.trade()).toList();
    return refusing(
        () ->
            new TriedTrades(
                day.stressed().tryTrades(trades, labels).stream().map(Answers::effect).toList(),
                day.results().doubts()));
  }

  /** A stored day's book stresses that day alone again, and takes the others as they were filed. */
  Results fund(YearMonth month) {
    return rehearsing(
        (rehearsal, filed) -> {
          PreparedRequest book = choices.prepare(new Question.Fund(month, true, null));
          List<LocalDate> days =
              Rehearsal.daysOf(book, month, month.atEndOfMonth()).stream()
                  .filter(day -> filed == null || day.equals(filed.date()))
                  .toList();
          return rehearsal.fund(book, month, days, true);
        });
  }

  /** The fund was sized before the day, so a what-if on that day leaves it as it is. */
  Results defaultOf(LocalDate date, List<String> members) {
    return rehearsing(
        (rehearsal, filed) -> {
          YearMonth month = YearMonth.from(date);
          Question question = new Question.Stress(DateRange.of(date), List.of());
          PreparedRequest asHeld = choices.withoutWhatIfs().prepare(question);
          List<LocalDate> window =
              filed == null
                  ? Rehearsal.daysOf(asHeld, month, month.atDay(1).minusDays(1))
                  : List.of();
          if (!window.isEmpty()) {
            rehearsal.fund(asHeld, month, window, false);
          }
          return rehearsal.defaultOf(choices.prepare(question), date, members);
        });
  }

  Results hedgeMeasures(List<Map.Entry<String, String>> pairs, List<LocalDate> ends, int window) {
    return refusing(
        () -> {
          try (Jobs jobs =
              choices.prepare(new Question.Stress(null, List.of())).jobs(StoreBefore.NONE)) {
            Outcome outcome = jobs.hedgeMeasures().run(pairs, ends, window);
            choices.requireKeptInputs(jobs);
            return results(outcome.tables(), outcome.rows(Tables.FINDINGS));
          }
        });
  }

  Results rules(LocalDate date) {
    return refusing(
        () -> {
          Rules rules = choices.prepare(new Question.Stress(null, List.of())).rules();
          List<Edition> editions = rules.editions(date);
          choices.changes.forEach(change -> change.requireIn(editions));
          LocalDate inForce = rules.editionDate(date);
          List<StoredFinding> findings =
              editions.stream()
                  .flatMap(edition -> edition.warnings(date).stream())
                  .map(finding -> StoredFinding.of(date, "rulebook", finding))
                  .toList();
          return results(
              List.of(
                  table(
                      "parameters",
                      RuleRows.Parameter.class,
                      editions.stream().flatMap(RuleRows::parameters)),
                  table(
                      "stress", RuleRows.Stress.class, editions.stream().flatMap(RuleRows::stress)),
                  table(
                      "offsets",
                      RuleRows.Offset.class,
                      editions.stream().flatMap(RuleRows::offsets)),
                  table(
                      "suspensions",
                      RuleRows.Suspended.class,
                      editions.stream().flatMap(RuleRows::suspensions)),
                  table(
                      "haircuts",
                      RuleRows.Haircut.class,
                      rules.rulebook().collateral(inForce).stream().flatMap(RuleRows::haircuts)),
                  table(
                      "large_positions",
                      RuleRows.Band.class,
                      rules.rulebook().largePositions(inForce).stream().flatMap(RuleRows::bands)),
                  TableOutput.of(Tables.FINDINGS, Partitions.ALL, findings)),
              findings);
        });
  }

  /**
   * Words any refusal for a program. One in a task arrives inside a checked exception of Spark's.
   */
  static <T> T refusing(Supplier<T> work) {
    try {
      return work.get();
    } catch (Exception e) {
      RefusedException refusal = ExceptionUtils.throwableOfType(e, RefusedException.class);
      if (refusal != null) {
        throw Faults.toProgram(refusal);
      }
      throw e;
    }
  }

  private Results rehearsing(BiFunction<Rehearsal, Choices.@Nullable Filed, Outcome> work) {
    return refusing(
        () -> {
          Choices.Filed filed = choices.filed;
          try (Rehearsal rehearsal =
              new Rehearsal(filed == null ? null : filed.store(), choices::requireKeptInputs)) {
            Outcome outcome = work.apply(rehearsal, filed);
            return results(outcome.tables(), outcome.rows(Tables.FINDINGS));
          }
        });
  }

  private Outcome answer(PreparedRequest request, Jobs jobs) {
    Outcome outcome = jobs.answer(request.question());
    request.requireChangesUsed(jobs);
    choices.requireKeptInputs(jobs);
    return outcome;
  }

  private Results results(List<TableOutput<?>> outputs, List<StoredFinding> findings) {
    List<String> warnings =
        Results.warningsOf(findings.stream().sorted(StoredFinding.BY_IMPORTANCE));
    if (!warnings.isEmpty()) {
      LoggerFactory.getLogger(Baluarte.class)
          .warn(
              "{} warnings; see Results.warnings(). The first: {}",
              warnings.size(),
              warnings.get(0));
    }
    Map<String, Supplier<Dataset<Row>>> tables = new HashMap<>();
    outputs.forEach(
        output -> tables.put(output.table().name(), () -> TableFrames.of(choices.spark, output)));
    return new Results(tables, () -> warnings, () -> findings);
  }

  private static <R> TableOutput<R> table(String name, Class<R> type, Stream<R> rows) {
    return TableOutput.of(StoreTable.unstored(name, type), Partitions.ALL, rows.toList());
  }

  private static TriedTrades.Effect effect(TradeDesk.Tried tried) {
    TradeEffect effect = tried.effect();
    return new TriedTrades.Effect(
        effect.segment().code(),
        effect.marginBefore(),
        effect.marginAfter(),
        effect.cover2Before(),
        effect.cover2After(),
        effect.groupLossBefore(),
        effect.groupLossAfter(),
        tried.warnings().stream().map(Finding::english).toList());
  }
}
