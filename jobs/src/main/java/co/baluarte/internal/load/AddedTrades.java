package co.baluarte.internal.load;

import co.baluarte.internal.block.BlockBuilder;
import co.baluarte.internal.block.GatheredAccounts;
import co.baluarte.internal.block.PositionBlock;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.input.table.ObjectRowMapper;
import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.book.Accounts;
import co.baluarte.internal.method.book.DayHoldings;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.spark.JavaSerialized;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Adds what-if trades to a book. Each is held on all of the book's days, because the large-position
 * charge looks at the day before.
 */
final class AddedTrades {
  record WhatIfNewAccount(String account) implements Warning {}

  record WhatIfTrade(String account, double quantity, String instrument) implements Note {}

  private static final String NAME = "what-if trades";
  private static final List<String> COLUMNS =
      List.of("date", "member", "account", "instrument", "quantity", "market");

  private record Seen(AccountId account, LocalDate date, AccountType type)
      implements Serializable {}

  private AddedTrades() {}

  /** The blocks with the run's trades, which are also counted into {@code heldByDate}. */
  static JavaRDD<PositionBlock> to(
      JavaRDD<PositionBlock> blocks,
      NavigableMap<LocalDate, DayHoldings> heldByDate,
      JobInputs inputs,
      JavaSparkContext spark,
      Diagnosis diagnosis) {
    if (inputs.trades().isEmpty() || heldByDate.isEmpty()) {
      return blocks;
    }
    List<PositionRow> trades = read(inputs, heldByDate.lastKey(), diagnosis);
    Map<AccountId, NavigableMap<LocalDate, AccountType>> types =
        types(blocks, trades.stream().map(AddedTrades::accountOf).distinct().toList());
    BlockBuilder builder = new BlockBuilder();
    for (PositionRow trade : trades) {
      NavigableMap<LocalDate, AccountType> known = types.get(accountOf(trade));
      report(trade, known != null, diagnosis);
      heldByDate.keySet().forEach(date -> builder.accept(on(date, trade, typeOn(date, known))));
    }
    builder
        .heldByDate()
        .forEach((date, added) -> heldByDate.merge(date, added, DayHoldings::addAll));
    return blocks.union(JavaSerialized.parallelize(spark, builder.finish(), 1));
  }

  private static List<PositionRow> read(JobInputs inputs, LocalDate date, Diagnosis diagnosis) {
    ObjectRowMapper<PositionRow> mapper =
        new ObjectRowMapper<>(InputKind.POSITIONS, NAME, COLUMNS, inputs.conf(), diagnosis);
    List<PositionRow> rows = new ArrayList<>();
    long number = 0;
    for (Trade trade : inputs.trades()) {
      Object[] cells = {
        date, trade.member(), trade.account(), trade.instrument(), trade.quantity(), trade.market()
      };
      mapper.read(cells, ++number, rows::add, diagnosis);
    }
    return rows;
  }

  private static Map<AccountId, NavigableMap<LocalDate, AccountType>> types(
      JavaRDD<PositionBlock> blocks, List<AccountId> wanted) {
    Map<AccountId, NavigableMap<LocalDate, AccountType>> types = new HashMap<>();
    for (Seen seen :
        JavaSerialized.collect(blocks.flatMap(block -> find(block, wanted).iterator()))) {
      types.computeIfAbsent(seen.account(), id -> new TreeMap<>()).put(seen.date(), seen.type());
    }
    return types;
  }

  private static List<Seen> find(PositionBlock block, List<AccountId> wanted) {
    Accounts accounts = new GatheredAccounts(List.of(block), new Diagnosis());
    return wanted.stream()
        .filter(id -> accounts.find(id) >= 0)
        .map(id -> new Seen(id, block.date(), accounts.type(accounts.find(id))))
        .toList();
  }

  private static AccountType typeOn(
      LocalDate date, @Nullable NavigableMap<LocalDate, AccountType> known) {
    return known == null
        ? AccountType.CLIENT
        : Objects.requireNonNullElse(known.floorEntry(date), known.firstEntry()).getValue();
  }

  private static void report(PositionRow trade, boolean accountExists, Diagnosis diagnosis) {
    String account = trade.member() + "/" + trade.account();
    Note added = new WhatIfTrade(account, trade.quantity(), trade.instrument());
    diagnosis.add(added.about(account + "/" + trade.instrument()).at(trade.origin()));
    if (!accountExists) {
      diagnosis.add(new WhatIfNewAccount(account).about(account));
    }
  }

  private static AccountId accountOf(PositionRow trade) {
    return new AccountId(trade.member(), trade.account());
  }

  private static PositionRow on(LocalDate date, PositionRow trade, AccountType type) {
    return new PositionRow(
        date,
        trade.member(),
        trade.account(),
        trade.instrument(),
        trade.quantity(),
        type,
        trade.market(),
        Double.NaN,
        null,
        trade.origin());
  }
}
