package co.baluarte.internal.block;

import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PositionRow;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Positions of one date from one file, in columns, as they are cached and shuffled.
 *
 * <p>Neighbouring rows of one account form a run. Members and holdings are integer codes, and
 * account names are packed into one string.
 */
public final class PositionBlock implements Serializable {
  final LocalDate date;
  final String file;
  final List<String> members = new ArrayList<>();
  final List<Holding> holdings = new ArrayList<>();
  final StringBuilder accountNames = new StringBuilder();

  int runs;
  int[] runMember = new int[8];
  int[] runNameEnd = new int[8];
  int[] runRowEnd = new int[8];
  int[] runLine = new int[8];
  boolean[] runIsHouse = new boolean[8];

  int rows;
  int[] holding = new int[8];
  double[] quantity = new double[8];

  /** NaN for a row with none; empty while no row has one. */
  double[] tradePrice = new double[0];

  /** Whether its runs are those that {@link HugeAccounts} has netted. */
  boolean isNetted;

  PositionBlock(LocalDate date, String file) {
    this.date = date;
    this.file = file;
  }

  public LocalDate date() {
    return date;
  }

  /** About how much memory it takes, with its codes and their tallies. */
  public long bytes() {
    return 12L * rows
        + 8L * tradePrice.length
        + 17L * runs
        + 2L * accountNames.length()
        + 500L * holdings.size();
  }

  /**
   * Deals the accounts out to {@code buckets}, by {@link AccountId#bucket}. A bucket with a huge
   * account gets two blocks.
   */
  public List<List<PositionBlock>> split(int buckets) {
    if (buckets == 1) {
      return List.of(List.of(this));
    }
    List<PositionBlock> parts = Stream.generate(this::withNoRows).limit(buckets).toList();
    int[] bucketOfRun = new int[runs];
    int[] rowsOfBucket = new int[buckets];
    for (int run = 0; run < runs; run++) {
      bucketOfRun[run] = bucket(run, buckets);
      rowsOfBucket[bucketOfRun[run]] += rowsOf(run);
    }
    for (int bucket = 0; bucket < buckets; bucket++) {
      parts.get(bucket).resizeRows(rowsOfBucket[bucket]);
    }
    for (int run = 0; run < runs; run++) {
      parts.get(bucketOfRun[run]).copyRun(this, run);
    }
    parts.forEach(PositionBlock::trim);
    return parts.stream().map(part -> HugeAccounts.netted(List.of(part))).toList();
  }

  /** The rows of some accounts. Unless {@code whole}, each run gives only its first. */
  public List<PositionRow> rowsOf(Set<AccountId> accounts, boolean whole) {
    // Most runs are ruled out by their hash, before their name is made.
    int buckets = 1 << 16;
    BitSet wanted = new BitSet(buckets);
    accounts.forEach(account -> wanted.set(account.bucket(buckets)));
    List<PositionRow> found = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      if (wanted.get(bucket(run, buckets)) && accounts.contains(id(run))) {
        int end = whole ? runRowEnd[run] : firstRow(run) + 1;
        for (int row = firstRow(run); row < end; row++) {
          found.add(row(run, row));
        }
      }
    }
    return found;
  }

  private PositionRow row(int run, int row) {
    Holding held = holdings.get(holding[row]);
    return new PositionRow(
        date,
        members.get(runMember[run]),
        account(run),
        held.instrument(),
        quantity[row],
        runIsHouse[run] ? AccountType.HOUSE : AccountType.CLIENT,
        held.market(),
        tradePrice(row),
        held.settlementDate(),
        new Origin(file, runLine[run]));
  }

  /** An empty block with the same codes. */
  PositionBlock withNoRows() {
    PositionBlock empty = new PositionBlock(date, file);
    empty.members.addAll(members);
    empty.holdings.addAll(holdings);
    return empty;
  }

  void copyRun(PositionBlock from, int run) {
    startRun(from.runMember[run], from.account(run), from.runIsHouse[run], from.runLine[run]);
    for (int row = from.firstRow(run); row < from.runRowEnd[run]; row++) {
      addRow(from.holding[row], from.quantity[row], from.tradePrice(row));
    }
  }

  int bucket(int run, int buckets) {
    // String.hashCode of the account's name, without making it.
    int hash = 0;
    for (int at = run == 0 ? 0 : runNameEnd[run - 1]; at < runNameEnd[run]; at++) {
      hash = 31 * hash + accountNames.charAt(at);
    }
    return AccountId.bucket(members.get(runMember[run]).hashCode(), hash, buckets);
  }

  AccountId id(int run) {
    return new AccountId(members.get(runMember[run]), account(run));
  }

  int rowsOf(int run) {
    return runRowEnd[run] - firstRow(run);
  }

  private String account(int run) {
    return accountNames.substring(run == 0 ? 0 : runNameEnd[run - 1], runNameEnd[run]);
  }

  int firstRow(int run) {
    return run == 0 ? 0 : runRowEnd[run - 1];
  }

  double tradePrice(int row) {
    return tradePrice.length == 0 ? Double.NaN : tradePrice[row];
  }

  void startRun(int member, String account, boolean house, int line) {
    if (runs == runMember.length) {
      resizeRuns(2 * runs);
    }
    runMember[runs] = member;
    runNameEnd[runs] = accountNames.append(account).length();
    runIsHouse[runs] = house;
    runRowEnd[runs] = rows;
    runLine[runs++] = line;
  }

  void addRow(int holdingCode, double rowQuantity, double price) {
    if (rows == holding.length) {
      resizeRows(2 * rows);
    }
    if (tradePrice.length == 0 && !Double.isNaN(price)) {
      tradePrice = new double[holding.length];
      Arrays.fill(tradePrice, Double.NaN);
    }
    if (tradePrice.length > 0) {
      tradePrice[rows] = price;
    }
    holding[rows] = holdingCode;
    quantity[rows++] = rowQuantity;
    runRowEnd[runs - 1] = rows;
  }

  void trim() {
    resizeRuns(runs);
    resizeRows(rows);
    accountNames.trimToSize();
  }

  private void resizeRuns(int size) {
    runMember = Arrays.copyOf(runMember, size);
    runNameEnd = Arrays.copyOf(runNameEnd, size);
    runRowEnd = Arrays.copyOf(runRowEnd, size);
    runLine = Arrays.copyOf(runLine, size);
    runIsHouse = Arrays.copyOf(runIsHouse, size);
  }

  private void resizeRows(int size) {
    if (size == holding.length) {
      return;
    }
    holding = Arrays.copyOf(holding, size);
    quantity = Arrays.copyOf(quantity, size);
    tradePrice = Arrays.copyOf(tradePrice, tradePrice.length == 0 ? 0 : size);
  }
}
