package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.model.ResourceKind;
import co.baluarte.internal.method.scenario.RulebookSet;
import co.baluarte.internal.method.scenario.Scenarios;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns one segment's totals for a day into the rows of the tables. */
public final class SegmentResult {
  private final SegmentStress stress;
  private final SegmentTotals totals;
  private final LocalDate date;
  private final List<DefaultChain> chains;

  public SegmentResult(SegmentStress stress, SegmentTotals totals) {
    this.stress = stress;
    this.totals = totals;
    date = stress.model().date();
    chains =
        total(ScenarioLosses.class).bySet().stream()
            .map(losses -> new DefaultChain(losses, stress.members()))
            .toList();
  }

  /** Each clearing member's loss in every scenario, by scenario set and then by member. */
  public List<MemberScenarioLosses> memberLosses() {
    List<MemberScenarioLosses> all = new ArrayList<>();
    for (int set = 0; set < chains.size(); set++) {
      Scenarios scenarios = stress.sets().get(set);
      List<String> names = scenarios.allNames();
      chains
          .get(set)
          .byClearingMember()
          .forEach(
              (member, losses) ->
                  all.add(
                      new MemberScenarioLosses(
                          date, stress.segment(), scenarios.name(), member, names, losses)));
    }
    return all;
  }

  public List<Cover> cover() {
    List<Cover> rows = new ArrayList<>();
    for (int set = 0; set < chains.size(); set++) {
      double[] proxied = proxiedExposure(set);
      for (int scenario = 0; scenario < proxied.length; scenario++) {
        rows.add(cover(chains.get(set), set, scenario, proxied[scenario]));
      }
    }
    return rows;
  }

  /**
   * The worst scenario of each set, in the sets' order. A later pass fills in the loss before
   * margin.
   */
  public List<WorstCover> worstCover() {
    return IntStream.range(0, chains.size())
        .mapToObj(set -> worstCover(chains.get(set), set))
        .toList();
  }

  /**
   * The same with the groups ranked again after their individual guarantees. Empty if none has any.
   */
  public List<WorstCover> guaranteedCover() {
    Map<String, Long> guarantees =
        stress.model().resources().byGroup(ResourceKind.INDIVIDUAL_GUARANTEE, stress.segment());
    return IntStream.range(0, guarantees.isEmpty() ? 0 : chains.size())
        .mapToObj(set -> worstCover(chains.get(set).less(guarantees), set))
        .toList();
  }

  /** Of each group that has a loss in a set. */
  public List<GroupRisk> groupRisk() {
    List<GroupRisk> rows = new ArrayList<>();
    for (int set = 0; set < chains.size(); set++) {
      Scenarios scenarios = stress.sets().get(set);
      chains
          .get(set)
          .byGroup()
          .forEach(
              (group, losses) -> {
                int worst = DefaultChain.worst(losses);
                if (losses[worst] > 0) {
                  rows.add(
                      new GroupRisk(
                          date,
                          stress.segment(),
                          scenarios.name(),
                          group,
                          scenarios.scenario(worst),
                          losses[worst]));
                }
              });
    }
    return rows;
  }

  /**
   * A group's loss is the larger of its usual one and that with its own shares worthless. Empty if
   * no member issues any.
   */
  public List<WrongWay> wrongWay() {
    List<WrongWay> rows = new ArrayList<>();
    for (int set = 0; set < chains.size() && !stress.members().issuers().isEmpty(); set++) {
      MemberLosses losses =
          total(WrongWayLosses.class).within(total(ScenarioLosses.class).bySet().get(set), set);
      DefaultChain chain = chains.get(set).orWorse(new DefaultChain(losses, stress.members()));
      Cover worst = cover(chain, set, DefaultChain.worst(chain.cover2()), 0);
      rows.add(
          new WrongWay(
              date,
              stress.segment(),
              worst.scenarioSet(),
              worst.scenario(),
              worst.firstGroup(),
              worst.firstLoss(),
              worst.secondGroup(),
              worst.secondLoss(),
              worst.cover2()));
    }
    return rows;
  }

  private WorstCover worstCover(DefaultChain chain, int set) {
    int scenario = DefaultChain.worst(chain.cover2());
    Cover worst = cover(chain, set, scenario, proxiedExposure(set)[scenario]);
    return new WorstCover(
        date,
        stress.segment(),
        worst.scenarioSet(),
        worst.scenario(),
        worst.firstGroup(),
        worst.firstLoss(),
        worst.secondGroup(),
        worst.secondLoss(),
        worst.cover2(),
        worst.proxiedExposure(),
        chain.cover1(),
        stress.sets().get(set).size(),
        worst.cover2());
  }

  public <T extends Total<T>> T total(Class<T> type) {
    return totals.get(type);
  }

  public List<HedgeFailure> hedgeFailure() {
    DefaultChain.TopTwo top = ifHedgesFail().topTwo(0);
    return stress.hasStressTable()
        ? List.of(
            new HedgeFailure(
                date,
                stress.segment(),
                top.firstGroup(),
                top.firstLoss(),
                top.secondGroup(),
                top.secondLoss(),
                top.cover2()))
        : List.of();
  }

  public List<MemberRisk> memberRisk() {
    Members members = stress.members();
    Map<String, long[]> failures = ifHedgesFail().byClearingMember();
    return IntStream.range(0, members.size())
        .filter(
            member ->
                total(MemberMargins.class).accounts()[member] > 0
                    || failures.containsKey(members.code(member)))
        .mapToObj(member -> memberRisk(member, failures.get(members.code(member))))
        .toList();
  }

  private MemberRisk memberRisk(int member, long @Nullable [] failure) {
    Members members = stress.members();
    Long stressRisk = null;
    Long worstLoss = null;
    String worstSet = null;
    String worstScenario = null;
    for (int set = 0; set < chains.size(); set++) {
      long[] losses = chains.get(set).byClearingMember().get(members.code(member));
      if (losses == null) {
        continue;
      }
      Scenarios scenarios = stress.sets().get(set);
      int worst = DefaultChain.worst(losses);
      if (scenarios.name().equals(RulebookSet.NAME)) {
        stressRisk = losses[worst];
      }
      if (stress.fundSets().has(scenarios.name())
          && (worstLoss == null || losses[worst] > worstLoss)) {
        worstLoss = losses[worst];
        worstSet = scenarios.name();
        worstScenario = scenarios.scenario(worst);
      }
    }
    return new MemberRisk(
        date,
        stress.segment(),
        members.code(member),
        members.name(member).isEmpty() ? null : members.name(member),
        members.code(members.clearer(member)),
        members.group(member),
        total(MemberMargins.class).accounts()[member],
        total(MemberMargins.class).margins()[member],
        stressRisk,
        worstLoss,
        worstSet,
        worstScenario,
        failure == null || !stress.hasStressTable() ? null : failure[0]);
  }

  private Cover cover(DefaultChain chain, int set, int scenario, double proxied) {
    Scenarios scenarios = stress.sets().get(set);
    DefaultChain.TopTwo top = chain.topTwo(scenario);
    return new Cover(
        date,
        stress.segment(),
        scenarios.name(),
        scenarios.scenario(scenario),
        top.firstGroup(),
        top.firstLoss(),
        top.secondGroup(),
        top.secondLoss(),
        top.cover2(),
        proxied);
  }

  private double[] proxiedExposure(int set) {
    return total(GrossExposure.class).proxiedShares(stress.sets().get(set), stress.model().held());
  }

  private DefaultChain ifHedgesFail() {
    return new DefaultChain(total(HedgeFailureLosses.class).losses(), stress.members());
  }
}
