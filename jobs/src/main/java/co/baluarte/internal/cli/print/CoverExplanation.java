package co.baluarte.internal.cli.print;

import co.baluarte.RefusedException;
import co.baluarte.internal.cli.command.StressCommand;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.pass.AccountDetail;
import co.baluarte.internal.store.Partitions;
import co.baluarte.internal.store.Store;
import co.baluarte.internal.store.Tables;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** A stored day's cover 2, followed down through groups and members to accounts. */
public final class CoverExplanation {
  private final Store store;
  private final LocalDate date;
  private final List<WorstCover> worst;
  private final List<MemberRisk> members;

  public CoverExplanation(Store store, LocalDate date) {
    this.store = store;
    this.date = date;
    worst = store.read(Tables.WORST_COVER, Partitions.on(date));
    members = store.read(Tables.MEMBER_RISK, Partitions.on(date));
  }

  /** Each segment's worst scenario over all sets. */
  public List<WorstCover> deciding() {
    return List.copyOf(
        worst.stream()
            .collect(
                Collectors.toMap(
                    WorstCover::segment,
                    row -> row,
                    BinaryOperator.maxBy(WorstCover.BY_SEVERITY),
                    TreeMap::new))
            .values());
  }

  /** A member, with those that it clears for if asked. Refused if it has no figures. */
  public Set<String> membersUnder(String member, boolean withCleared) {
    Set<String> known = members.stream().map(MemberRisk::member).collect(Collectors.toSet());
    if (!known.contains(member)) {
      throw new RefusedException(
          "There is no member " + member + " with positions on " + date + ".",
          Spelling.hint(member, known) + "See the member_risk table.");
    }
    return members.stream()
        .filter(
            row ->
                row.member().equals(member) || (withCleared && row.clearingMember().equals(member)))
        .map(MemberRisk::member)
        .collect(Collectors.toSet());
  }

  public void print(PrintWriter out) {
    StressCommand.printCover(worst, true, out, "Cover 2 of each set is that of its worst scenario");
    for (WorstCover cover : deciding()) {
      Map<String, Long> losses = losses(cover);
      Map<String, List<MemberRisk>> groups =
          members.stream()
              .filter(row -> row.segment() == cover.segment() && row.clears())
              .collect(
                  Collectors.groupingBy(
                      MemberRisk::memberGroup, TreeMap::new, Collectors.toList()));
      ToLongFunction<List<MemberRisk>> lossOf =
          rows -> rows.stream().mapToLong(row -> losses.getOrDefault(row.member(), 0L)).sum();
      Grid grid = new Grid("group", "clearing member", "loss above margin", "");
      groups.entrySet().stream()
          .filter(group -> lossOf.applyAsLong(group.getValue()) > 0)
          .sorted(Comparator.comparingLong(group -> -lossOf.applyAsLong(group.getValue())))
          .forEach(
              group -> {
                boolean alone = group.getValue().size() == 1;
                grid.add(
                    group.getKey(),
                    alone ? group.getValue().get(0).member() : "together",
                    lossOf.applyAsLong(group.getValue()),
                    cover.defaulters().contains(group.getKey()) ? "in cover 2" : "");
                if (!alone) {
                  group
                      .getValue()
                      .forEach(
                          row -> grid.add("", "  " + row.member(), losses.get(row.member()), ""));
                }
              });
      grid.print(
          out,
          String.format(
              Locale.ROOT,
              "%s, %s: cover 2 = %,d + %,d = %,d",
              cover.segment().code(),
              cover.scenario(),
              cover.firstLoss(),
              cover.secondLoss(),
              cover.cover2()));
    }
    out.println("Add --member to see a member's accounts, and --account to see one's margin.");
  }

  public void printMember(String member, List<AccountDetail> details, int shown, PrintWriter out) {
    details.stream()
        .collect(Collectors.groupingBy(AccountDetail::segment, TreeMap::new, Collectors.toList()))
        .forEach(
            (segment, accounts) -> {
              Optional<WorstCover> cover =
                  deciding().stream().filter(row -> row.segment() == segment).findFirst();
              List<AccountDetail> ranked =
                  accounts.stream()
                      .sorted(
                          Comparator.comparingLong(
                                  (AccountDetail detail) -> -Math.abs(detail.counted()))
                              .thenComparing(detail -> detail.account().id().toString()))
                      .toList();
              Grid grid =
                  new Grid("member", "account", "type", "close-out cost", "margin", "counted");
              ranked.stream()
                  .limit(shown)
                  .forEach(
                      detail ->
                          grid.add(
                              detail.account().id().member(),
                              detail.account().id().account(),
                              detail.account().type(),
                              detail.cost(),
                              detail.account().margin(),
                              detail.counted()));
              if (ranked.size() > shown) {
                grid.add(
                    "",
                    (ranked.size() - shown) + " more",
                    "",
                    "",
                    ranked.stream()
                        .skip(shown)
                        .mapToLong(detail -> detail.account().margin())
                        .sum(),
                    ranked.stream().skip(shown).mapToLong(AccountDetail::counted).sum());
              }
              grid.print(
                  out,
                  member
                      + " in "
                      + segment.code()
                      + cover
                          .map(row -> ", in the scenario that decides cover 2: " + row.scenario())
                          .orElse(""));
              cover.ifPresent(row -> printChain(member, accounts, row, out));
            });
  }

  private void printChain(
      String member, List<AccountDetail> accounts, WorstCover cover, PrintWriter out) {
    Grid chain = new Grid("from", "pesos");
    long total = 0;
    for (Map.Entry<String, Long> holder :
        accounts.stream()
            .collect(
                Collectors.groupingBy(
                    detail -> detail.account().id().member(),
                    TreeMap::new,
                    Collectors.summingLong(AccountDetail::counted)))
            .entrySet()) {
      boolean own = holder.getKey().equals(member);
      long loss = own ? holder.getValue() : Math.max(0, holder.getValue());
      chain.add(
          own
              ? "its own accounts, each client floored at zero"
              : "non-clearing member " + holder.getKey() + ", floored at zero",
          loss);
      total += loss;
    }
    Long stored = losses(cover).get(member);
    if (stored != null && stored != Math.max(0, total)) {
      throw new RefusedException(
          String.format(
              Locale.ROOT,
              "The inputs now give %s a loss of %,d, and not the stored %,d.",
              member,
              Math.max(0, total),
              stored),
          "Use replay to see what changed.");
    }
    chain
        .add("its loss above margin, floored at zero", Math.max(0, total))
        .print(out, "From accounts to " + member);
  }

  private Map<String, Long> losses(WorstCover cover) {
    Map<String, Long> losses = new HashMap<>();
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
