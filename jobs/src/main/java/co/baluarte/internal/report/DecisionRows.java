package co.baluarte.internal.report;

import co.baluarte.internal.check.doubt.DecisionRow;
import co.baluarte.internal.input.cell.CsvText;
import co.baluarte.internal.store.record.DoubtCase;
import co.baluarte.internal.store.record.StoredFinding;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Rows of the decisions input for open doubts, with who and why left to fill in. */
public final class DecisionRows {
  public static final List<String> HEADS =
      List.of("code", "action", "by", "reason", "subject", "from", "to");

  private DecisionRows() {}

  public static List<String> cells(DoubtCase doubt, DecisionRow.Action action) {
    return List.of(
        doubt.finding().code(),
        action.code(),
        DecisionRow.BLANKS.get(0),
        DecisionRow.BLANKS.get(1),
        CsvText.inert(doubt.finding().subject()),
        doubt.from().toString(),
        doubt.to().toString());
  }

  /**
   * Writes a row that accepts each open doubt of a pack, and gives the file. Someone may have
   * filled in an earlier file of that name, so one that differs is kept, and the new one numbered.
   */
  public static String write(Pack pack, Folder folder, String name) {
    // Excel reads a file as UTF-8 only if it has the byte order mark.
    StringBuilder text = new StringBuilder("\uFEFF").append(line(HEADS, "pesos", "doubt"));
    for (DoubtCase doubt : DoubtCase.open(pack.doubts())) {
      StoredFinding finding = doubt.finding();
      text.append(
          line(
              cells(doubt, DecisionRow.Action.ACCEPT),
              Objects.toString(finding.amount(), ""),
              CsvText.inert(finding.messageIn(pack.document().wording().language()))));
    }
    byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
    String file = name + ".csv";
    try {
      for (int copy = 2; !Arrays.equals(folder.read(file).orElse(bytes), bytes); copy++) {
        file = name + "-" + copy + ".csv";
      }
      folder.place(folder.has(file) ? Map.of() : Map.of(file, bytes));
      return folder.address(file);
    } catch (IOException e) {
      throw new PackFolder.ReportUnwritable(folder.address(file)).exception();
    }
  }

  private static String line(List<String> cells, String... more) {
    return CsvText.line(Stream.concat(cells.stream(), Stream.of(more)).toList()) + "\r\n";
  }
}
