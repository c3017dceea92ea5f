package co.baluarte.internal.input;

import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.file.Formats;
import co.baluarte.internal.input.file.RawTable;
import co.baluarte.internal.input.file.UnreadableException;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.input.table.Table;
import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Observation;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.model.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Picks the sheets of a workbook that hold one kind of input, and says which others it passes over.
 */
record SheetChoice(InputKind<?> kind, List<String> asked, String file, Diagnosis diagnosis) {
  @Code("sheets_ignored")
  record SheetsLackColumns(String kind, List<String> sheets) implements Warning {}

  @Code("sheets_ignored")
  record SheetFlagUnmatched(List<String> sheets) implements Warning {}

  record SheetsIgnored(List<String> read, List<String> others) implements Note {}

  record SeveralSheetsFit(String kind, List<String> sheets) implements Refusal {}

  record NoVisibleSheet() implements Refusal {}

  /**
   * The sheets that {@code --sheet} names, or else those called after the kind; empty when the
   * headers must decide.
   */
  List<RawTable> byName(List<RawTable> sheets) throws UnreadableException {
    if (sheets.isEmpty()) {
      throw new UnreadableException(new NoVisibleSheet());
    }
    if (sheets.size() == 1) {
      return sheets;
    }
    List<RawTable> own = sheets.stream().filter(sheet -> kind.isCalled(sheet.sheet())).toList();
    List<RawTable> free =
        sheets.stream()
            .filter(sheet -> InputKind.ALL.stream().noneMatch(any -> any.isCalled(sheet.sheet())))
            .toList();
    List<RawTable> named =
        Stream.concat(own.stream(), free.stream())
            .filter(sheet -> asked.stream().anyMatch(sheet.sheet()::equalsIgnoreCase))
            .toList();
    if (!named.isEmpty()) {
      return named;
    }
    if (own.isEmpty() && !asked.isEmpty()) {
      report(new SheetFlagUnmatched(names(sheets, RawTable::sheet)));
    }
    return own;
  }

  /** The sheets whose header fits. With none, the nearest one, so that its faults are reported. */
  List<Table> byHeader(List<Table> sheets, Predicate<Table> fits) throws UnreadableException {
    List<Table> filled = sheets.stream().filter(sheet -> !sheet.isEmpty()).toList();
    List<Table> fitting = filled.stream().filter(fits).toList();
    if (fitting.isEmpty()) {
      return List.of(
          Stream.of(
                  filled.stream().filter(Table::mostlyFitsKind),
                  filled.stream().filter(Table::resemblesKind),
                  filled.stream(),
                  sheets.stream())
              .flatMap(Function.identity())
              .findFirst()
              .orElseThrow());
    }
    // Equal closes count once, but two sheets of positions may be a draft and its final copy.
    if (fitting.size() > 1 && !kind.equals(InputKind.PRICES)) {
      throw new UnreadableException(
          new SeveralSheetsFit(kind.name(), names(fitting, Table::sheet)));
    }
    return fitting;
  }

  /** Names every sheet that is not read, but for those that were looked at and are empty. */
  void reportUnread(Formats.Contents workbook, List<Table> lookedAt, List<Table> read) {
    List<Table> lacking =
        lookedAt.stream().filter(sheet -> !read.contains(sheet) && sheet.resemblesKind()).toList();
    if (!lacking.isEmpty()) {
      report(new SheetsLackColumns(kind.name(), names(lacking, Table::sheet)));
    }
    List<String> others = new ArrayList<>(workbook.tables().stream().map(RawTable::sheet).toList());
    others.addAll(workbook.hiddenSheets());
    lookedAt.stream()
        .filter(sheet -> read.contains(sheet) || lacking.contains(sheet) || sheet.isEmpty())
        .forEach(sheet -> others.remove(sheet.sheet()));
    if (!others.isEmpty()) {
      report(new SheetsIgnored(names(read, Table::sheet), names(others, Function.identity())));
    }
  }

  private void report(Observation observation) {
    diagnosis.add(observation.about(Origin.of(file)));
  }

  private static <T> List<String> names(List<T> sheets, Function<T, String> name) {
    return sheets.stream().map(name).map(Text::shown).toList();
  }
}
