package co.baluarte.internal.method.margin;

import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.book.Accounts;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Origin;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Margins the accounts of one task in one segment. Not for use by two threads. */
public final class AccountMargins {
  record MarginTooLarge(String member, String account) implements Refusal {}

  /** Past 2^52 pesos a double no longer holds every whole amount. */
  private static final double LARGEST_AMOUNT = 0x1p52;

  private final MarginModel model;
  private final DayAccounts accounts;
  private final Netting netting;
  private final LargePositionCheck large;
  private final GroupMargin group;
  private final GroupCredits credits;

  public AccountMargins(MarginModel model, DayAccounts accounts) {
    this.model = model;
    this.accounts = accounts;
    netting = new Netting(accounts.today(), model.held());
    large =
        new LargePositionCheck(
            model.limits(), Objects.requireNonNullElse(accounts.previous(), accounts.today()));
    group = new GroupMargin(model);
    credits = new GroupCredits(model);
  }

  /** Margins every account that has a row in the segment. */
  public void forEach(Consumer<MarginedAccount> action) {
    for (int account = 0; account < accounts.today().size(); account++) {
      MarginedAccount margined = margin(account, null);
      if (margined != null) {
        action.accept(margined);
      }
    }
  }

  /**
   * margin = max(0, sum of group margins - credits), in whole pesos (MEFFCOM2). That a negative
   * group lowers the others, and rounding half even, are assumptions. Null if the account has no
   * row here.
   */
  public @Nullable MarginedAccount margin(int account, @Nullable MarginTrace trace) {
    Portfolio portfolio = netting.portfolio(account);
    if (portfolio == null) {
      return null;
    }
    AccountId id = accounts.today().id(account);
    Accounts previous = accounts.previous();
    int measured = previous == null ? account : previous.find(id);
    List<LargePosition> raised = large.apply(portfolio, measured, model.date());
    double total = 0;
    int from = 0;
    while (from < portfolio.size()) {
      int to = portfolio.groupEnd(from, model.held());
      group.evaluate(portfolio, from, to);
      total += model.floorGroups() ? Math.max(0, group.margin()) : group.margin();
      credits.offer(
          model.held().groupOf(portfolio.contracts()[from]),
          group.offsetDelta(),
          group.marginPerDelta());
      if (trace != null) {
        trace.addGroup(group, model, portfolio, from, to);
      }
      from = to;
    }
    double credit = credits.take(trace);
    if (!(Math.abs(total) < LARGEST_AMOUNT)) {
      Origin firstRow = accounts.today().origin(account);
      throw new MarginTooLarge(id.member(), id.account()).at(firstRow, "quantity", "").exception();
    }
    long margin = (long) Math.rint(Math.max(0, total - credit));
    return new MarginedAccount(
        id,
        accounts.today().type(account),
        portfolio,
        margin,
        model.cover(id, margin),
        (long) Math.rint(credit),
        raised);
  }
}
