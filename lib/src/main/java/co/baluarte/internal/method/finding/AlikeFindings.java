package co.baluarte.internal.method.finding;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sums up many findings of one kind in a line. */
public final class AlikeFindings {
  private static final int LISTED_APART = 3;

  record Alike(Observation first, int more, List<String> others) implements Observation {
    @Override
    public Severity severity() {
      return first.severity();
    }

    @Override
    public String code() {
      return first.code();
    }
  }

  private AlikeFindings() {}

  /**
   * The findings, most important first. Over three of one kind become a single finding, which
   * quotes the most important and counts the rest.
   */
  public static List<Finding> sumUp(List<Finding> findings) {
    Map<Class<?>, List<Finding>> byKind =
        findings.stream()
            .sorted(Finding.BY_IMPORTANCE)
            .collect(Collectors.groupingBy(finding -> finding.observation().getClass()));
    return byKind.values().stream()
        .flatMap(
            alike ->
                alike.size() <= LISTED_APART ? alike.stream() : Stream.of(standingForAll(alike)))
        .sorted(Finding.BY_IMPORTANCE)
        .toList();
  }

  private static Finding standingForAll(List<Finding> alike) {
    Finding first = alike.get(0);
    List<String> others = alike.stream().skip(1).limit(LISTED_APART).map(Finding::subject).toList();
    return new Finding(
        new Alike(first.observation(), alike.size() - 1, others),
        first.subject(),
        first.origin(),
        first.pesos());
  }
}
