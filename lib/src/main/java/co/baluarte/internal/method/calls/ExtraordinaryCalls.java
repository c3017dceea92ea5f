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
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.ActualMoves;
import co.baluarte.internal.method.pricing.ContractMoves;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.Edition;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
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

  record TrmStandsIn(int contracts, String example) implements Note {}

  public record CallsIncomplete(int unquoted, int open, Segment segment) implements Warning {}

  /**
   * A tolerance, so that a move of exactly the call fluctuation triggers despite rounding error.
   */
  private static final double ROUNDING = 1e-12;

  private final LocalDate date;
  private final Segment segment;
  private final HeldContracts held;
  private final List<CallTrigger> triggers = new ArrayList<>();

  /** The loss on one unit of each contract; 0 outside triggered groups. */
  private final double[] unitLoss;

  /** {@code held} is the previous day's contracts, at that day's prices. */
  ExtraordinaryCalls(
      LocalDate date,
      Segment segment,
      HeldContracts held,
      ContractMoves market,
      Diagnosis diagnosis) {
    this.date = date;
    this.segment = segment;
    this.held = held;
    List<ActualMoves.Move> moves = moves(market, diagnosis);
    NavigableMap<Integer, CallTrigger> byGroup = new TreeMap<>();
    for (int contract = 0; contract < held.size(); contract++) {
      double limit = held.get(contract).parameters().callFluctuation();
      double move = moves.get(contract).price();
      if (Math.abs(move) >= limit - ROUNDING) {
        int group = held.groupOf(contract);
        String name = held.groups().get(group).toString();
        CallTrigger trigger = new CallTrigger(date, segment, name, move, limit);
        byGroup.merge(group, trigger, (a, b) -> Math.abs(a.move()) >= Math.abs(b.move()) ? a : b);
      }
    }
    triggers.addAll(byGroup.values());
    unitLoss = new double[held.size()];
    for (int number = 0; number < held.size(); number++) {
      PricedContract contract = held.get(number);
      ActualMoves.Move move = moves.get(number);
      double change = contract.response(move.price(), move.volatility()) - contract.response(0, 0);
      unitLoss[number] = byGroup.containsKey(held.groupOf(number)) ? contract.weight() * change : 0;
    }
  }

  /** Each contract's move since the previous close. A contract that has expired does not move. */
  private List<ActualMoves.Move> moves(ContractMoves market, Diagnosis diagnosis) {
    ActualMoves actual = new ActualMoves(market);
    int day = market.prices().calendar().dayOnOrBefore(date);
    List<ActualMoves.Move> moves = new ArrayList<>();
    NavigableSet<String> late = new TreeSet<>();
    int open = 0;
    int quoted = 0;
    for (PricedContract contract : held.all()) {
      boolean isOpen = actual.lastDay(contract) >= day;
      Optional<ActualMoves.Move> move =
          isOpen ? actual.sincePreviousClose(contract, day) : Optional.empty();
      open += isOpen ? 1 : 0;
      quoted += move.isPresent() ? 1 : 0;
      move.filter(ActualMoves.Move::dayLate).ifPresent(any -> late.add(contract.instrument()));
      moves.add(move.orElse(ActualMoves.Move.NONE));
    }
    if (2 * quoted < open) {
      diagnosis.add(new CallsIncomplete(open - quoted, open, segment).about(segment));
    }
    if (!late.isEmpty()) {
      diagnosis.add(new TrmStandsIn(late.size(), late.first()).about(Product.DOLLAR));
    }
    return moves;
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
          new HeldContracts(planner.priceWherePossible(previous, edition, previous, unpriced::add));
      calls.add(
          new ExtraordinaryCalls(date, edition.segment(), held, ContractMoves.of(book), diagnosis));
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

  /** The calls on the previous day's accounts. An account is called only if it has a net loss. */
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
