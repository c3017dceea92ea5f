package co.baluarte.internal.block;

import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PositionRow;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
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
 * account names are packed into one array of UTF-8.
 */
public final class PositionBlock implements Serializable {
  final LocalDate date;
  final String file;
  final List<String> members = new ArrayList<>();
  final List<Holding> holdings = new ArrayList<>();
  byte[] names = new byte[64];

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
    return 12L * rows + 8L * tradePrice.length + 17L * runs + names.length + 500L * holdings.size();
  }

  /**
   * Deals the accounts out to {@code buckets}, by {@link AccountHash#bucket}. A bucket with a huge
   * account gets two blocks.
   */
  public List<List<PositionBlock>> split(int buckets) {
    if (buckets == 1) {
      return List.of(List.of(this));
    }
    PositionBlock[] parts =
        Stream.generate(this::withNoRows).limit(buckets).toArray(PositionBlock[]::new);
    int[] bucketOfRun = new int[runs];
    int[] runsOfBucket = new int[buckets];
    int[] rowsOfBucket = new int[buckets];
    int[] bytesOfBucket = new int[buckets];
    HugeAccounts.Screen screen = new HugeAccounts.Screen(rows);
    for (int run = 0; run < runs; run++) {
      int hash = hash(run);
      int bucket = AccountHash.bucket(hash, buckets);
      bucketOfRun[run] = bucket;
      runsOfBucket[bucket]++;
      rowsOfBucket[bucket] += rowsOf(run);
      bytesOfBucket[bucket] += runNameEnd[run] - nameStart(run);
      screen.add(hash, rowsOf(run));
    }
    for (int bucket = 0; bucket < buckets; bucket++) {
      parts[bucket].resizeRuns(runsOfBucket[bucket]);
      parts[bucket].resizeRows(rowsOfBucket[bucket]);
      parts[bucket].names = new byte[bytesOfBucket[bucket]];
    }
    for (int run = 0; run < runs; run++) {
      parts[bucketOfRun[run]].copyRun(this, run);
    }
    boolean mayHaveHuge = screen.mayHaveOne();
    return Arrays.stream(parts)
        .map(List::of)
        .map(part -> mayHaveHuge ? HugeAccounts.netted(part) : part)
        .toList();
  }

  /** The rows of some accounts. Unless {@code whole}, each run gives only its first. */
  public List<PositionRow> rowsOf(Set<AccountId> accounts, boolean whole) {
    // Most runs are ruled out by their hash, before their name is made.
    int buckets = 1 << 16;
    BitSet wanted = new BitSet(buckets);
    accounts.forEach(account -> wanted.set(AccountHash.bucket(AccountHash.of(account), buckets)));
    List<PositionRow> found = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      if (wanted.get(AccountHash.bucket(hash(run), buckets)) && accounts.contains(id(run))) {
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
    startRun(
        from.runMember[run],
        from.names,
        from.nameStart(run),
        from.runNameEnd[run],
        from.runIsHouse[run],
        from.runLine[run]);
    for (int row = from.firstRow(run); row < from.runRowEnd[run]; row++) {
      addRow(from.holding[row], from.quantity[row], from.tradePrice(row));
    }
  }

  int hash(int run) {
    return AccountHash.of(members.get(runMember[run]), names, nameStart(run), runNameEnd[run]);
  }

  int nameStart(int run) {
    return run == 0 ? 0 : runNameEnd[run - 1];
  }

  AccountId id(int run) {
    return new AccountId(members.get(runMember[run]), account(run));
  }

  int rowsOf(int run) {
    return runRowEnd[run] - firstRow(run);
  }

  private String account(int run) {
    return new String(
        names, nameStart(run), runNameEnd[run] - nameStart(run), StandardCharsets.UTF_8);
  }

  int firstRow(int run) {
    return run == 0 ? 0 : runRowEnd[run - 1];
  }

  double tradePrice(int row) {
    return tradePrice.length == 0 ? Double.NaN : tradePrice[row];
  }

  void startRun(int member, String account, boolean house, int line) {
    byte[] name = account.getBytes(StandardCharsets.UTF_8);
    startRun(member, name, 0, name.length, house, line);
  }

  private void startRun(int member, byte[] text, int from, int to, boolean house, int line) {
    if (runs == runMember.length) {
      resizeRuns(2 * runs);
    }
    int start = nameStart(runs);
    if (start + to - from > names.length) {
      names = Arrays.copyOf(names, 2 * (start + to - from));
    }
    System.arraycopy(text, from, names, start, to - from);
    runMember[runs] = member;
    runNameEnd[runs] = start + to - from;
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
    names = Arrays.copyOf(names, nameStart(runs));
  }

  private void resizeRuns(int size) {
    if (size == runMember.length) {
      return;
    }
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
