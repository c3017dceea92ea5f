package co.baluarte.internal.input;

import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.file.RawTable;
import co.baluarte.internal.input.file.UnreadableException;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.input.table.Table;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.Origin;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Picks the sheets of a workbook that hold one kind of input, and says which others it passes over.
 */
record SheetChoice(InputKind<?> kind, List<String> asked, String file, Diagnosis diagnosis) {
  /**
   * The sheets that {@code --sheet} names, or else those called after the kind; empty when the
   * headers must decide.
   */
  List<RawTable> byName(List<RawTable> sheets) throws UnreadableException {
    if (sheets.isEmpty()) {
      throw new UnreadableException(
          0, "It has no visible sheet.", "Name a hidden one with --sheet.");
    }
    if (sheets.size() == 1) {
      return sheets;
    }
    List<RawTable> own =
        sheets.stream().filter(sheet -> InputSources.isNameOf(kind, sheet.sheet())).toList();
    List<RawTable> free =
        sheets.stream()
            .filter(
                sheet ->
                    InputKind.ALL.stream()
                        .noneMatch(any -> InputSources.isNameOf(any, sheet.sheet())))
            .toList();
    List<RawTable> named =
        Stream.concat(own.stream(), free.stream())
            .filter(sheet -> asked.stream().anyMatch(sheet.sheet()::equalsIgnoreCase))
            .toList();
    if (!named.isEmpty()) {
      return named;
    }
    if (!own.isEmpty() && !free.isEmpty()) {
      report(
          Finding.note(
              "sheets_ignored",
              file,
              "Sheet %s is read, and not %s.",
              "Se lee la hoja %s, y no %s.",
              names(own, RawTable::sheet),
              names(free, RawTable::sheet)));
    } else if (own.isEmpty() && !asked.isEmpty()) {
      report(
          Finding.warning(
              "sheets_ignored",
              file,
              "--sheet names none of its sheets, which are %s.",
              "--sheet no nombra ninguna de sus hojas, que son %s.",
              names(sheets, RawTable::sheet)));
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
          0,
          "Several sheets could be the " + kind.name() + ": " + names(fitting, Table::sheet) + ".",
          "Choose with --sheet NAME, which may be repeated.");
    }
    List<Table> left =
        filled.stream().filter(sheet -> !fitting.contains(sheet) && sheet.resemblesKind()).toList();
    if (!left.isEmpty()) {
      report(
          Finding.warning(
              "sheets_ignored",
              file,
              "These sheets lack columns of %s, and are not read: %s.",
              "A estas hojas les faltan columnas de %s, y no se leen: %s.",
              kind.name(),
              names(left, Table::sheet)));
    }
    return fitting;
  }

  private void report(Finding finding) {
    diagnosis.add(finding.at(new Origin(file, 0)));
  }

  private static <T> String names(List<T> sheets, Function<T, String> name) {
    return sheets.stream().map(name).map(Text::shown).collect(Collectors.joining(", "));
  }
}
