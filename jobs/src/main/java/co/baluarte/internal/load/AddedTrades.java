package co.baluarte.internal.load;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.block.BlockBuilder;
import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.book.DayHoldings;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.spark.JavaSerialized;
import co.baluarte.internal.spark.SparkScope;
import co.baluarte.internal.whatif.TradedAccount;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Adds what-if trades to a book. Each is held on all of the book's days, because the large-position
 * charge looks at the day before.
 */
final class AddedTrades {
  record WhatIfTrade(String account, double quantity, String instrument) implements Note {}

  private AddedTrades() {}

  static PositionsInput to(
      PositionsInput positions, JobInputs inputs, SparkScope spark, Diagnosis diagnosis) {
    if (inputs.trades().isEmpty() || positions.held().isEmpty()) {
      return positions;
    }
    List<PositionRow> trades =
        new TradeReader(inputs.conf()).read(inputs.trades(), positions.held().lastKey(), diagnosis);
    Set<AccountId> named = trades.stream().map(AccountId::of).collect(Collectors.toSet());
    Map<AccountId, TradedAccount> accounts =
        TradedAccount.of(named, DistributedBook.rowsOf(positions.blocks(), named, Set.of()));
    BlockBuilder builder = new BlockBuilder();
    for (PositionRow trade : trades) {
      TradedAccount account = requireNonNull(accounts.get(AccountId.of(trade)));
      String name = trade.member() + "/" + trade.account();
      diagnosis.add(
          new WhatIfTrade(name, trade.quantity(), trade.instrument())
              .about(name + "/" + trade.instrument())
              .at(trade.origin()));
      account.openedBy(trade).ifPresent(diagnosis::add);
      positions.held().keySet().forEach(date -> builder.accept(account.holding(trade, date)));
    }
    NavigableMap<LocalDate, DayHoldings> held = new TreeMap<>(positions.held());
    builder.heldByDate().forEach((date, added) -> held.merge(date, added, DayHoldings::with));
    return new PositionsInput(
        positions.blocks().union(JavaSerialized.parallelize(spark.context(), builder.finish(), 1)),
        held,
        positions.samples());
  }
}
