package co.baluarte.internal.cli.print;

import co.baluarte.internal.check.doubt.DecisionRow;
import co.baluarte.internal.input.cell.CsvText;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.report.DecisionRows;
import co.baluarte.internal.store.record.DoubtCase;
import co.baluarte.internal.store.record.StoredFinding;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;

/** Prints the open doubts, and for each the row of a decision to paste. */
public final class DoubtsDigest {
  record OpenDoubts(int count) implements Line {}

  record MoreDoubts(String code, int count) implements Line {}

  record HowToDecide() implements Line {}

  record FirstAccepted(int count) implements Line {}

  record AtStake(long pesos) implements Line {}

  record DoubtDays(String code, int days, LocalDate first, LocalDate last) implements Line {}

  record DoubtPlace(Message doubt, Origin origin) implements Line {}

  private static final int SHOWN_OF_A_KIND = 3;
  private static final String INDENT = " ".repeat(4);

  private DoubtsDigest() {}

  public static void print(Collection<StoredFinding> findings, Terminal terminal) {
    print(findings, SHOWN_OF_A_KIND, terminal);
  }

  /** With one of each kind, to fit a screen. */
  public static void printBriefly(Collection<StoredFinding> findings, Terminal terminal) {
    print(findings, 1, terminal);
  }

  /** Doubts that nobody has looked at, since a row with no subject and no dates accepted them. */
  public static void printFirstAccepted(List<DoubtCase> doubts, Terminal terminal) {
    if (!doubts.isEmpty()) {
      terminal.tell(new FirstAccepted(doubts.size()));
    }
    for (DoubtCase doubt : doubts) {
      print(doubt, terminal);
      Optional.ofNullable(doubt.finding().amount())
          .ifPresent(pesos -> terminal.err().println(INDENT + terminal.text(new AtStake(pesos))));
    }
  }

  private static void print(Collection<StoredFinding> findings, int shown, Terminal terminal) {
    PrintWriter err = terminal.err();
    List<DoubtCase> open = DoubtCase.open(findings);
    if (open.isEmpty()) {
      return;
    }
    terminal.tell(new OpenDoubts(open.size()));
    List<String> rows = new ArrayList<>();
    for (List<DoubtCase> kind :
        open.stream()
            .collect(
                Collectors.groupingBy(
                    one -> one.finding().code(), LinkedHashMap::new, Collectors.toList()))
            .values()) {
      for (DoubtCase doubt : kind.subList(0, Math.min(shown, kind.size()))) {
        print(doubt, terminal);
        rows.add(row(doubt, DecisionRow.Action.ACCEPT));
        if (doubt.finding().movesFrom() != null) {
          rows.add(row(doubt, DecisionRow.Action.EXCLUDE));
        }
      }
      if (kind.size() > shown) {
        err.println(
            "  "
                + terminal.text(new MoreDoubts(kind.get(0).finding().code(), kind.size() - shown)));
      }
    }
    terminal.tell(new HowToDecide());
    err.println(CsvText.line(DecisionRows.HEADS));
    rows.forEach(row -> err.println(Grid.printable(row)));
    err.println();
  }

  private static void print(DoubtCase doubt, Terminal terminal) {
    PrintWriter err = terminal.err();
    StoredFinding finding = doubt.finding();
    Line when =
        new DoubtDays(
            finding.code(), doubt.days().size(), doubt.days().first(), doubt.days().last());
    err.println(
        "  "
            + terminal.text(
                finding.file() == null ? when : new DoubtPlace(when, finding.origin())));
    err.println(
        INDENT
            + WordUtils.wrap(
                Grid.printable(finding.messageIn(terminal.language())),
                96,
                System.lineSeparator() + INDENT,
                false));
  }

  private static String row(DoubtCase doubt, DecisionRow.Action action) {
    return CsvText.line(DecisionRows.cells(doubt, action));
  }
}
