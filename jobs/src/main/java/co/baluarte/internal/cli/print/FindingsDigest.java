package co.baluarte.internal.cli.print;

import co.baluarte.internal.store.DoubtCase;
import co.baluarte.internal.store.StoredFinding;
import java.io.PrintWriter;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;

/**
 * Prints findings: the open doubts, and then the others counted by kind, each kind with the one
 * that most money rests on.
 */
public final class FindingsDigest {
  private FindingsDigest() {}

  /** For a command that stores nothing, and so must show every kind. */
  public static void printAll(Collection<StoredFinding> findings, PrintWriter err) {
    DoubtsDigest.print(findings, err);
    List<StoredFinding> others = others(findings);
    long warnings = others.stream().filter(StoredFinding::isWarning).count();
    if (others.isEmpty()) {
      err.println(DoubtCase.open(findings).isEmpty() ? "Findings: none" : "Other findings: none");
    } else {
      err.printf(
          Locale.ROOT,
          "Findings (warnings: %,d, notes: %,d), by kind, with the first of each%n",
          warnings,
          others.size() - warnings);
      printKinds(others, err);
    }
  }

  /**
   * For a run: only the warnings that are not among those of its last stored date, and one line for
   * the rest.
   */
  public static void printNew(
      Collection<StoredFinding> findings, List<StoredFinding> earlier, PrintWriter err) {
    DoubtsDigest.print(findings, err);
    Set<StoredFinding.Topic> known =
        earlier.stream().map(StoredFinding::topic).collect(Collectors.toSet());
    List<StoredFinding> others = others(findings);
    List<StoredFinding> fresh =
        others.stream().filter(row -> row.isWarning() && !known.contains(row.topic())).toList();
    if (!fresh.isEmpty()) {
      err.println(
          (earlier.isEmpty() ? "Warnings" : "Warnings that are new since " + earlier.get(0).date())
              + ", by kind, with the first of each");
      printKinds(fresh, err);
    }
    long warnings = others.stream().filter(StoredFinding::isWarning).count();
    err.printf(
        Locale.ROOT,
        "%sIn the findings table: warnings as before %,d, accepted doubts %,d, notes %,d.%n",
        DoubtCase.open(findings).isEmpty() ? "No open doubts. " : "",
        warnings - fresh.size(),
        DoubtCase.accepted(findings).size(),
        others.size() - warnings);
  }

  /** Each finding that is no doubt once, the most important first. */
  private static List<StoredFinding> others(Collection<StoredFinding> findings) {
    Set<StoredFinding.Topic> seen = new HashSet<>();
    return findings.stream()
        .filter(row -> !row.isDoubt())
        .sorted(StoredFinding.BY_IMPORTANCE)
        .filter(row -> seen.add(row.topic()))
        .toList();
  }

  private static void printKinds(List<StoredFinding> findings, PrintWriter err) {
    String indent = " ".repeat(16);
    for (List<StoredFinding> alike :
        findings.stream()
            .collect(
                Collectors.groupingBy(StoredFinding::code, LinkedHashMap::new, Collectors.toList()))
            .values()) {
      StoredFinding first = alike.get(0);
      err.printf(
          Locale.ROOT, "  %-7s %,4d  %s%n", first.severity().code(), alike.size(), first.code());
      err.println(
          indent
              + WordUtils.wrap(
                  Grid.printable(first.message()), 84, System.lineSeparator() + indent, false));
    }
  }
}
