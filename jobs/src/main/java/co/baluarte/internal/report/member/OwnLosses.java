package co.baluarte.internal.report.member;

import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.scenario.Direction;
import co.baluarte.internal.method.scenario.HistoricalSet;
import co.baluarte.internal.method.scenario.RulebookSet;
import co.baluarte.internal.method.scenario.SingleNameSet;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.MemberStress;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.report.stress.ScenarioNames;
import co.baluarte.internal.store.record.WorstLosses;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A clearing member's loss in each scenario of a day. A rulebook scenario's stored name lists every
 * family that anyone holds, so it is cut down here to those that concern the member.
 */
record OwnLosses(Wording wording, List<MemberStress> losses) {
  /** The worst scenario of each set that leaves a loss, the largest first. */
  List<MemberStress> worstBySet(Segment segment) {
    Set<String> sets = new HashSet<>();
    return losses.stream()
        .filter(row -> row.segment() == segment && row.uncoveredLoss() > 0)
        .sorted(WorstLosses.WORST_FIRST)
        .filter(row -> sets.add(row.scenarioSet()))
        .toList();
  }

  /** The scenario of a member's worst loss, if it has one. */
  Optional<MemberStress> deciding(MemberRisk risk) {
    return worstBySet(risk.segment()).stream()
        .filter(row -> row.scenarioSet().equals(risk.worstScenarioSet()))
        .findFirst();
  }

  /** By the families whose opposite move would change the loss. */
  String name(MemberStress worst) {
    return name(worst.scenarioSet(), worst.scenario(), move -> matters(move, worst));
  }

  /** By the families that one account holds. */
  String name(String set, String scenario, List<PricedContract> held) {
    return name(
        set,
        scenario,
        move ->
            held.stream()
                .anyMatch(
                    contract ->
                        move.subject().equals(RulebookSet.VOLATILITY)
                            ? contract.option() != null
                            : contract.product().family().code().equals(move.subject())));
  }

  private String name(String set, String scenario, Predicate<Direction> concerns) {
    String shown =
        switch (set) {
          case RulebookSet.NAME -> join(RulebookSet.moves(scenario).stream().filter(concerns));
          case HistoricalSet.NAME, SingleNameSet.NAME -> scenario;
          // A custom scenario's name is free text, which may name a member.
          default -> "";
        };
    return shown.isEmpty()
        ? wording.name("set", set)
        : new ScenarioNames(wording).describe(set, shown, null);
  }

  private boolean matters(Direction move, MemberStress worst) {
    String opposite =
        join(
            RulebookSet.moves(worst.scenario()).stream()
                .map(one -> one.equals(move) ? new Direction(one.subject(), !one.up()) : one));
    return losses.stream()
        .filter(row -> row.segment() == worst.segment() && row.scenario().equals(opposite))
        .filter(row -> row.scenarioSet().equals(worst.scenarioSet()))
        .noneMatch(row -> row.uncoveredLoss() == worst.uncoveredLoss());
  }

  private static String join(Stream<Direction> moves) {
    return moves.map(Direction::toString).collect(Collectors.joining(","));
  }
}
