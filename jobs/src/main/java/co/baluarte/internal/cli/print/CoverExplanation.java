package co.baluarte.internal.cli.print;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.job.DefaultJob;
import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.model.FundSets;
import co.baluarte.internal.method.model.MemberRow;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.HouseScenario;
import co.baluarte.internal.method.stress.DefaultChain;
import co.baluarte.internal.method.stress.GroupRisk;
import co.baluarte.internal.method.stress.MemberLosses;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.NamedScenario;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.pass.AccountDetail;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.record.WorstLosses;
import co.baluarte.internal.store.table.Partitions;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;

/**
 * A stored day's cover 2, followed down the {@link DefaultChain} through groups and members to
 * accounts.
 */
public final class CoverExplanation {
  record MemberLossDiffers(String member, long loss, long stored) implements Refusal {}

  record NoSuchMember(String member, LocalDate date, List<Message> hint) implements Refusal {}

  private final Store store;
  private final LocalDate date;
  private final List<WorstCover> worst;
  private final List<MemberRisk> members;
  private final FundSets sets;

  public CoverExplanation(Store store, LocalDate date) {
    this.store = store;
    this.date = date;
    sets = WorstLosses.deciding(store, date).sets();
    worst = store.read(Tables.WORST_COVER, Partitions.on(date));
    members = store.read(Tables.MEMBER_RISK, Partitions.on(date));
  }

  /** The worst scenario of each segment and set. */
  public List<WorstCover> worst() {
    return worst;
  }

  /**
   * Each segment's worst scenario over the sets that size the fund; on a day with none of them,
   * over the others.
   */
  public List<WorstCover> deciding() {
    Map<Segment, WorstCover> bySegment = new TreeMap<>();
    Comparator<WorstCover> order =
        Comparator.comparing((WorstCover row) -> sets.has(row.scenarioSet()))
            .thenComparing(WorstCover.BY_SEVERITY);
    worst.forEach(row -> bySegment.merge(row.segment(), row, BinaryOperator.maxBy(order)));
    return List.copyOf(bySegment.values());
  }

  /** A member, with those that it clears for if asked. Refused if it has no figures. */
  public Set<String> membersUnder(String member, boolean withCleared) {
    Set<String> known = members.stream().map(MemberRisk::member).collect(Collectors.toSet());
    if (!known.contains(member)) {
      throw new NoSuchMember(member, date, Spelling.hint(member, known)).exception();
    }
    return members.stream()
        .filter(
            row ->
                row.member().equals(member) || (withCleared && row.clearingMember().equals(member)))
        .map(MemberRisk::member)
        .collect(Collectors.toSet());
  }

  /** A group's clearing members. Refused if it has none. */
  public List<String> clearersOf(String group) {
    List<String> found =
        members.stream()
            .filter(row -> row.clears() && row.memberGroup().equals(group))
            .map(MemberRisk::member)
            .distinct()
            .sorted()
            .toList();
    if (found.isEmpty()) {
      throw new NoSuchMember(
              group,
              date,
              Spelling.hint(group, members.stream().map(MemberRisk::memberGroup).toList()))
          .exception();
    }
    return found;
  }

  /** A scenario in each segment that has it, by its own name or by the whole house's. */
  public List<NamedScenario> named(String scenario) {

    Map<Segment, NamedScenario> found = new TreeMap<>();
    store.forEach(
        Tables.COVER,
        Partitions.on(date),
        row -> {
          if (HouseScenario.isPartOf(scenario, row.scenarioSet(), row.scenario())) {
            found.putIfAbsent(
                row.segment(),
                new NamedScenario.Of(row.segment(), row.scenarioSet(), row.scenario()));
          }
        });
    if (found.isEmpty()) {
      throw new DefaultJob(store, date).noSuchScenario(scenario);
    }
    return List.copyOf(found.values());
  }

  /**
   * In each segment, the worst scenario of a member's group; where it has no loss, the one that
   * decides cover 2.
   */
  public List<NamedScenario> worstFor(String member) {
    Map<Segment, NamedScenario> bySegment = new TreeMap<>();
    deciding().forEach(row -> bySegment.put(row.segment(), row));
    bySegment.putAll(ownWorst(member));
    return List.copyOf(bySegment.values());
  }

  private Map<Segment, GroupRisk> ownWorst(String member) {
    String group =
        members.stream()
            .filter(row -> row.member().equals(member))
            .findFirst()
            .orElseThrow()
            .memberGroup();
    return store.read(Tables.GROUP_RISK, Partitions.on(date)).stream()
        .filter(row -> row.memberGroup().equals(group) && sets.has(row.scenarioSet()))
        .collect(
            Collectors.toMap(
                GroupRisk::segment,
                row -> row,
                BinaryOperator.maxBy(
                    Comparator.comparingLong(GroupRisk::worstLoss)
                        .thenComparing(GroupRisk::scenarioSet)),
                TreeMap::new));
  }

  public void printOwnWorst(String member, Terminal terminal) {
    Grid grid = new Grid("segment", "group", "loss above margin", "scenario");
    ownWorst(member)
        .values()
        .forEach(
            row -> grid.add(row.segment(), row.memberGroup(), row.worstLoss(), row.scenario()));
    grid.print(terminal, terminal.say("own_worst"));
  }

  /** The groups in some scenarios; with none, in those that decide cover 2. */
  public void print(List<? extends NamedScenario> asked, Terminal terminal) {
    CoverGrid.print(worst, true, terminal, terminal.say("cover_by_set"));
    (asked.isEmpty() ? deciding() : asked).forEach(scenario -> printGroups(scenario, terminal));
    terminal.print("go_deeper");
  }

