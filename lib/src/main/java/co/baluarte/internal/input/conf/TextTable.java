package co.baluarte.internal.input.conf;

import co.baluarte.internal.input.cell.Cells;
import co.baluarte.internal.input.cell.DateEvidence;
import co.baluarte.internal.input.cell.DateText;
import co.baluarte.internal.input.cell.DecimalMark;
import co.baluarte.internal.input.cell.NumberEvidence;
import co.baluarte.internal.input.cell.Numeral;
import co.baluarte.internal.input.cell.ObjectCells;
import co.baluarte.internal.input.cell.Style;
import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.file.CsvFile;
import co.baluarte.internal.input.file.Cursor;
import co.baluarte.internal.input.file.HeldBytes;
import co.baluarte.internal.input.file.Limits;
import co.baluarte.internal.input.file.RawTable;
import co.baluarte.internal.input.file.UnreadableException;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Origin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A small CSV of settings, such as a rulebook table, read by the same rules as the inputs. */
public final class TextTable {
  record ColumnNamedTwice() implements Refusal {}

  record NoHeaderLine() implements Refusal {}

  record MoreCellsThanNames() implements Refusal {}

  record QuotesDoNotMatch() implements Refusal {}

  record SettingsTableTooLarge() implements Refusal {}

  private final String file;
  private final Diagnosis diagnosis;
  private final List<Line> lines = new ArrayList<>();
  private List<String> header = List.of();
  private char separator;
  private @Nullable Style style;

  private TextTable(String file, Diagnosis diagnosis) {
    this.file = file;
    this.diagnosis = diagnosis;
  }

  /**
   * Reads a file, which may be in a jar. Faults go to {@code diagnosis}, now and as cells are asked
   * for.
   */
  public static TextTable read(Path path, Diagnosis diagnosis) {
    TextTable table = new TextTable(path.toString(), diagnosis);
    try {
      if (Files.size(path) > Limits.SETTINGS_BYTES) {
        throw new UnreadableException(new SettingsTableTooLarge());
      }

      table.load(Files.readAllBytes(path));
    } catch (IOException e) {
      diagnosis.add(UnreadableException.problem(table.file, e));
    }
    return table;
  }

  static TextTable read(OwnFile own, Diagnosis diagnosis) {
    TextTable table = new TextTable(own.place(), diagnosis);
    try {
      table.load(own.content());
    } catch (IOException e) {
      diagnosis.add(UnreadableException.problem(table.file, e));
    }
    return table;
  }

  /** The column names, in lower case. */
  public List<String> header() {
    return header;
  }

  /** The lines under the header that are not blank. */
  public List<Line> lines() {
    return Collections.unmodifiableList(lines);
  }

  private void load(byte[] content) throws IOException {
    RawTable raw =
        CsvFile.open(
            new HeldBytes(content),
            null,
            new CsvFile.HeaderSigns(cell -> !cell.isEmpty(), 1),
            Long.MAX_VALUE);
    separator = raw.separator();
    try (Cursor record = raw.slices().get(0).open(column -> true)) {
      while (record.next()) {
        if (record.isBlank()
            || (header.isEmpty() && Text.fold(record.text(0)).startsWith("sep="))) {
          continue;
        }
        Origin origin = new Origin(file, record.line());
        if (record.strayQuote() >= 0) {
          diagnosis.add(
              new QuotesDoNotMatch().at(origin, "", Text.shown(record.text(record.strayQuote()))));
        } else if (header.isEmpty()) {
          setHeader(record, origin);
        } else if (record.texts().stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
          String line = String.join(String.valueOf(separator), record.texts());
          diagnosis.add(new MoreCellsThanNames().at(origin, "", Text.shown(line)));
        } else {
          lines.add(new Line(ObjectCells.copyOf(record)));
        }
      }
    }
    if (header.isEmpty()) {
      throw new UnreadableException(new NoHeaderLine());
    }
  }

  private void setHeader(Cells record, Origin origin) {
    List<String> names =
        new ArrayList<>(
            record.texts().stream().map(name -> name.toLowerCase(Locale.ROOT)).toList());
    while (names.get(names.size() - 1).isEmpty()) {
      names.remove(names.size() - 1);
    }
    header = List.copyOf(names);
    Set<String> seen = new HashSet<>();
    for (String name : header) {
      if (!name.isEmpty() && !seen.add(name)) {
        diagnosis.add(new ColumnNamedTwice().at(origin, Text.shown(name), ""));
      }
    }
  }

  private Style style() {
    if (style == null) {
      NumberEvidence numbers = new NumberEvidence();
      DateEvidence dates = new DateEvidence();
      for (int column = 0; column < header.size(); column++) {
        boolean numeric = isMostlyNumbers(column);
        for (Line line : lines) {
          if (numeric) {
            numbers.see(line.cells, column, false);
          }
          dates.see(line.cells, column);
        }
      }
      // Unless a cell proves otherwise, a file with commas between its cells has decimal points.
      DecimalMark decimal = numbers.proven();
      if (decimal == null) {
        decimal =
            separator == ','
                ? DecimalMark.POINT
                : NumberEvidence.agreed(NumberEvidence.hints(separator, dates.proven()), true);
      }
      style =
          new Style(
              decimal,
              dates.proven() != null
                  ? dates.proven()
                  : dates.agreed(separator == ';' || numbers.proven() == DecimalMark.COMMA));
    }
    return style;
  }

  /** A note like "2.5" among article numbers says nothing of the decimal mark. */
  private boolean isMostlyNumbers(int column) {
    List<String> filled =
        lines.stream()
            .map(line -> line.cells.text(column))
            .filter(text -> !text.isEmpty())
            .toList();
    return 2 * filled.stream().filter(text -> Numeral.of(text) != null).count() >= filled.size();
  }

  /** One line of the table. A column that the table lacks is blank. */
  public final class Line {
    private final Cells cells;

    private Line(Cells cells) {
      this.cells = cells;
    }

    public Origin origin() {
      return new Origin(file, cells.line());
    }

    public String text(String column) {
      int index = header.indexOf(column);
      return index < 0 ? "" : cells.text(index);
    }

    /** NaN if blank, or if bad, which is a problem. 14.6% is 0.146. */
    public double number(String column) {
      String text = text(column);
      if (text.isEmpty()) {
        return Double.NaN;
      }
      Numeral numeral = Numeral.of(text);
      double value =
          numeral == null || numeral.unit() == Numeral.Unit.MULTIPLE
              ? Double.NaN
              : numeral.valueIn(style());
      if (Double.isFinite(value)) {
        return value;
      }
      refuse(column, style().numberFault(text, false));
      return Double.NaN;
    }

    /** Null if blank, or if bad, which is a problem. */
    public @Nullable LocalDate date(String column) {
      String text = text(column);
      LocalDate date = DateText.of(text).in(style().dateOrder());
      if (date == null && !text.isEmpty()) {
        refuse(column, style().dateFault(text, false));
      }
      return date;
    }

    private void refuse(String column, Refusal refusal) {
      diagnosis.add(refusal.at(origin(), column, Text.shown(text(column))));
    }
  }
}
