package co.baluarte.internal.method.book;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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
        + 200L * holdings.size();
  }

  /** Deals the accounts out to {@code buckets} blocks, by {@link AccountId#bucket}. */
  public List<PositionBlock> split(int buckets) {
    if (buckets == 1) {
      return List.of(this);
    }
    List<PositionBlock> parts = new ArrayList<>();
    for (int bucket = 0; bucket < buckets; bucket++) {
      PositionBlock part = new PositionBlock(date, file);
      part.members.addAll(members);
      part.holdings.addAll(holdings);
      parts.add(part);
    }
    for (int run = 0; run < runs; run++) {
      String account = account(run);
      int memberHash = members.get(runMember[run]).hashCode();
      PositionBlock part = parts.get(AccountId.bucket(memberHash, account.hashCode(), buckets));
      part.startRun(runMember[run], account, runIsHouse[run], runLine[run]);
      for (int row = firstRow(run); row < runRowEnd[run]; row++) {
        part.addRow(holding[row], quantity[row], tradePrice(row));
      }
    }
    parts.forEach(PositionBlock::trim);
    return parts;
  }

  String account(int run) {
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
    holding = Arrays.copyOf(holding, size);
    quantity = Arrays.copyOf(quantity, size);
    tradePrice = Arrays.copyOf(tradePrice, tradePrice.length == 0 ? 0 : size);
  }
}
