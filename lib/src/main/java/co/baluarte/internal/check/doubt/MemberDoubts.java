package co.baluarte.internal.check.doubt;

import co.baluarte.internal.method.book.DayHoldings;
import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Doubt;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.model.Settings;
import co.baluarte.internal.method.stress.MemberRisk;
import java.text.Normalizer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Doubts on who the members are, and on how their margins have changed. */
public final class MemberDoubts {
  record SimilarMembers(String name, String other, boolean groups, double pesos) implements Doubt {}

  record PositionJump(String member, Segment segment, long margin, long before, LocalDate previous)
      implements Doubt {}

  @Code("position_jump")
  record MemberVanished(String member, Segment segment, long before, LocalDate previous)
      implements Doubt {}

  @Code("position_jump")
  record NextDayJumps(String member, Segment segment, long margin, long before, LocalDate next)
      implements Doubt {}

  private static final int JUMP = 10;

  /** A member with this share of its segment's margin is a large one (assumption). */
  private static final double LARGE = 0.05;

  /**
   * Any member may make this share of the cash trades, whatever it held the day before
   * (assumption).
   */
  private static final double ORDINARY_TRADES = 0.3;

  private MemberDoubts() {}

  /**
   * Doubts names of members or groups that differ only in letter case, accents or spaces. The
   * amount at stake is the smaller of their margins.
   */
  public static List<Finding> similar(
      Members members, DayHoldings day, ToDoubleFunction<String> marginOfMember) {
    Map<String, Double> margins = new TreeMap<>();
    Map<String, String> firstMember = new HashMap<>();
    List<Finding> doubts = new ArrayList<>();
    for (String member : day.members().keySet()) {
      String group = members.group(members.number(member));
      margins.merge(group, marginOfMember.applyAsDouble(member), Double::sum);
      firstMember.putIfAbsent(group, member);
    }
    Map<String, String> byKey = new HashMap<>();
    margins.forEach(
        (group, margin) -> {
          String other = byKey.putIfAbsent(plain(group), group);
          if (other != null) {
            double pesos = Math.min(margin, margins.getOrDefault(other, margin));
            Origin row = day.members().getOrDefault(firstMember.get(group), Origin.NOWHERE);
            doubts.add(
                new SimilarMembers(group, other, !day.members().containsKey(group), pesos)
                    .about(group)
                    .at(row)
                    .worth(pesos));
          }
        });
    return doubts;
  }

  static String plain(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFD)
        .replaceAll("[\\p{M}\\s]", "")
        .toLowerCase(Locale.ROOT);
  }

  /**
   * Doubts each member whose margin in one segment jumped, or vanished, since the day before. Each
   * member has its own doubt, so that each can be decided separately.
   *
   * @param unsettled see {@link OpenBook#unsettledMargin}
   */
  public static List<Finding> jumps(
      List<MemberRisk> before,
      List<MemberRisk> today,
      DayHoldings day,
      Settings settings,
      double unsettled) {
    Map<String, MemberRisk> now = holding(today);
    long total = total(before);
    Stream<Finding> risen =
        risen(before, today, settings, unsettled)
            .map(
                rise ->
                    rise.doubt(
                            new PositionJump(
                                rise.row().member(),
                                rise.row().segment(),
                                rise.row().margin(),
                                rise.before(),
                                before.get(0).date()))
                        .at(day.members().getOrDefault(rise.row().member(), Origin.NOWHERE)));
    Stream<Finding> gone =
        holding(before).values().stream()
            .filter(
                row ->
                    !now.containsKey(row.member())
                        && row.margin() > Math.max(LARGE, settings.doubtMateriality()) * total)
            .map(
                row ->
                    new MemberVanished(row.member(), row.segment(), row.margin(), row.date())
                        .about(row.member())
                        .worth((double) row.margin()));
    return Stream.concat(risen, gone).toList();
  }

  /**
   * Doubts jumps into the next day, which is already stored. If a mistake lasted two days,
   * correcting the first day makes the second show as a jump.
   */
  public static List<Finding> jumpsAfter(
      List<MemberRisk> today, List<MemberRisk> next, Settings settings, double unsettled) {
    return risen(today, next, settings, unsettled)
        .map(
            rise ->
                rise.doubt(
                    new NextDayJumps(
                        rise.row().member(),
                        rise.row().segment(),
                        rise.row().margin(),
                        rise.before(),
                        rise.row().date())))
        .toList();
  }

  private record Rise(MemberRisk row, long before) {
    Finding doubt(Doubt doubt) {
      return doubt.about(row.member()).worth((double) (row.margin() - before));
    }
  }

  /**
   * The members whose margin rose over tenfold. Materiality goes by the earlier day's total, since
   * the later day may be the wrong one. A new member counts only if its margin exceeds that whole
   * total.
   */
  private static Stream<Rise> risen(
      List<MemberRisk> before, List<MemberRisk> after, Settings settings, double unsettled) {
    Map<String, MemberRisk> earlier = holding(before);
    long total = total(before);
    return after.stream()
        .map(
            row ->
                new Rise(
                    row,
                    Optional.ofNullable(earlier.get(row.member()))
                        .map(MemberRisk::margin)
                        .orElse(0L)))
        .filter(
            rise ->
                total > 0
                    && rise.row().margin()
                        > Math.max(
                            Math.max(
                                settings.doubtMateriality() * total, ORDINARY_TRADES * unsettled),
                            (double) (rise.before() > 0 ? JUMP * rise.before() : total)));
  }

  private static long total(List<MemberRisk> rows) {
    return rows.stream().mapToLong(MemberRisk::margin).sum();
  }

  private static Map<String, MemberRisk> holding(List<MemberRisk> rows) {
    return rows.stream()
        .filter(row -> row.accounts() > 0)
        .collect(Collectors.toMap(MemberRisk::member, row -> row));
  }
}
