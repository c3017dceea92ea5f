package co.baluarte.internal.method.calls;

import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.book.Accounts;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.margin.HeldContracts;
import co.baluarte.internal.method.margin.ModelPlanner;
import co.baluarte.internal.method.margin.Netting;
import co.baluarte.internal.method.margin.Portfolio;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.ActualMoves;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.Edition;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * One day's calls in one segment. A group is triggered when |move| reaches its call fluctuation
 * (bulletin of 2020-11-09, arts. 2.5.1.4 and 4.5.3.1). The call, in pesos, is max(0, cost after the
 * move - cost before) on the previous day's positions in triggered groups (assumption).
 */
public final class ExtraordinaryCalls implements Serializable {
  public record NoPreviousDay() implements Note {}

  @Code("calls_incomplete")
  record CallsLeaveOut(int instruments, String example, LocalDate previous) implements Warning {}

  public record CallsIncomplete(int unquoted, int open, Segment segment) implements Warning {}

  /** A move of exactly the call fluctuation triggers, whatever its last binary digit. */
  private static final double ROUNDING = 1e-12;

  private final LocalDate date;
  private final Segment segment;
  private final HeldContracts held;
  private final List<CallTrigger> triggers = new ArrayList<>();

  /** The loss on one unit of each contract; 0 outside triggered groups. */
  private final double[] unitLoss;

  /** {@code held} is the previous day's contracts, at that day's prices. */
  ExtraordinaryCalls(
      LocalDate date, Segment segment, HeldContracts held, Prices prices, Diagnosis diagnosis) {
    this.date = date;
    this.segment = segment;
    this.held = held;
    int day = prices.calendar().dayOnOrBefore(date);
    double[] moves = new double[held.size()];
    int open = 0;
    int unquoted = 0;
    for (int number = 0; number < moves.length; number++) {
      PricedContract contract = held.get(number);
      // A contract that expired yesterday has been settled, and moves no more.
      if (segment == Segment.EQUITIES || !contract.expiry().isBefore(date)) {
        OptionalDouble move = ActualMoves.sincePreviousClose(contract, day, prices);
        moves[number] = move.orElse(0);
        open++;
        unquoted += move.isEmpty() ? 1 : 0;
      }
    }
    if (2 * unquoted > open) {
      diagnosis.add(new CallsIncomplete(unquoted, open, segment).about(segment));
    }
    NavigableMap<Integer, CallTrigger> byGroup = new TreeMap<>();
    for (int contract = 0; contract < held.size(); contract++) {
      double limit = held.get(contract).parameters().callFluctuation();
      if (Math.abs(moves[contract]) >= limit - ROUNDING) {
        int group = held.groupOf(contract);
        String name = held.groups().get(group).toString();
        CallTrigger trigger = new CallTrigger(date, segment, name, moves[contract], limit);
        byGroup.merge(group, trigger, (a, b) -> Math.abs(a.move()) >= Math.abs(b.move()) ? a : b);
      }
    }
    triggers.addAll(byGroup.values());
    unitLoss = new double[held.size()];
    for (int number = 0; number < held.size(); number++) {
      PricedContract contract = held.get(number);
      double change = contract.response(moves[number], 0) - contract.response(0, 0);
      unitLoss[number] = byGroup.containsKey(held.groupOf(number)) ? contract.weight() * change : 0;
    }
  }

  /** The segments with a triggered group on a day; none if the input lacks the day before. */
  public static List<ExtraordinaryCalls> plan(
      ModelPlanner planner, Valuation valuation, Diagnosis diagnosis) {
    BookOutline book = planner.book();
    LocalDate date = valuation.date();
    LocalDate previous = book.previous(date).orElse(null);
    if (previous == null) {
      diagnosis.add(new NoPreviousDay().about("positions"));
      return List.of();
    }
    NavigableSet<String> unpriced = new TreeSet<>();
    List<ExtraordinaryCalls> calls = new ArrayList<>();
    for (Edition edition : book.rulebook().inForce(valuation.editionDate())) {
      HeldContracts held =
          new HeldContracts(planner.priceWhatCan(previous, edition, previous, unpriced::add));
      calls.add(new ExtraordinaryCalls(date, edition.segment(), held, book.prices(), diagnosis));
    }
    calls.removeIf(segment -> segment.triggers.isEmpty());
    if (!unpriced.isEmpty()) {
      diagnosis.add(
          new CallsLeaveOut(unpriced.size(), unpriced.first(), previous).about("positions"));
    }
    return calls;
  }

  public List<CallTrigger> triggers() {
    return Collections.unmodifiableList(triggers);
  }

  /** The calls on those of the previous day's accounts that lose. */
  public List<MarginCall> on(Accounts previous) {
    List<MarginCall> calls = new ArrayList<>();
    Netting netting = new Netting(previous, held);
    for (int account = 0; account < previous.size(); account++) {
      Portfolio portfolio = netting.portfolio(account);
      double loss = 0;
      for (int position = 0; portfolio != null && position < portfolio.size(); position++) {
        loss += portfolio.quantities()[position] * unitLoss[portfolio.contracts()[position]];
      }
      if (Math.rint(loss) > 0) {
        AccountId id = previous.id(account);
        calls.add(new MarginCall(date, segment, id.member(), id.account(), (long) Math.rint(loss)));
      }
    }
    return calls;
  }
}
