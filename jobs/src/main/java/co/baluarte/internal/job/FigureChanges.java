package co.baluarte.internal.job;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.fund.Contribution;
import co.baluarte.internal.method.fund.FundTest;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.model.FundSets;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.spark.JavaSerialized;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.record.WorstLosses;
import co.baluarte.internal.store.table.Field;
import co.baluarte.internal.store.table.Fingerprint;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreException;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.Stored;
import co.baluarte.internal.store.table.TableOutput;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.slf4j.LoggerFactory;

/** How an outcome differs from the stored figures that it would replace. */
record FigureChanges(Store store, Outcome outcome) {
  record FigureMoves(String figure, Segment segment, long before, long after) implements Line {}

  record VerdictMoves(
      LocalDate date,
      Segment segment,
      FundTest.Result before,
      FundTest.Result after,
      long headroomBefore,
      long headroomAfter)
      implements Line {}

  record DeltaMoves(String pair, String before, String after) implements Line {}

  record TablesChange(List<String> tables) implements Line {}

  /**
   * The rows of one date that are compared. A column that the stored run lacked is no change, and
   * neither is an added scenario set that cannot decide the verdict.
   */
  private record Compared(int format, Set<String> sets) implements Serializable {}

  private static final int EXAMPLES = 3;

  /** For each stored day that would change, what would. */
  Map<LocalDate, List<Message>> ofDays(List<LocalDate> days) {
    Map<LocalDate, List<Message>> changes = new TreeMap<>();
    changedTables(SignedFigures.OF_A_DAY, days)
        .forEach(
            (day, tables) -> {
              FundSets sets = WorstLosses.deciding(store, day).sets();
              List<Message> moves = new ArrayList<>();
              moves.addAll(
                  moves(
                      "cover2",
                      Tables.WORST_COVER,
                      day,
                      rows ->
                          rows.filter(row -> row.date().equals(day) && sets.has(row.scenarioSet()))
                              .collect(
                                  Collectors.toMap(
                                      WorstCover::segment, WorstCover::cover2, Math::max))));
              moves.addAll(
                  moves(
                      "margin",
                      Tables.MEMBER_RISK,
                      day,
                      rows ->
                          rows.filter(row -> row.date().equals(day))
                              .collect(
                                  Collectors.toMap(
                                      MemberRisk::segment, MemberRisk::margin, Long::sum))));
              moves.add(new TablesChange(tables));
              changes.put(day, moves);
            });
    return changes;
  }

  /** Whether a stored day has a scenario set that the outcome lacks. */
  boolean dropsASet(LocalDate day) {
    return !outcome.rows(Tables.WORST_COVER).stream()
        .filter(row -> row.date().equals(day))
        .map(WorstCover::scenarioSet)
        .toList()
        .containsAll(storedSets(day));
  }

  /**
   * The changes in a month's fund: its size, who pays it, and the verdicts of some of its days. The
   * rest of a fund's rows grow with each day of the month.
   */
  List<Message> ofFund(LocalDate month, Predicate<LocalDate> verdictDays) {
    List<Message> moves =
        new ArrayList<>(
            moves(
                "fund",
                Tables.FUND_CONTRIBUTIONS,
                month,
                rows ->
                    rows.collect(
                        Collectors.toMap(
                            Contribution::segment, Contribution::contribution, Long::sum))));
    if (moves.isEmpty()) {
      changedTables(List.of(Tables.FUND_CONTRIBUTIONS), List.of(month))
          .values()
          .forEach(tables -> moves.add(new TablesChange(tables)));
    }
    try {
      moves.addAll(verdicts(YearMonth.from(month), verdictDays));
    } catch (StoreException e) {
      LoggerFactory.getLogger(FigureChanges.class).warn("Damaged verdicts count as changed", e);
      moves.add(new TablesChange(List.of(Tables.FUND_TEST.name())));
    }
    return moves;
  }

  /**
   * The stored fund is tried on the days as they now are, so a restated day is not counted twice.
   */
  List<Message> verdicts(YearMonth month, Predicate<LocalDate> days) {
    Verdicts stored = new Verdicts(store);
    List<Message> moves = new ArrayList<>();
    for (FundTest now :
        outcome.rows(Tables.FUND_TEST).stream().filter(test -> days.test(test.date())).toList()) {
      stored.fundTests(month, now.segment()).stream()
          .filter(then -> then.date().equals(now.date()))
          .filter(then -> then.verdict() != now.verdict() || then.cover2() != now.cover2())
          .map(
              then ->
                  new VerdictMoves(
                      now.date(),
                      now.segment(),
                      then.verdict(),
                      now.verdict(),
                      then.headroom(),
                      now.headroom()))
          .forEach(moves::add);
    }
    return moves;
  }

