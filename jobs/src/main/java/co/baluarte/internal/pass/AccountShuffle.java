package co.baluarte.internal.pass;

import co.baluarte.internal.block.AccountHash;
import co.baluarte.internal.block.GatheredAccounts;
import co.baluarte.internal.block.PositionBlock;
import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.model.CollateralRow;
import co.baluarte.internal.spark.JavaSerialized;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Distributes the positions of many days to tasks in one shuffle. A large day is split by account
 * into several units, and small days share a task. Each unit also gets its accounts' rows of the
 * previous business day, which decide large positions and calls.
 */
public final class AccountShuffle implements Serializable {
  /**
   * A Spark setting, or local property, that fixes the number of units into which each day is
   * split.
   */
  public static final String UNITS_SETTING = "spark.baluarte.unitsPerDay";

  private static final long FEWEST_ROWS = 20_000;
  private static final long MOST_ROWS = 500_000;

  private record Day(LocalDate date, @Nullable LocalDate previous, int firstUnit, int units)
      implements Serializable {}

  private record BatchRows(
      int unit, @Nullable PositionBlock block, @Nullable CollateralRow collateral)
      implements Serializable {}

  private final List<Day> days = new ArrayList<>();
  private final List<Integer> dayOfUnit = new ArrayList<>();
  private final List<Integer> taskOfUnit = new ArrayList<>();

  private AccountShuffle(BookOutline book, List<LocalDate> dates, int cores, int fixedUnits) {
    long[] rows = dates.stream().mapToLong(date -> book.heldOn(date).rows()).toArray();
    long taskRows =
        Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, Arrays.stream(rows).sum() / cores + 1));
    int task = -1;
    long room = 0;
    for (int day = 0; day < rows.length; day++) {
      int units = fixedUnits > 0 ? fixedUnits : (int) ((rows[day] + taskRows - 1) / taskRows);
      days.add(
          new Day(
              dates.get(day), book.previous(dates.get(day)).orElse(null), dayOfUnit.size(), units));
      for (int unit = 0; unit < units; unit++) {
        if (units > 1 || room < rows[day]) {
          task++;
          room = taskRows;
        }
        room -= rows[day] / units;
        dayOfUnit.add(day);
        taskOfUnit.add(task);
      }
    }
  }

  /** Whether every date goes whole to one task, so that no day's totals need merging afterwards. */
  static boolean keepsDaysWhole(
      JavaSparkContext spark, DistributedBook book, List<LocalDate> dates) {
    return of(spark, book, dates).days.stream().allMatch(day -> day.units() == 1);
  }

  private static AccountShuffle of(
      JavaSparkContext spark, DistributedBook book, List<LocalDate> dates) {
    return new AccountShuffle(book.outline(), dates, spark.defaultParallelism(), fixedUnits(spark));
  }

  /** Whether one task may hold all of a day's accounts. */
  static boolean fitsOneTask(JavaSparkContext spark, DistributedBook book, LocalDate date) {
    return fixedUnits(spark) <= 1 && book.outline().heldOn(date).rows() <= MOST_ROWS;
  }

  private static int fixedUnits(JavaSparkContext spark) {
    return Integer.parseInt(
        Objects.requireNonNullElse(
            spark.getLocalProperty(UNITS_SETTING), spark.getConf().get(UNITS_SETTING, "0")));
  }

  /** Returns one batch for each unit of each date. A date may be listed more than once. */
  static JavaRDD<AccountBatch> deal(
      JavaSparkContext spark,
      DistributedBook book,
      List<LocalDate> dates,
      @Nullable JavaRDD<CollateralRow> collateral) {
    AccountShuffle shuffle = of(spark, book, dates);
    JavaPairRDD<Integer, BatchRows> rows =
        book.blocks().flatMapToPair(block -> shuffle.address(block).iterator());
    if (collateral != null) {
      rows = rows.union(collateral.flatMapToPair(row -> shuffle.address(row).iterator()));
    }
    return rows.mapValues(JavaSerialized::new)
        .partitionBy(new HashPartitioner(Collections.max(shuffle.taskOfUnit) + 1))
        .values()
        .map(JavaSerialized::content)
        .mapPartitions(shuffle::unpack);
  }

  private List<Tuple2<Integer, BatchRows>> address(PositionBlock block) {
    List<Tuple2<Integer, BatchRows>> addressed = new ArrayList<>();
    for (Day day : days) {
      if (block.date().equals(day.date()) || block.date().equals(day.previous())) {
        List<List<PositionBlock>> parts = block.split(day.units());
        for (int part = 0; part < parts.size(); part++) {
          for (PositionBlock rows : parts.get(part)) {
            addressed.add(to(new BatchRows(day.firstUnit() + part, rows, null)));
          }
        }
      }
    }
    return addressed;
  }

  private List<Tuple2<Integer, BatchRows>> address(CollateralRow row) {
    AccountId account = new AccountId(row.member(), row.account());
    return days.stream()
        .filter(day -> day.date().equals(row.date()))
        .map(
            day ->
                to(
                    new BatchRows(
                        day.firstUnit() + AccountHash.bucket(AccountHash.of(account), day.units()),
                        null,
                        row)))
        .toList();
  }

  private Tuple2<Integer, BatchRows> to(BatchRows rows) {
    return new Tuple2<>(taskOfUnit.get(rows.unit()), rows);
  }

  /** Builds the batches lazily, so that a task holds only one at a time. */
  private Iterator<AccountBatch> unpack(Iterator<BatchRows> arrived) {
    NavigableMap<Integer, List<BatchRows>> byUnit = new TreeMap<>();
    arrived.forEachRemaining(
        rows -> byUnit.computeIfAbsent(rows.unit(), unit -> new ArrayList<>()).add(rows));
    return byUnit.entrySet().stream().map(unit -> batch(unit.getKey(), unit.getValue())).iterator();
  }

  private AccountBatch batch(int unit, List<BatchRows> rows) {
    int place = dayOfUnit.get(unit);
    Day day = days.get(place);
    Diagnosis diagnosis = new Diagnosis();
    List<PositionBlock> blocks =
        rows.stream().flatMap(some -> Stream.ofNullable(some.block())).toList();
    return new AccountBatch(
        place,
        GatheredAccounts.withPreviousDay(day.date(), day.previous() != null, blocks, diagnosis),
        rows.stream().flatMap(some -> Stream.ofNullable(some.collateral())).toList(),
        diagnosis);
  }
}
