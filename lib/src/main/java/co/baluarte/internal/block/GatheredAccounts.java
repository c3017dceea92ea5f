package co.baluarte.internal.block;

import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.book.Accounts;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Fault;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.margin.DayAccounts;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.Origin;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Whole accounts of one date, gathered from the blocks that hold their rows. */
public final class GatheredAccounts implements Accounts {
  record HouseAndClient(String member, String account, Origin other) implements Refusal {}

  private final AccountNumbers numbers = new AccountNumbers();
  private final List<Origin> origins = new ArrayList<>();
  private final BitSet house = new BitSet();
  private final List<Holding> holdings = new ArrayList<>();
  private final int[] rowStart;
  private final int[] holding;
  private final double[] quantity;
  private final double[] tradePrice;

  /** Gathers the rows, and reports any account that is marked both house and client. */
  public GatheredAccounts(List<PositionBlock> given, Diagnosis diagnosis) {
    List<PositionBlock> blocks = HugeAccounts.netted(given);
    int runs = blocks.stream().mapToInt(block -> block.runs).sum();

    int[] accountOfRun = new int[runs];
    rowStart = new int[runs + 1];
    int next = 0;
    for (PositionBlock block : blocks) {
      int[] members = numbers.membersOf(block);
      for (int run = 0; run < block.runs; run++) {
        int account = numbers.numberOf(block, run, block.hash(run), members[block.runMember[run]]);
        noteType(account, block, run, diagnosis);
        accountOfRun[next++] = account;
        rowStart[account + 1] += block.rowsOf(run);
      }
    }
    for (int account = 0; account < numbers.size(); account++) {
      rowStart[account + 1] += rowStart[account];
    }
    holding = new int[rowStart[numbers.size()]];
    quantity = new double[holding.length];
    boolean priced = blocks.stream().anyMatch(block -> block.tradePrice.length > 0);
    tradePrice = new double[priced ? holding.length : 0];
    copyRows(blocks, accountOfRun);
  }

  /** Gathers one date and, if {@code hasPrevious}, the earlier date that the blocks also hold. */
  public static DayAccounts withPreviousDay(
      LocalDate date, boolean hasPrevious, List<PositionBlock> blocks, Diagnosis diagnosis) {
    GatheredAccounts today =
        new GatheredAccounts(
            blocks.stream().filter(block -> block.date().equals(date)).toList(), diagnosis);
    if (!hasPrevious) {
      return new DayAccounts(today, null);
    }
    Accounts previous =
        new GatheredAccounts(
            blocks.stream().filter(block -> block.date().isBefore(date)).toList(), diagnosis);
    today.checkTypesAgainst(previous, diagnosis);
    return new DayAccounts(today, previous);
  }

  @Override
  public int size() {
    return numbers.size();
  }

  @Override
  public AccountId id(int account) {
    return numbers.id(account);
  }

  @Override
  public int find(AccountId id) {
    return numbers.find(id);
  }

  @Override
  public AccountType type(int account) {
    return house.get(account) ? AccountType.HOUSE : AccountType.CLIENT;
  }

  @Override
  public Origin origin(int account) {
    return origins.get(account);
  }

  @Override
  public List<Holding> holdings() {
    return holdings;
  }

  @Override
  public int firstRow(int account) {
    return rowStart[account];
  }

  @Override
  public int holding(int row) {
    return holding[row];
  }

  @Override
  public double quantity(int row) {
    return quantity[row];
  }

  @Override
  public double tradePrice(int row) {
    return tradePrice.length == 0 ? Double.NaN : tradePrice[row];
  }

  /** Reports the accounts that another date marks with the other type. */
  private void checkTypesAgainst(Accounts other, Diagnosis diagnosis) {
    for (int account = 0; account < size(); account++) {
      int same = other.find(id(account));
      if (same >= 0 && other.type(same) != type(account)) {
        diagnosis.add(bothTypes(id(account), origin(account), type(account), other.origin(same)));
      }
    }
  }

  private void noteType(int account, PositionBlock block, int run, Diagnosis diagnosis) {
    if (account == origins.size()) {
      house.set(account, block.runIsHouse[run]);
      origins.add(new Origin(block.file, block.runLine[run]));
    } else if (house.get(account) != block.runIsHouse[run]) {
      AccountType type = block.runIsHouse[run] ? AccountType.HOUSE : AccountType.CLIENT;
      diagnosis.add(
          bothTypes(
              id(account), new Origin(block.file, block.runLine[run]), type, origin(account)));
    }
  }

  private void copyRows(List<PositionBlock> blocks, int[] accountOfRun) {
    Map<Holding, Integer> codes = new LinkedHashMap<>();
    int[] filled = Arrays.copyOf(rowStart, numbers.size());
    int next = 0;
    for (PositionBlock block : blocks) {
      int[] recoded =
          block.holdings.stream()
              .mapToInt(key -> codes.computeIfAbsent(key, added -> codes.size()))
              .toArray();
      for (int run = 0; run < block.runs; run++) {
        int account = accountOfRun[next++];
        for (int row = block.firstRow(run); row < block.runRowEnd[run]; row++) {
          int place = filled[account]++;
          holding[place] = recoded[block.holding[row]];
          quantity[place] = block.quantity[row];
          if (tradePrice.length > 0) {
            tradePrice[place] = block.tradePrice(row);
          }
        }
      }
    }
    holdings.addAll(codes.keySet());
  }

  private static Fault bothTypes(AccountId id, Origin origin, AccountType type, Origin other) {
    return new HouseAndClient(id.member(), id.account(), other)
        .at(origin, "account_type", type.code());
  }
}
