package co.baluarte.internal.generate;

import co.baluarte.internal.method.model.MemberRow;
import co.baluarte.internal.method.model.Origin;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Thirty invented members of very unequal size: six do not clear, and seven are affiliated. */
final class SyntheticMembers {
  static final int COUNT = 30;

  private static final Map<Integer, String> GROUPS =
      Map.of(2, "A", 5, "A", 4, "B", 9, "B", 11, "B", 7, "C", 13, "C");
  private static final Map<Integer, Integer> CLEARERS =
      Map.of(12, 1, 16, 1, 19, 3, 23, 2, 26, 6, 29, 3);
  private static final Map<Integer, List<String>> ISSUES =
      Map.of(2, List.of("BCOLOMBIA", "PFBCOLOM"), 4, List.of("PFAVAL"));

  private static final List<String> CODES =
      IntStream.rangeClosed(1, COUNT)
          .mapToObj(number -> String.format(Locale.ROOT, "SIN%02d", number))
          .toList();

  private SyntheticMembers() {}

  static String code(int member) {
    return CODES.get(member);
  }

  static List<MemberRow> rows() {
    return IntStream.rangeClosed(1, COUNT).mapToObj(SyntheticMembers::row).toList();
  }

  private static MemberRow row(int number) {
    String clearer = CLEARERS.containsKey(number) ? code(CLEARERS.get(number) - 1) : "";
    String group = GROUPS.containsKey(number) ? "SIN-GRUPO-" + GROUPS.get(number) : "";
    return new MemberRow(
        code(number - 1),
        "Miembro sintético " + number,
        clearer,
        group,
        ISSUES.getOrDefault(number, List.of()),
        Origin.NOWHERE);
  }

  /** A member drawn by Zipf's law: the n-th is about 1/n the size of the first. */
  static int draw(SplittableRandom random) {
    return (int) Math.pow(COUNT + 1, random.nextDouble()) - 1;
  }
}