  public void printMember(
      String member,
      List<AccountDetail> details,
      List<? extends NamedScenario> scenarios,
      int shown,
      Terminal terminal) {
    Set<String> holders = membersUnder(member, true);
    for (Segment segment : Segment.values()) {
      List<AccountDetail> accounts =
          details.stream()
              .filter(
                  one -> one.segment() == segment && holders.contains(one.account().id().member()))
              .toList();
      Optional<? extends NamedScenario> cover =
          scenarios.stream()
              .filter(row -> row.segment() == segment && !accounts.isEmpty())
              .findFirst();
      String title =
          cover
              .map(
                  row ->
                      terminal.say(
                          row instanceof WorstCover ? "member_in_deciding" : "member_in_scenario",
                          member,
                          segment,
                          row.scenario()))
              .orElseGet(() -> terminal.say("member_in", member, segment));
      largest(accounts, shown, terminal).print(terminal, title);
      cover.ifPresent(row -> printChain(member, accounts, row, terminal));
    }
  }

  private void printGroups(NamedScenario cover, Terminal terminal) {
    Members all = membersOf(cover.segment());
    Map<String, Long> stored = storedLosses(cover);
    MemberLosses losses = MemberLosses.ofOneScenario(all.size());
    Map<String, List<String>> groups = new TreeMap<>();
    stored.forEach(
        (member, loss) -> {
          int number = all.number(member);
          losses.byMember()[number] = new long[] {loss};
          groups.computeIfAbsent(all.group(number), key -> new ArrayList<>()).add(member);
        });
    DefaultChain chain = new DefaultChain(losses, all);
    DefaultChain.TopTwo top = chain.topTwo(0);
    Grid grid = new Grid("group", "clearing member", "loss above margin", "");
    List<String> losing =
        groups.keySet().stream()
            .filter(group -> chain.groupLoss(group, 0) > 0)
            .sorted(Comparator.comparingLong(group -> -chain.groupLoss(group, 0)))
            .toList();
    for (String group : losing) {
      List<String> affiliates = requireNonNull(groups.get(group));
      grid.add(
          group,
          affiliates.size() == 1 ? affiliates.get(0) : terminal.say("together"),
          chain.groupLoss(group, 0),
          group.equals(top.firstGroup()) || group.equals(top.secondGroup())
              ? terminal.say("in_cover")
              : "");
      if (affiliates.size() > 1) {
        affiliates.forEach(member -> grid.add("", "  " + member, stored.get(member), ""));
      }
    }
    grid.print(
        terminal,
        terminal.say(
            "cover_sum",
            cover.segment(),
            cover.scenario(),
            top.firstLoss(),
            top.secondLoss(),
            top.cover2()));
  }

  private static Grid largest(List<AccountDetail> accounts, int shown, Terminal terminal) {
    Comparator<AccountDetail> size = Comparator.comparingLong(one -> -Math.abs(one.counted()));
    List<AccountDetail> ranked =
        accounts.stream().sorted(size.thenComparing(one -> one.account().id().toString())).toList();
    Grid grid = new Grid("member", "account", "type", "close-out cost", "margin", "counted");
    for (AccountDetail detail : ranked.subList(0, Math.min(shown, ranked.size()))) {
      MarginedAccount account = detail.account();
      AccountId id = account.id();
      grid.add(
          id.member(),
          id.account(),
          account.type(),
          detail.cost(),
          account.cover(),
          detail.counted());
    }
    if (ranked.size() > shown) {
      List<AccountDetail> rest = ranked.subList(shown, ranked.size());
      long margin = rest.stream().mapToLong(detail -> detail.account().cover()).sum();
      long counted = rest.stream().mapToLong(AccountDetail::counted).sum();
      grid.add("", terminal.say("more", rest.size()), "", "", margin, counted);
    }
    return grid;
  }

  private void printChain(
      String member, List<AccountDetail> accounts, NamedScenario cover, Terminal terminal) {
    Members all = membersOf(cover.segment());
    MemberLosses losses = MemberLosses.ofOneScenario(all.size());
    for (AccountDetail detail : accounts) {
      losses.addAccount(
          all.number(detail.account().id().member()), detail.account().type(), detail.uncovered());
    }
    DefaultChain chain = new DefaultChain(losses, all);
    Grid steps = new Grid("from", "pesos");
    for (int holder = 0; holder < all.size(); holder++) {
      long[] own = losses.byMember()[holder];
      if (own.length > 0 && all.code(holder).equals(member)) {
        steps.add(terminal.say("own_accounts"), own[0]);
      } else if (own.length > 0) {
        long passed = chain.passedOn(holder)[0];
        steps.add(terminal.say("non_clearing", all.code(holder)), passed);
      }
    }
    long loss = chain.byClearingMember().firstEntry().getValue()[0];
    long stored = storedLosses(cover).getOrDefault(member, loss);
    if (stored != loss) {
      throw new MemberLossDiffers(member, loss, stored).exception();
    }
    steps.add(terminal.say("member_loss"), loss);
    steps.print(terminal, terminal.say("accounts_to", member));
  }

  private Members membersOf(Segment segment) {
    List<MemberRow> rows =
        members.stream().filter(row -> row.segment() == segment).map(MemberRisk::asInput).toList();
    return Members.of(rows, List.of(), new Diagnosis());
  }

  /** Each clearing member's, by name. */
  private Map<String, Long> storedLosses(NamedScenario cover) {
    Map<String, Long> losses = new TreeMap<>();
    store.forEach(
        Tables.MEMBER_STRESS,
        Partitions.on(date),
        row -> {
          if (row.segment() == cover.segment()
              && row.scenarioSet().equals(cover.scenarioSet())
              && row.scenario().equals(cover.scenario())) {
            losses.put(row.member(), row.uncoveredLoss());
          }
        });
    return losses;
  }
}
