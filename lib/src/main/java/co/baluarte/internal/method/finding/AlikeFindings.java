package co.baluarte.internal.method.finding;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sums up many findings of one kind in a line. */
public final class AlikeFindings {
  private static final int LISTED_APART = 3;

  private AlikeFindings() {}

  /**
   * The findings, most important first, with the first of any kind that has over three standing for
   * the rest.
   */
  public static List<Finding> sumUp(List<Finding> findings) {
    Map<String, List<Finding>> byKind =
        findings.stream()
            .sorted(Finding.BY_IMPORTANCE)
            .collect(Collectors.groupingBy(finding -> finding.code() + finding.severity()));
    return byKind.values().stream()
        .flatMap(
            alike ->
                alike.size() <= LISTED_APART ? alike.stream() : Stream.of(standingForAll(alike)))
        .sorted(Finding.BY_IMPORTANCE)
        .toList();
  }

  private static Finding standingForAll(List<Finding> alike) {
    Finding first = alike.get(0);
    int more = alike.size() - 1;
    String others =
        alike.stream()
                .skip(1)
                .limit(LISTED_APART)
                .map(Finding::subject)
                .collect(Collectors.joining(", "))
            + (more > LISTED_APART ? "..." : ".");
    return new Finding(
        first.severity(),
        first.code(),
        first.subject(),
        first.english() + " " + more + " more like it: " + others,
        first.spanish() + " Otros " + more + " iguales: " + others,
        first.origin(),
        first.pesos());
  }
}
