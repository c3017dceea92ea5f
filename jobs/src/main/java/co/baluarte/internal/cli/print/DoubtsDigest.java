package co.baluarte.internal.cli.print;

import co.baluarte.internal.input.cell.CsvText;
import co.baluarte.internal.method.model.DecisionRow;
import co.baluarte.internal.store.DoubtCase;
import co.baluarte.internal.store.StoredFinding;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;

/** Prints the open doubts, and for each the row of a decision to paste. */
public final class DoubtsDigest {
  private static final int SHOWN_OF_A_KIND = 3;
  private static final String INDENT = " ".repeat(4);

  private DoubtsDigest() {}

  public static void print(Collection<StoredFinding> findings, PrintWriter err) {
    List<DoubtCase> open = DoubtCase.open(findings);
    if (open.isEmpty()) {
      return;
    }
    err.printf(
        Locale.ROOT,
        "Open doubts: %,d. The figures are provisional until each is mended or decided.%n",
        open.size());
    List<String> rows = new ArrayList<>();
    for (List<DoubtCase> kind :
        open.stream()
            .collect(
                Collectors.groupingBy(
                    one -> one.finding().code(), LinkedHashMap::new, Collectors.toList()))
            .values()) {
      for (DoubtCase doubt : kind.subList(0, Math.min(SHOWN_OF_A_KIND, kind.size()))) {
        print(doubt, err);
        rows.add(row(doubt, DecisionRow.Action.ACCEPT));
        if (doubt.finding().movesFrom() != null) {
          rows.add(row(doubt, DecisionRow.Action.EXCLUDE));
        }
      }
      if (kind.size() > SHOWN_OF_A_KIND) {
        err.printf(
            Locale.ROOT,
            "  %s: %,d more; the findings table has them all%n",
            kind.get(0).finding().code(),
            kind.size() - SHOWN_OF_A_KIND);
      }
    }
    err.println(
        "To decide one, paste its row into decisions.csv in the data folder, and fill in who and"
            + " why:");
    err.println("code,action,by,reason,subject,from,to");
    rows.forEach(row -> err.println(Grid.printable(row)));
    err.println();
  }

  private static void print(DoubtCase doubt, PrintWriter err) {
    StoredFinding finding = doubt.finding();
    int days = doubt.days().size();
    String when =
        days == 1
            ? "on " + finding.day()
            : "on " + days + " days from " + doubt.days().first() + " to " + doubt.days().last();
    err.println(
        Grid.printable(
            "  "
                + finding.code()
                + " "
                + when
                + (finding.file() == null ? "" : ", at " + finding.origin())));
    err.println(
        INDENT
            + WordUtils.wrap(
                Grid.printable(finding.message()), 96, System.lineSeparator() + INDENT, false));
  }

  private static String row(DoubtCase doubt, DecisionRow.Action action) {
    StoredFinding finding = doubt.finding();
    return CsvText.line(
        List.of(
            finding.code(),
            action.code(),
            DecisionRow.BLANKS.get(0),
            DecisionRow.BLANKS.get(1),
            CsvText.inert(finding.subject()),
            doubt.from().toString(),
            doubt.to().toString()));
  }
}
