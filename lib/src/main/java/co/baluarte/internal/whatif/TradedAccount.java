package co.baluarte.internal.whatif;

import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.PositionRow;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The rows of an account that a what-if trade names.
 *
 * @param rows at least one for each day on which the book has the account
 */
public record TradedAccount(List<PositionRow> rows) {
  record WhatIfNewAccount(String account) implements Warning {}

  /** Those of some accounts, which need not have any row. */
  public static Map<AccountId, TradedAccount> of(Set<AccountId> accounts, List<PositionRow> rows) {
    Map<AccountId, List<PositionRow>> held =
        rows.stream().collect(Collectors.groupingBy(AccountId::of));
    return accounts.stream()
        .collect(
            Collectors.toMap(id -> id, id -> new TradedAccount(held.getOrDefault(id, List.of()))));
  }

  /** A trade as a position of a day. The account keeps its type, and a new one is a client's. */
  public PositionRow holding(PositionRow trade, LocalDate date) {
    Comparator<PositionRow> byDate = Comparator.comparing(PositionRow::date);
    AccountType type =
        rows.stream()
            .filter(row -> !row.date().isAfter(date))
            .max(byDate)
            .or(() -> rows.stream().min(byDate))
            .map(PositionRow::accountType)
            .orElse(AccountType.CLIENT);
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

  /** A misspelt account would pass for a new one, so opening one is a warning. */
  public Optional<Finding> openedBy(PositionRow trade) {
    String name = trade.member() + "/" + trade.account();
    return rows.isEmpty() ? Optional.of(new WhatIfNewAccount(name).about(name)) : Optional.empty();
  }
}
