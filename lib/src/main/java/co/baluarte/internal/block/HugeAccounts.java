package co.baluarte.internal.block;

import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.book.Holding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;

/**
 * Nets the rows of an account that has too many to gather in one task. Whole quantities of one
 * holding at one trade price add up exactly, so the outcome does not depend on how the rows were
 * split. Fractions stay as they are.
 */
public final class HugeAccounts {
  public static final int MOST_ROWS = 50_000;

  private record Lot(Holding holding, double tradePrice) {}

  private record Fraction(Lot lot, double quantity) {}

  /** An account's rows so far, and the type and line of the first. */
  private record Netted(
      boolean house, int line, Map<Lot, double[]> sums, List<Fraction> fractions) {
    void add(Lot lot, double quantity) {
      if (quantity == Math.rint(quantity)) {
        sums.computeIfAbsent(lot, first -> new double[1])[0] += quantity;
      } else {
        fractions.add(new Fraction(lot, quantity));
      }
    }
  }

  /**
   * Counts rows by a hash of the account, which rules out an ordinary book without making any name.
   */
  static final class Screen {
    private final long[] rows;

    /** An ordinary book puts a few thousand rows in each count. */
    Screen(long allRows) {
      rows = new long[Integer.highestOneBit((int) (allRows >> 10) + 1)];
    }

    void add(int hash, int count) {
      rows[hash & (rows.length - 1)] += count;
    }

    boolean mayHaveOne() {
      return Arrays.stream(rows).anyMatch(count -> count > MOST_ROWS);
    }
  }

  private final Set<AccountId> huge;
  private final Map<AccountId, Netted> accounts = new LinkedHashMap<>();

  private HugeAccounts(Set<AccountId> huge) {
    this.huge = huge;
  }

  /** Blocks of one date, with the rows of any huge account netted into one more. */
  static List<PositionBlock> netted(List<PositionBlock> blocks) {
    Set<AccountId> huge = among(blocks);
    if (huge.isEmpty()) {
      return blocks;
    }
    HugeAccounts netting = new HugeAccounts(huge);
    List<PositionBlock> netted = new ArrayList<>();
    blocks.forEach(block -> netted.add(netting.takeFrom(block)));
    netted.add(netting.toBlock(blocks.get(0)));
    return netted;
  }

  private static Set<AccountId> among(List<PositionBlock> blocks) {
    if (blocks.stream().noneMatch(block -> block.isNetted) && !mayHaveOne(blocks)) {
      return Set.of();
    }
    Map<AccountId, Long> rows = new HashMap<>();
    for (PositionBlock block : blocks) {
      for (int run = 0; run < block.runs; run++) {
        rows.merge(block.id(run), block.isNetted ? MOST_ROWS + 1L : block.rowsOf(run), Long::sum);
      }
    }
    rows.values().removeIf(count -> count <= MOST_ROWS);
    return rows.keySet();
  }

  private static boolean mayHaveOne(List<PositionBlock> blocks) {
    long rows = blocks.stream().mapToLong(block -> block.rows).sum();
    Screen screen = new Screen(rows);
    for (PositionBlock block : rows > MOST_ROWS ? blocks : List.<PositionBlock>of()) {
      for (int run = 0; run < block.runs; run++) {
        screen.add(block.hash(run), block.rowsOf(run));
      }
    }
    return screen.mayHaveOne();
  }

  /**
   * Moves the huge accounts' rows out of a block, and returns the rest. A huge account leaves an
   * empty run for each account type, so that a refusal can still cite its first line.
   */
  private PositionBlock takeFrom(PositionBlock block) {
    PositionBlock rest = block.withNoRows();
    Set<Map.Entry<AccountId, Boolean>> seen = new HashSet<>();
    for (int run = 0; run < block.runs; run++) {
      AccountId id = block.id(run);
      if (!huge.contains(id)) {
        rest.copyRun(block, run);
        continue;
      }
      boolean house = block.runIsHouse[run];
      int line = block.runLine[run];
      // A netted block needs no empty run: the first netting has already left one.
      if (!block.isNetted && seen.add(Map.entry(id, house))) {
        rest.startRun(block.runMember[run], id.account(), house, line);
      }
      Netted account =
          accounts.computeIfAbsent(
              id, first -> new Netted(house, line, new LinkedHashMap<>(), new ArrayList<>()));
      for (int row = block.firstRow(run); row < block.runRowEnd[run]; row++) {
        account.add(
            new Lot(block.holdings.get(block.holding[row]), block.tradePrice(row)),
            block.quantity[row]);
      }
    }
    rest.trim();
    return rest;
  }

  private PositionBlock toBlock(PositionBlock like) {
    PositionBlock block = new PositionBlock(like.date, like.file);
    block.isNetted = true;
    Map<Holding, Integer> codes = new LinkedHashMap<>();
    ObjDoubleConsumer<Lot> addRow =
        (lot, quantity) ->
            block.addRow(
                codes.computeIfAbsent(lot.holding(), added -> codes.size()),
                quantity,
                lot.tradePrice());
    accounts.forEach(
        (id, account) -> {
          block.members.add(id.member());
          block.startRun(block.runs, id.account(), account.house(), account.line());
          account.sums().forEach((lot, sum) -> addRow.accept(lot, sum[0]));
          account.fractions().forEach(row -> addRow.accept(row.lot(), row.quantity()));
        });
    block.holdings.addAll(codes.keySet());
    block.trim();
    return block;
  }
}
