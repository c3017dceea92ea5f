package co.baluarte.internal.method.book;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.model.MemberRow;
import co.baluarte.internal.method.model.Origin;
import java.io.Serializable;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Who clears for whom, and who defaults with whom. Members are numbered in order of name. */
public final class Members implements Serializable {
  record GroupOfNonClearingMember(String member, String clearer, String group) implements Note {}

  record GroupNamedLikeOutsider() implements Refusal {}

  record ClearingChain(String member, String clearer) implements Refusal {}

  record UnknownClearingMember(List<Message> hint) implements Refusal {}

  record UnknownMember(List<Message> hint) implements Refusal {}

  record MemberRowsDiffer(Origin other) implements Refusal {}

  private final List<MemberRow> rows;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final int[] clearer;
  private final Map<String, Set<String>> issuesOfGroup = new HashMap<>();

  private Members(List<MemberRow> given, Diagnosis diagnosis) {
    Map<String, MemberRow> byName = new TreeMap<>();
    for (MemberRow row : given) {
      MemberRow earlier = byName.putIfAbsent(row.member(), row);
      if (earlier != null
          && !(clearerOf(earlier).equals(clearerOf(row)) && earlier.group().equals(row.group()))) {
        diagnosis.add(
            new MemberRowsDiffer(earlier.origin()).at(row.origin(), "member", row.member()));
      }
    }
    rows = List.copyOf(byName.values());
    rows.forEach(row -> numbers.put(row.member(), numbers.size()));
    clearer =
        rows.stream()
            .mapToInt(
                row -> number(byName.containsKey(clearerOf(row)) ? clearerOf(row) : row.member()))
            .toArray();
    rows.forEach(row -> check(row, byName, diagnosis));
    given.forEach(
        row ->
            row.issues()
                .forEach(
                    share ->
                        issuesOfGroup
                            .computeIfAbsent(group(number(row.member())), group -> new TreeSet<>())
                            .add(share)));
  }

  /**
   * Builds the members, and checks that every member with positions is among them. With no members
   * input, every member clears for itself.
   */
  public static Members of(
      List<MemberRow> given, Collection<DayHoldings> positions, Diagnosis diagnosis) {
    NavigableMap<String, Origin> holders = new TreeMap<>();
    positions.forEach(day -> day.members().forEach(holders::putIfAbsent));
    Stream<MemberRow> alone = holders.keySet().stream().map(Members::alone);
    Members members = new Members(given.isEmpty() ? alone.toList() : given, diagnosis);
    members.requireKnown(holders, diagnosis);
    return members;
  }

  /** The same members, and some more that clear for themselves. */
  public Members with(Collection<String> more) {
    return new Members(
        Stream.concat(rows.stream(), more.stream().filter(name -> !lists(name)).map(Members::alone))
            .toList(),
        new Diagnosis());
  }

  private static MemberRow alone(String name) {
    return new MemberRow(name, "", "", "", Origin.NOWHERE);
  }

  /** Reports each name, at its first row, that is not a member. */
  public void requireKnown(Map<String, Origin> named, Diagnosis diagnosis) {
    named.forEach(
        (member, origin) -> {
          if (!numbers.containsKey(member)) {
            Refusal unknown = new UnknownMember(Spelling.hint(member, numbers.keySet()));
            diagnosis.add(unknown.at(origin, "member", member));
          }
        });
  }

  public int size() {
    return rows.size();
  }

  public boolean lists(String member) {
    return numbers.containsKey(member);
  }

  public int number(String member) {
    return requireNonNull(numbers.get(member), member);
  }

  public String code(int member) {
    return rows.get(member).member();
  }

  public String name(int member) {
    return rows.get(member).name();
  }

  /** The member that answers to the house for this one; itself if it is a clearing member. */
  public int clearer(int member) {
    return clearer[member];
  }

  /** The group that this member's losses fall on: its clearing member's. */
  public String group(int member) {
    return groupOf(rows.get(clearer[member]));
  }

  /** The shares that anyone in this member's group issues. */
  public Set<String> ownShares(int member) {
    return issuesOfGroup.getOrDefault(group(member), Set.of());
  }

  /** The rows that name some shares. */
  public List<MemberRow> issuers() {
    return rows.stream().filter(row -> !row.issues().isEmpty()).toList();
  }

  private static String clearerOf(MemberRow row) {
    return row.clearingMember().isEmpty() ? row.member() : row.clearingMember();
  }

  private static String groupOf(MemberRow row) {
    return row.group().isEmpty() ? row.member() : row.group();
  }

  private static void check(MemberRow row, Map<String, MemberRow> byName, Diagnosis diagnosis) {
    MemberRow clearer = byName.get(clearerOf(row));
    if (clearer == null) {
      Refusal unknown =
          new UnknownClearingMember(Spelling.hint(row.clearingMember(), byName.keySet()));
      diagnosis.add(unknown.at(row.origin(), "clearing_member", row.clearingMember()));
    } else if (!clearerOf(clearer).equals(clearer.member())) {
      Refusal chain = new ClearingChain(clearer.member(), clearerOf(clearer));
      diagnosis.add(chain.at(row.origin(), "clearing_member", row.clearingMember()));
    } else if (!row.group().isEmpty() && !row.group().equals(groupOf(clearer))) {
      Note note = new GroupOfNonClearingMember(row.member(), clearer.member(), row.group());
      diagnosis.add(note.about(row.member()).at(row.origin()));
    }
    MemberRow namesake = byName.get(row.group());
    if (namesake != null && !namesake.group().equals(row.group())) {
      diagnosis.add(new GroupNamedLikeOutsider().at(row.origin(), "group", row.group()));
    }
  }
}
