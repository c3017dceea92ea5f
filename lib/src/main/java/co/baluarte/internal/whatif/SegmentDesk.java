package co.baluarte.internal.whatif;

import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.margin.AccountMargins;
import co.baluarte.internal.method.margin.DayAccounts;
import co.baluarte.internal.method.margin.HeldContracts;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.stress.SegmentStress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Margins the accounts of one trade again in one segment, and follows the change to cover 2. */
final class SegmentDesk {
  private final SegmentStress stress;
  private final List<SetDesk> sets;

  /** {@code held} is what the book holds with no trade. */
  SegmentDesk(SegmentStress stress, BookLosses losses, Set<Holding> held) {
    this.stress = stress;
    List<PricedContract> contracts = contracts(held.stream());
    sets =
        stress.sets().stream()
            .filter(set -> stress.fundSets().has(set.name()))
            .map(set -> new SetDesk(stress, set, losses.of(stress, set), contracts))
            .toList();
  }

  /** The effect on each account that has a leg in this segment. */
  Map<AccountId, TradeEffect> tryOut(
      List<PositionRow> legs, DayAccounts before, DayAccounts after) {
    Members members = stress.members();
    Map<AccountId, SetDesk.Change> changes = new HashMap<>();
    legs.forEach(
        leg ->
            changes.computeIfAbsent(
                AccountId.of(leg),
                id ->
                    new SetDesk.Change(
                        members.number(id.member()), margined(before, id), margined(after, id))));
    Set<String> groups =
        changes.values().stream()
            .map(change -> members.group(change.member()))
            .collect(Collectors.toSet());
    List<PricedContract> traded =
        contracts(legs.stream().filter(leg -> leg.quantity() != 0).map(Holding::of));
    SetDesk.Worst was = worst(set -> set.before(groups));
    SetDesk.Worst now = worst(set -> set.after(groups, List.copyOf(changes.values()), traded));
    Map<AccountId, TradeEffect> effects = new HashMap<>();
    changes.forEach(
        (id, change) -> {
          String group = members.group(change.member());
          effects.put(
              id,
              new TradeEffect(
                  stress.segment(),
                  group,
                  margin(change.before()),
                  margin(change.after()),
                  was.byGroup().getOrDefault(group, 0L),
                  now.byGroup().getOrDefault(group, 0L),
                  was.cover2(),
                  now.cover2()));
        });
    return effects;
  }

  private SetDesk.Worst worst(Function<SetDesk, SetDesk.Worst> inSet) {
    return sets.stream().map(inSet).reduce(SetDesk.Worst.NONE, SetDesk.Worst::orWorse);
  }

  private @Nullable MarginedAccount margined(DayAccounts accounts, AccountId id) {
    int account = accounts.today().find(id);
    return account < 0 ? null : new AccountMargins(stress.model(), accounts).margin(account, null);
  }

  private static long margin(@Nullable MarginedAccount account) {
    return account == null ? 0 : account.margin();
  }

  private List<PricedContract> contracts(Stream<Holding> holdings) {
    HeldContracts planned = stress.model().held();
    return holdings
        .mapToInt(planned::numberOf)
        .filter(number -> number >= 0)
        .mapToObj(planned::get)
        .toList();
  }
}
