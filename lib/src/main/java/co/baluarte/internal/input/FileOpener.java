package co.baluarte.internal.input;

import co.baluarte.RefusedException;
import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.file.Formats;
import co.baluarte.internal.input.file.NamedColumn;
import co.baluarte.internal.input.file.RawTable;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.file.UnreadableException;
import co.baluarte.internal.input.table.Headers;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.input.table.InputPart;
import co.baluarte.internal.input.table.Table;
import co.baluarte.internal.input.table.TableSource;
import co.baluarte.internal.input.table.Vocabulary;
import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.model.Origin;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * Opens the files of one kind, on any thread: picks a workbook's sheets, and settles each table.
 */
final class FileOpener<R> {
  @Code("files_ignored")
  record NotAPriceTable() implements Warning {}

  /** One table of a file, ready to read. */
  record Opened<R>(InputFile<R> file, Table.Settled<R> table) {}

  private final InputKind<R> kind;
  private final ReadOptions options;
  private final Map<String, String> hadoopSettings;
  private final Conf conf;
  private final Vocabulary vocabulary;
  private final long partBytes;
  private final Headers headers;
  private final boolean prices;

  /** The {@code --column} flags whose header some table had. */
  final Set<NamedColumn> namesFound = ConcurrentHashMap.newKeySet();

  FileOpener(
      InputKind<R> kind,
      ReadOptions options,
      Map<String, String> hadoopSettings,
      Conf conf,
      Vocabulary vocabulary,
      long partBytes) {
    this.conf = conf;
    this.kind = kind;
    this.options = options;
    this.hadoopSettings = hadoopSettings;
    this.vocabulary = vocabulary;
    this.partBytes = partBytes;
    headers = Headers.load(conf, kind, options.columns());
    prices = kind.equals(InputKind.PRICES);
  }

  List<Opened<R>> open(SourceFile file, Diagnosis diagnosis) {
    FoundFile found = file.found();
    SourceFile.Copy copy = file.copy();
    List<Opened<R>> opened = new ArrayList<>();
    try (Formats.Contents contents =
        Formats.open(
            copy == null ? file.location() : copy.content(),
            found.deltaVersion(),
            options,
            hadoopSettings,
            headers::isKnown,
            partBytes)) {
      SheetChoice choice = new SheetChoice(kind, options.sheets(), found.name(), diagnosis);
      List<RawTable> named = choice.byName(contents.tables());
      List<Table> tables = new ArrayList<>();
      for (RawTable raw : named.isEmpty() ? contents.tables() : named) {
        tables.add(Table.of(raw, headers));
      }
      if (prices && found.inFolder() && tables.stream().allMatch(table -> isForeign(table, file))) {
        diagnosis.add(new NotAPriceTable().about(Origin.of(found.name())));
        return opened;
      }
      List<Table> chosen =
          named.isEmpty()
              ? choice.byHeader(
                  tables,
                  sheet ->
                      sheet.hasBlocks()
                          || sheet.hasLayout(vocabulary, source(file, sheet, true, true), options))
              : tables;
      choice.reportUnread(contents, tables, chosen);
      for (Table table : chosen) {
        TableSource source = source(file, table, contents.tables().size() > 1, chosen.size() > 1);
        options.columns().stream()
            .filter(column -> table.names(column.header()))
            .forEach(namesFound::add);
        for (Map.Entry<TableSource, Table> part : table.parts(source).entrySet()) {
          Optional<Table.Settled<R>> settled =
              part.getValue().settle(kind, vocabulary, part.getKey(), options, diagnosis);
          if (settled.isPresent()) {
            opened.add(opened(file, contents, part.getKey(), settled.get()));
          }
        }
      }
    } catch (RefusedException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      diagnosis.add(UnreadableException.problem(found.name(), e));
    }
    return opened;
  }

  private Opened<R> opened(
      SourceFile file, Formats.Contents contents, TableSource source, Table.Settled<R> settled)
      throws IOException {
    List<InputPart<R>> parts =
        settled.parts().isEmpty() ? List.of(new EmptyPart<>()) : settled.parts();
    String sha256 = file.copy() == null ? contents.sha256() : file.copy().sha256();
    return new Opened<>(
        new InputFile<>(
            source.name(),
            file.location().address(),
            sha256,
            file.found().atVersion(contents.deltaVersion()),
            parts),
        settled);
  }

  /** The one part of a Delta table with no files. */
  private record EmptyPart<R>() implements InputPart<R> {
    @Override
    public void read(Consumer<R> rows, Diagnosis diagnosis) {}
  }

  /** A folder of downloads holds other things too. A damaged price file is not one of them. */
  private boolean isForeign(Table table, SourceFile file) {
    if (table.isEmpty()
        || table.hasLayout(vocabulary, source(file, table, false, false), options)) {
      return false;
    }
    return !table.resemblesKind()
        || InputKind.ALL.stream()
            .anyMatch(
                other ->
                    !other.equals(kind)
                        && table.fits(Headers.load(conf, other, options.columns())));
  }

  private static TableSource source(
      SourceFile file, Table table, boolean nameSheet, boolean sheetFirst) {
    FoundFile found = file.found();
    List<String> titles =
        sheetFirst
            ? List.of(table.sheet(), file.location().name())
            : List.of(file.location().name(), table.sheet());
    return new TableSource(
        nameSheet ? found.name() + " [" + Text.shown(table.sheet()) + "]" : found.name(),
        titles,
        file.location().folderName(),
        !sheetFirst,
        found.instrument(),
        found.partitions());
  }
}
