package co.baluarte.internal.input;

import co.baluarte.RefusedException;
import co.baluarte.internal.diagnosis.Diagnosis;
import co.baluarte.internal.diagnosis.Finding;
import co.baluarte.internal.diagnosis.Origin;
import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.file.Formats;
import co.baluarte.internal.input.file.RawTable;
import co.baluarte.internal.input.file.UnreadableException;
import co.baluarte.internal.input.table.Headers;
import co.baluarte.internal.input.table.Table;
import co.baluarte.internal.input.table.TableSource;
import co.baluarte.internal.input.table.Vocabulary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Opens the files of one kind: picks a workbook's sheets, and settles each table. */
final class FileOpener<R> {
  /** One table of a file, ready to read. */
  record Opened<R>(InputFile<R> file, Table.Settled<R> table) {}

  private final InputKind<R> kind;
  private final ReadOptions options;
  private final Map<String, String> hadoopSettings;
  private final Vocabulary vocabulary;
  private final long partBytes;
  private final Headers headers;
  private final boolean prices;

  FileOpener(
      InputKind<R> kind,
      ReadOptions options,
      Map<String, String> hadoopSettings,
      Vocabulary vocabulary,
      long partBytes) {
    this.kind = kind;
    this.options = options;
    this.hadoopSettings = hadoopSettings;
    this.vocabulary = vocabulary;
    this.partBytes = partBytes;
    headers = Headers.load(kind);
    prices = kind.equals(InputKind.PRICES);
  }

  List<Opened<R>> open(InputFinder.Found found, Diagnosis diagnosis) {
    List<Opened<R>> opened = new ArrayList<>();
    try {
      Formats.Contents contents =
          Formats.open(found.location(), options, hadoopSettings, headers::isKnown, partBytes);
      List<Table> tables = new ArrayList<>();
      for (RawTable raw : asked(contents.tables())) {
        tables.add(Table.of(raw, headers));
      }
      if (prices
          && found.inFolder()
          && tables.stream().allMatch(table -> isForeign(table, found))) {
        diagnosis.add(
            Finding.warning(
                    "files_ignored",
                    found.name(),
                    "It is not a table of prices, and is not read.",
                    "No es una tabla de precios, y no se lee.")
                .at(new Origin(found.name(), 0)));
        return opened;
      }
      List<Table> chosen =
          tables.size() == 1 || contents.tables().size() > tables.size()
              ? tables
              : choose(tables, found, diagnosis);
      for (Table table : chosen) {
        TableSource source =
            source(
                found, table, chosen.size() > 1 || contents.tables().size() > 1, chosen.size() > 1);
        table
            .settle(kind, vocabulary, source, options, diagnosis)
            .ifPresent(
                settled ->
                    opened.add(
                        new Opened<>(
                            new InputFile<>(
                                source.name(),
                                found.location().address(),
                                contents.sha256(),
                                settled.parts().isEmpty()
                                    ? List.of(new NoRows<>())
                                    : settled.parts()),
                            settled)));
      }
    } catch (RefusedException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      diagnosis.add(UnreadableException.problem(found.name(), e));
    }
    return opened;
  }

  /** The one part of a Delta table with no files. */
  private record NoRows<R>() implements InputPart<R> {
    @Override
    public void read(Consumer<R> rows, Diagnosis diagnosis) {}
  }

  /** The sheets that {@code --sheet} names, or else those called after the kind, or else all. */
  private List<RawTable> asked(List<RawTable> tables) throws UnreadableException {
    List<RawTable> own =
        tables.stream().filter(table -> InputSources.isNameOf(kind, table.sheet())).toList();
    List<RawTable> named =
        tables.stream()
            .filter(table -> options.sheets().stream().anyMatch(table.sheet()::equalsIgnoreCase))
            .filter(
                table ->
                    own.contains(table)
                        || InputKind.ALL.stream()
                            .noneMatch(other -> InputSources.isNameOf(other, table.sheet())))
            .toList();
    if (tables.isEmpty()) {
      throw new UnreadableException(
          0, "It has no visible sheet.", "Name a hidden one with --sheet.");
    }
    return Stream.of(named, own, tables)
        .filter(choice -> !choice.isEmpty())
        .findFirst()
        .orElseThrow();
  }

  /** A folder of downloads holds other things too. A damaged price file is not one of them. */
  private boolean isForeign(Table table, InputFinder.Found found) {
    if (table.isEmpty()
        || table.hasLayout(vocabulary, source(found, table, false, false), options)) {
      return false;
    }
    return !table.resemblesKind()
        || InputKind.ALL.stream()
            .anyMatch(other -> !other.equals(kind) && table.fits(Headers.load(other)));
  }

  private List<Table> choose(List<Table> sheets, InputFinder.Found found, Diagnosis diagnosis)
      throws UnreadableException {
    List<Table> filled = sheets.stream().filter(sheet -> !sheet.isEmpty()).toList();
    List<Table> fitting =
        filled.stream()
            .filter(sheet -> sheet.hasLayout(vocabulary, source(found, sheet, true, true), options))
            .toList();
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
    if (fitting.size() > 1 && !prices) {
      throw new UnreadableException(
          0,
          "Several sheets could be the " + kind.name() + ": " + names(fitting) + ".",
          "Choose with --sheet NAME, which may be repeated.");
    }
    List<Table> left =
        filled.stream().filter(sheet -> !fitting.contains(sheet) && sheet.resemblesKind()).toList();
    if (!left.isEmpty()) {
      diagnosis.add(
          Finding.warning(
                  "sheets_ignored",
                  found.name(),
                  "These sheets lack columns of %s, and are not read: %s.",
                  "A estas hojas les faltan columnas de %s, y no se leen: %s.",
                  kind.name(),
                  names(left))
              .at(new Origin(found.name(), 0)));
    }
    return fitting;
  }

  private static TableSource source(
      InputFinder.Found found, Table table, boolean nameSheet, boolean sheetFirst) {
    List<String> titles =
        sheetFirst
            ? List.of(table.sheet(), found.location().name())
            : List.of(found.location().name(), table.sheet());
    return new TableSource(
        nameSheet ? found.name() + " [" + Text.shown(table.sheet()) + "]" : found.name(),
        titles,
        found.instrument(),
        found.partitions());
  }

  private static String names(List<Table> sheets) {
    return sheets.stream()
        .map(sheet -> Text.shown(sheet.sheet()))
        .collect(Collectors.joining(", "));
  }
}
