package co.baluarte.internal.check.doubt;

import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.collateral.AccountCollateral;
import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Doubt;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.CollateralRow;
import co.baluarte.internal.method.model.Origin;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Accounts that have collateral and no positions. One may be another spelling of an account that is
 * short.
 */
public record IdleAccounts(Map<AccountId, Idle> bySpelling) implements Serializable {

  @Code("similar_members")
  record SimilarAccounts(String pledger, String holder, int accounts, long pesos)
      implements Doubt {}

  /** An idle account, as its first row of collateral spells it. */
  public record Idle(AccountId id, Origin origin) implements Serializable {}

  /** An account with a shortfall, and the idle one that is spelt nearly like it. */
  public record Match(Idle idle, AccountCollateral holder) implements Serializable {}

  public IdleAccounts() {
    this(new HashMap<>());
  }

  public void add(CollateralRow row) {
    add(new Idle(new AccountId(row.member(), row.account()), row.origin()));
  }

  public void addAll(IdleAccounts others) {
    others.bySpelling.values().forEach(this::add);
  }

  public Stream<String> members() {
    return bySpelling.values().stream().map(idle -> idle.id().member());
  }

  public Optional<Match> match(AccountCollateral account) {
    AccountId id = new AccountId(account.member(), account.account());
    return Optional.ofNullable(account.shortfall() > 0 ? bySpelling.get(plain(id)) : null)
        .filter(idle -> !idle.id().equals(id))
        .map(idle -> new Match(idle, account));
  }

  /** One doubt for each member, which names its largest shortfall. */
  public static List<Finding> doubts(List<Match> matches) {
    return matches.stream()
        .collect(Collectors.groupingBy(match -> match.holder().member()))
        .values()
        .stream()
        .map(IdleAccounts::doubt)
        .toList();
  }

  private static Finding doubt(List<Match> ofMember) {
    Match largest =
        Collections.max(
            ofMember,
            Comparator.comparingLong((Match match) -> match.holder().shortfall())
                .thenComparing(match -> match.holder().account()));
    long pesos = ofMember.stream().mapToLong(match -> match.holder().shortfall()).sum();
    int accounts = (int) ofMember.stream().map(Match::idle).distinct().count();
    AccountId idle = largest.idle().id();
    AccountCollateral holder = largest.holder();
    return new SimilarAccounts(
            idle.member() + "/" + idle.account(),
            holder.member() + "/" + holder.account(),
            accounts,
            pesos)
        .about(holder.member())
        .at(largest.idle().origin())
        .worth((double) pesos);
  }

  private void add(Idle idle) {
    bySpelling.merge(
        plain(idle.id()), idle, BinaryOperator.minBy(Comparator.comparing(Idle::origin)));
  }

  /** Leading zeros go too, since a spreadsheet drops them from an account's number. */
  private static AccountId plain(AccountId id) {
    return new AccountId(
        MemberDoubts.plain(id.member()), MemberDoubts.plain(id.account()).replaceFirst("^0+", ""));
  }
}
