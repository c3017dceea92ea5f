package co.baluarte.internal.method.book;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.ChargedRow;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.ResourceKind;
import co.baluarte.internal.method.model.ResourceRow;
import co.baluarte.internal.method.model.Segment;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the house itself has on record: its resources over time, and the margins that it charged.
 */
public final class HouseRecords {

  record ResourceRowsDiffer(Origin other) implements Refusal {}

  record ChargedRowsDiffer(Origin other) implements Refusal {}

  public static final HouseRecords NONE = new HouseRecords(List.of(), List.of(), new Diagnosis());

  private record Line(ResourceKind kind, @Nullable Segment segment, String member) {}

  private final Map<Line, NavigableMap<LocalDate, ResourceRow>> resources = new HashMap<>();
  private final Map<LocalDate, Map<AccountId, List<ChargedRow>>> charged = new HashMap<>();

  /** A row that is given twice counts once. Two that disagree are refused. */
  public HouseRecords(
      List<ResourceRow> resourceRows, List<ChargedRow> chargedRows, Diagnosis diagnosis) {
    for (ResourceRow row : resourceRows) {
      ResourceRow other =
          resources
              .computeIfAbsent(
                  new Line(row.kind(), row.segment(), row.member()), line -> new TreeMap<>())
              .putIfAbsent(row.date(), row);
      if (other != null && other.amount() != row.amount()) {
        diagnosis.add(
            new ResourceRowsDiffer(other.origin())
                .at(row.origin(), "amount", Long.toString(row.amount())));
      }
    }

    for (ChargedRow row : chargedRows) {
      List<ChargedRow> ofAccount =
          charged
              .computeIfAbsent(row.date(), date -> new HashMap<>())
              .computeIfAbsent(
                  new AccountId(row.member(), row.account()), id -> new ArrayList<>(1));
      ChargedRow other =
          ofAccount.stream()
              .filter(
                  one ->
                      one.segment() == null
                          || row.segment() == null
                          || one.segment() == row.segment())
              .findFirst()
              .orElse(null);
      if (other == null) {
        ofAccount.add(row);
      } else if (other.margin() != row.margin() || other.segment() != row.segment()) {
        diagnosis.add(
            new ChargedRowsDiffer(other.origin())
                .at(row.origin(), "margin", Long.toString(row.margin())));
      }
    }
  }

  /**
   * Each member that has something paid in on a date, with its row. A line's provider need not be a
   * member.
   */
  public Map<String, Origin> payersOn(LocalDate date) {
    return inForce(date)
        .filter(row -> row.kind().hasMember() && row.kind().hasSegment() && row.amount() > 0)
        .collect(
            Collectors.toMap(
                ResourceRow::member,
                ResourceRow::origin,
                BinaryOperator.minBy(Comparator.naturalOrder())));
  }

  /**
   * A row is in force until a later one with the same kind, segment and member. A provider that is
   * no member is a group of its own, or the group that it is named like.
   */
  public Resources resourcesOn(LocalDate date, Members members) {
    return new Resources(
        inForce(date)
            .sorted(
                Comparator.comparing(ResourceRow::kind)
                    .thenComparing(row -> String.valueOf(row.segment()))
                    .thenComparing(ResourceRow::member))
            .map(
                row -> {
                  String member = row.kind().hasMember() ? row.member() : null;
                  String group =
                      member != null && members.lists(member)
                          ? members.group(members.number(member))
                          : member;
                  return new Resource(
                      date, row.kind(), row.segment(), member, group, row.amount(), row.date());
                })
            .toList());
  }

  private Stream<ResourceRow> inForce(LocalDate date) {
    return resources.values().stream()
        .flatMap(rows -> Stream.ofNullable(rows.floorEntry(date)))
        .map(Map.Entry::getValue);
  }

  /** Each account's rows: one with no segment, or one for each segment. */
  public Map<AccountId, List<ChargedRow>> chargedOn(LocalDate date) {
    return Collections.unmodifiableMap(charged.getOrDefault(date, Map.of()));
  }

  /** The pesos charged in a segment. A row with no segment is for whichever its account holds. */
  public Map<AccountId, Long> chargedOn(LocalDate date, Segment segment) {
    Map<AccountId, Long> margins = new HashMap<>();
    chargedOn(date)
        .forEach(
            (id, rows) ->
                rows.stream()
                    .filter(row -> row.segment() == null || row.segment() == segment)
                    .forEach(row -> margins.put(id, row.margin())));
    return margins;
  }
}
