package co.baluarte.internal.cli.print;

import co.baluarte.internal.method.finding.Finding;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;

/** Prints findings counted by kind, each kind with the one that most money rests on. */
public final class FindingsDigest {
  private FindingsDigest() {}

  /** {@code findings} come most important first. */
  public static void print(List<Finding> findings, PrintWriter err) {
    if (findings.isEmpty()) {
      err.println("Findings: none");
      return;
    }
    long warnings = findings.stream().filter(Finding::isWarning).count();
    err.printf(
        Locale.ROOT,
        "Findings (warnings: %,d, notes: %,d), by kind, with the first of each%n",
        warnings,
        findings.size() - warnings);
    Map<String, List<Finding>> kinds =
        findings.stream()
            .collect(Collectors.groupingBy(Finding::code, LinkedHashMap::new, Collectors.toList()));
    String indent = " ".repeat(16);
    for (List<Finding> alike : kinds.values()) {
      Finding first = alike.get(0);
      String text = Grid.printable(first.english());
      err.printf(
          Locale.ROOT, "  %-7s %,4d  %s%n", first.severity().code(), alike.size(), first.code());
      err.println(indent + WordUtils.wrap(text, 84, System.lineSeparator() + indent, false));
    }
  }
}
