package co.baluarte.internal.method.calls;

import co.baluarte.internal.method.book.Accounts;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.margin.HeldContracts;
import co.baluarte.internal.method.margin.ModelPlanner;
import co.baluarte.internal.method.margin.Netting;
import co.baluarte.internal.method.margin.Portfolio;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.ActualMoves;
import co.baluarte.internal.method.pricing.PricedContract;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;

/** The calls that one day's price moves make on the previous day's positions in one segment. */
public final class ExtraordinaryCalls implements Serializable {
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
      diagnosis.add(
          Finding.warning(
              "calls_incomplete",
              segment.code(),
              "%d of %d instruments in %s have no close dated that day, so they can trigger no"
                  + " extraordinary call.",
              "%d de %d instrumentos de %s no tienen cierre de ese día, y no pueden generar"
                  + " llamados extraordinarios.",
              unquoted,
              open,
              segment.code()));
    }
    NavigableMap<Integer, CallTrigger> byGroup = new TreeMap<>();
    for (int contract = 0; contract < held.size(); contract++) {
      double limit = held.get(contract).parameters().callFluctuation();
      if (Math.abs(moves[contract]) >= limit - ROUNDING) {
        int group = held.groupOf(contract);
        byGroup.merge(
            group,
            new CallTrigger(
                date, segment, held.groups().get(group).toString(), moves[contract], limit),
            BinaryOperator.maxBy(Comparator.comparingDouble(trigger -> Math.abs(trigger.move()))));
      }
    }
    triggers.addAll(byGroup.values());
    unitLoss = new double[held.size()];
    for (int number = 0; number < held.size(); number++) {
      PricedContract contract = held.get(number);
      unitLoss[number] =
          byGroup.containsKey(held.groupOf(number))
              ? contract.weight() * (contract.response(moves[number], 0) - contract.response(0, 0))
              : 0;
    }
  }

  /** The segments with a triggered group on a day; none if the input lacks the day before. */
  public static List<ExtraordinaryCalls> plan(
      ModelPlanner planner, Valuation valuation, Diagnosis diagnosis) {
    BookOutline book = planner.book();
    LocalDate date = valuation.date();
    LocalDate previous = book.previous(date).orElse(null);
    if (previous == null) {
      diagnosis.add(
          Finding.note(
              "no_previous_day",
              "positions",
              "The positions lack the previous business day. Large positions are judged on the"
                  + " day's own, and no extraordinary call is computed.",
              "Faltan las posiciones del día hábil anterior. Las grandes posiciones se miden con"
                  + " las del día, y no se calculan llamados extraordinarios."));
      return List.of();
    }
    NavigableSet<String> unpriced = new TreeSet<>();
    List<ExtraordinaryCalls> calls =
        book.rulebook().inForce(valuation.editionDate()).stream()
            .map(
                edition ->
                    new ExtraordinaryCalls(
                        date,
                        edition.segment(),
                        new HeldContracts(
                            planner.priceWhatCan(previous, edition, previous, unpriced::add)),
                        book.prices(),
                        diagnosis))
            .filter(segment -> !segment.triggers.isEmpty())
            .toList();
    if (!unpriced.isEmpty()) {
      diagnosis.add(
          Finding.warning(
              "calls_incomplete",
              "positions",
              "%d instruments, such as %s, cannot be valued on %s, and are left out of"
                  + " extraordinary calls.",
              "%d instrumentos, como %s, no se pueden valorar el %s y quedan fuera de los llamados"
                  + " extraordinarios.",
              unpriced.size(),
              unpriced.first(),
              previous));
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
        calls.add(
            new MarginCall(
                date,
                segment,
                previous.id(account).member(),
                previous.id(account).account(),
                (long) Math.rint(loss)));
      }
    }
    return calls;
  }
}