  /** For each stored month whose deltas would change, what would. */
  Map<LocalDate, List<Message>> ofDeltas(List<LocalDate> months) {
    Map<LocalDate, List<Message>> changes = new TreeMap<>();
    changedTables(SignedFigures.OF_DELTAS, months)
        .forEach(
            (month, tables) -> {
              Map<List<?>, HedgeRatio> before = new HashMap<>();
              stored(Tables.HEDGE_RATIOS, month)
                  .forEach(row -> before.put(List.of(row.segment(), row.pair()), row));
              List<Message> moves = new ArrayList<>();
              for (HedgeRatio now : DeltasJob.ratios(outcome, month)) {
                HedgeRatio then = before.get(List.of(now.segment(), now.pair()));
                if (then != null && !spelt(then).equals(spelt(now)) && moves.size() < EXAMPLES) {
                  moves.add(new DeltaMoves(now.pair(), spelt(then), spelt(now)));
                }
              }
              moves.add(new TablesChange(tables));
              changes.put(month, moves);
            });
    return changes;
  }

  private static String spelt(HedgeRatio row) {
    return row.deltaLeg() == null ? "-" : row.deltaLeg() + "/" + row.deltaHedge();
  }

  private <R> List<Message> moves(
      String figure,
      StoreTable<R> table,
      LocalDate date,
      Function<Stream<R>, Map<Segment, Long>> bySegment) {
    Map<Segment, Long> before = bySegment.apply(stored(table, date).stream());
    Map<Segment, Long> after = bySegment.apply(outcome.rows(table).stream());
    return Arrays.stream(Segment.values())
        .map(
            segment ->
                new FigureMoves(
                    figure,
                    segment,
                    before.getOrDefault(segment, 0L),
                    after.getOrDefault(segment, 0L)))
        .filter(move -> move.before() != move.after())
        .map(Message.class::cast)
        .toList();
  }

  /** By date, the names of those tables whose rows would differ. */
  private Map<LocalDate, List<String>> changedTables(
      List<StoreTable<?>> tables, List<LocalDate> dates) {
    Map<LocalDate, List<String>> changed = new TreeMap<>();
    for (StoreTable<?> table : tables.stream().filter(outcome::has).toList()) {
      Map<LocalDate, Compared> compared = new HashMap<>();
      for (LocalDate date : dates) {
        // A run of an earlier release may not have had the table.
        store
            .writerOf(tables.get(0), Partitions.on(date))
            .map(Stored::row)
            .filter(run -> run.versionOf(table).isPresent() && outcome.replaces(table, date))
            .ifPresent(run -> compared.put(date, new Compared(run.format(), comparedSets(date))));
      }
      differing(outcome.output(table), compared)
          .forEach(
              date -> changed.computeIfAbsent(date, key -> new ArrayList<>()).add(table.name()));
    }
    return changed;
  }

  private <R> List<LocalDate> differing(TableOutput<R> output, Map<LocalDate, Compared> compared) {
    if (compared.isEmpty()) {
      return List.of();
    }
    StoreTable<R> table = output.table();
    Map<LocalDate, Fingerprint> computed = new HashMap<>();
    JavaRDD<R> distributed = output.distributed();
    if (distributed == null) {
      output.local().forEach(adding(table, compared, computed));
    } else {
      JavaSerialized.collect(
              distributed.mapPartitions(
                  rows -> {
                    Map<LocalDate, Fingerprint> sums = new HashMap<>();
                    rows.forEachRemaining(adding(table, compared, sums));
                    return List.of(sums).iterator();
                  }))
          .forEach(
              sums -> sums.forEach((date, sum) -> computed.merge(date, sum, Fingerprint::plus)));
    }
    Map<LocalDate, Fingerprint> stored = new HashMap<>();
    for (LocalDate date : compared.keySet()) {
      try {
        store.forEach(table, Partitions.on(date), adding(table, compared, stored));
      } catch (StoreException e) {
        LoggerFactory.getLogger(FigureChanges.class).warn("Damaged rows count as changed", e);
      }
    }
    return compared.keySet().stream()
        // A month that was not calibrated has no calibration to change.
        .filter(date -> stored.containsKey(date) || !table.equals(Tables.CALIBRATION))
        .filter(date -> !Objects.equals(stored.get(date), computed.get(date)))
        .toList();
  }

  /** Adds each compared row to the fingerprint of its date. */
  private static <R> Consumer<R> adding(
      StoreTable<R> table, Map<LocalDate, Compared> compared, Map<LocalDate, Fingerprint> sums) {
    Field dateColumn = table.fields(table.partitions()).get(0);
    Optional<Field> setColumn =
        table.fields().stream().filter(field -> field.name().equals("scenario_set")).findFirst();
    return row -> {
      LocalDate date = (LocalDate) requireNonNull(dateColumn.cell(row));
      Compared part = compared.get(date);
      if (part != null
          && (setColumn.isEmpty() || part.sets().contains((String) setColumn.get().cell(row)))) {
        sums.merge(date, table.fingerprint(row, part.format()), Fingerprint::plus);
      }
    };
  }

  private Set<String> comparedSets(LocalDate day) {
    Set<String> sets = new HashSet<>(storedSets(day));
    sets.addAll(WorstLosses.deciding(store, day).sets().names());
    return sets;
  }

  private List<String> storedSets(LocalDate day) {
    return stored(Tables.WORST_COVER, day).stream().map(WorstCover::scenarioSet).toList();
  }

  private <R> List<R> stored(StoreTable<R> table, LocalDate date) {
    return StoreBefore.of(() -> store).readIfWhole(table, Partitions.on(date));
  }
}
