package co.baluarte.internal.cli.print;

import co.baluarte.internal.method.finding.Catalogue;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.finding.Severity;
import co.baluarte.internal.store.record.DoubtCase;
import co.baluarte.internal.store.record.StoredFinding;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.WordUtils;

/**
 * Prints findings: the open doubts, and then the others counted by kind, each kind with the one
 * that most money rests on.
 */
public final class FindingsDigest {
  record NoFindings(boolean other) implements Line {}

  record FindingsByKind(long warnings, long notes) implements Line {}

  record FirstWarnings() implements Line {}

  record NewWarnings(LocalDate date) implements Line {}

  record FindingsLeft(boolean clear, long warnings, long accepted, long notes) implements Line {}

  record SeverityName(boolean warning) implements Line {}

  private FindingsDigest() {}

  /** One finding in full, with its place. */
  public static void print(Finding finding, Terminal terminal) {
    String level = terminal.text(new SeverityName(finding.severity() == Severity.WARNING));
    terminal
        .err()
        .println(
            level
                + ": "
                + Catalogue.place(finding.origin(), terminal.language())
                + ": "
                + terminal.text(finding.observation()));
  }

  /** For a command that stores nothing, and so must show every kind. */
  public static void printAll(Collection<StoredFinding> findings, Terminal terminal) {
    DoubtsDigest.print(findings, terminal);
    List<StoredFinding> others = others(findings);
    long warnings = others.stream().filter(StoredFinding::isWarning).count();
    if (others.isEmpty()) {
      terminal.tell(new NoFindings(!DoubtCase.open(findings).isEmpty()));
    } else {
      terminal.tell(new FindingsByKind(warnings, others.size() - warnings));
      printKinds(others, terminal);
    }
  }

  /**
   * For a run: only the warnings that are not among those of its last stored date, and one line for
   * the rest.
   */
  public static void printNew(
      Collection<StoredFinding> findings, List<StoredFinding> earlier, Terminal terminal) {
    DoubtsDigest.print(findings, terminal);
    int fresh = printNewWarnings(findings, earlier, terminal);
    List<StoredFinding> others = others(findings);
    long warnings = others.stream().filter(StoredFinding::isWarning).count();
    terminal.tell(
        new FindingsLeft(
            DoubtCase.open(findings).isEmpty(),
            warnings - fresh,
            DoubtCase.accepted(findings).size(),
            others.size() - warnings));
  }

  /** Gives their number. */
  public static int printNewWarnings(
      Collection<StoredFinding> findings, List<StoredFinding> earlier, Terminal terminal) {
    Set<StoredFinding.Topic> known =
        earlier.stream().map(StoredFinding::topic).collect(Collectors.toSet());
    List<StoredFinding> fresh =
        others(findings).stream()
            .filter(row -> row.isWarning() && !known.contains(row.topic()))
            .toList();
    if (!fresh.isEmpty()) {
      terminal.tell(
          earlier.isEmpty() ? new FirstWarnings() : new NewWarnings(earlier.get(0).date()));
      printKinds(fresh, terminal);
    }
    return fresh.size();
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

  private static void printKinds(List<StoredFinding> findings, Terminal terminal) {
    PrintWriter err = terminal.err();
    int widest = terminal.text(new SeverityName(true)).length();
    String indent = " ".repeat(widest + 9);
    for (List<StoredFinding> alike :
        findings.stream()
            .collect(
                Collectors.groupingBy(StoredFinding::code, LinkedHashMap::new, Collectors.toList()))
            .values()) {
      StoredFinding first = alike.get(0);
      err.printf(
          Locale.ROOT,
          "  %s %,4d  %s%n",
          StringUtils.rightPad(terminal.text(new SeverityName(first.isWarning())), widest),
          alike.size(),
          first.code());
      err.println(
          indent
              + WordUtils.wrap(
                  Grid.printable(first.messageIn(terminal.language())),
                  84,
                  System.lineSeparator() + indent,
                  false));
    }
  }
}
