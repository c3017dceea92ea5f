package co.baluarte.internal.input.table;

import co.baluarte.internal.input.cell.Cells;
import co.baluarte.internal.input.cell.Style;
import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.file.ColumnWindow;
import co.baluarte.internal.input.file.RawTable;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.file.UnreadableException;
import co.baluarte.internal.input.price.PriceSources;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.model.Origin;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table whose header has been looked for, and which can now be settled into parts. */
public final class Table {
  record NoRows() implements Warning {}

  record EmptyTable() implements Refusal {}

  /**
   * A table that is ready to read.
   *
   * @param outside what its rows take from its name, its folders or a flag
   * @param daily whether it is of one day, which its name gives
   */
  public record Settled<R>(
      List<InputPart<R>> parts,
      PriceSources.Shape shape,
      Map<?, String> outside,
      boolean hasRows,
      boolean daily) {}

  private final RawTable raw;
  private final Headers headers;
  private final Heading heading;

  private Table(RawTable raw, Headers headers, Heading heading) {
    this.raw = raw;
    this.headers = headers;
    this.heading = heading;
  }

  public static Table of(RawTable raw, Headers headers) throws IOException {
    List<Cells> sample = Sample.of(raw);
    if (SheetOfLines.is(raw, sample)) {
      return of(SheetOfLines.asText(raw, headers), headers);
    }
    boolean search = raw.names().isEmpty() && !sample.isEmpty();
    Heading heading =
        search ? Heading.find(sample, headers) : Heading.ofSchema(raw.names(), sample);
    return new Table(raw, headers, heading);
  }

  /** Whether it is price series side by side, each with its own dates and its name above them. */
  public boolean hasBlocks() {
    return !blocks().isEmpty();
  }

  /** Its blocks, or else itself, each with what is known of it from outside. */
  public Map<TableSource, Table> parts(TableSource source) throws IOException {
    Map<TableSource, Table> parts = new LinkedHashMap<>();
    for (Map.Entry<String, RawTable> block : blocks().entrySet()) {
      parts.put(source.block(block.getKey()), of(block.getValue(), headers));
    }
    return parts.isEmpty() ? Map.of(source, this) : parts;
  }

  private Map<String, RawTable> blocks() {
    int[] starts =
        IntStream.range(0, heading.names().size())
            .filter(index -> headers.column(heading.names().get(index)) == Column.DATE)
            .toArray();
    Map<String, RawTable> blocks = new LinkedHashMap<>();
    for (int block = 0; block < starts.length; block++) {
      int from = starts[block];
      int to = block + 1 < starts.length ? starts[block + 1] : heading.names().size();
      heading
          .titleAbove(from, to)
          .filter(any -> to > from + 1)
          .ifPresent(title -> blocks.put(title, ColumnWindow.of(raw, from, to)));
    }
    return headers.kind().equals(InputKind.PRICES)
            && (starts.length > 1 || heading.isBesideQuery())
            && blocks.size() == starts.length
        ? blocks
        : Map.of();
  }

  /** Whether its header has a name. */
  public boolean names(String header) {
    return heading.names().stream()
        .anyMatch(
            name ->
                Stream.of(name, Text.outsideBrackets(name))
                    .map(Headers::key)
                    .anyMatch(Headers.key(header)::equals));
  }

  public String sheet() {
    return raw.sheet();
  }

  public boolean isEmpty() {
    return heading.names().isEmpty();
  }

  /** Whether it names any of the kind's required columns, or starts with a column of dates. */
  public boolean resemblesKind() {
    return heading.requiredNames(headers) > 0
        || (headers.kind().equals(InputKind.PRICES)
            && Sample.mostly(Sample.filled(heading.rows(), 0), Sample::isDate));
  }

  /** Whether it names most of the kind's required columns. */
  public boolean mostlyFitsKind() {
    return 2 * heading.requiredNames(headers) > Column.required(headers.kind()).size();
  }

  /** Whether it names every required column of another kind. */
  public boolean fits(Headers other) {
    return heading.requiredNames(other) == Column.required(other.kind()).size();
  }

  /** Whether its header would be accepted. */
  public boolean hasLayout(Vocabulary vocabulary, TableSource source, ReadOptions options) {
    Diagnosis trial = new Diagnosis();
    new LayoutSearch(heading, headers, vocabulary, source, trial).layout(options.dateOrder());
    return !trial.hasProblems();
  }

  /** Settles its columns and its style; empty when the header is refused. */
  public <R> Optional<Settled<R>> settle(
      InputKind<R> kind,
      Vocabulary vocabulary,
      TableSource source,
      ReadOptions options,
      Diagnosis diagnosis)
      throws IOException {
    if (isEmpty()) {
      throw new UnreadableException(new EmptyTable());
    }
    Diagnosis own = new Diagnosis();
    Layout layout =
        new LayoutSearch(heading, headers, vocabulary, source, own).layout(options.dateOrder());
    diagnosis.addAll(own);
    if (own.hasProblems()) {
      return Optional.empty();
    }
    boolean noCloses =
        !layout.series().isEmpty()
            && heading.rows().size() < Sample.RECORDS / 2
            && layout.series().stream()
                .allMatch(series -> Sample.filled(heading.rows(), series.close()).isEmpty());
    if (heading.rows().isEmpty() || noCloses) {
      diagnosis.add(new NoRows().about(Origin.of(source.name())));
    }
    Style style =
        new StyleSurvey(raw, layout, heading, headers, source.name(), diagnosis).settle(options);
    Widths widths = Widths.of(raw.separator(), layout, heading.rows());
    TablePlan<R> plan =
        new TablePlan<>(kind, source.name(), layout, widths, style, vocabulary, true);
    List<InputPart<R>> parts =
        raw.slices().stream().<InputPart<R>>map(slice -> new TablePart<>(plan, slice)).toList();
    boolean hasRows = !heading.rows().isEmpty();
    boolean daily = layout.fixed().containsKey(Column.DATE);
    return Optional.of(new Settled<>(parts, shape(layout), layout.fixed(), hasRows, daily));
  }

  private PriceSources.Shape shape(Layout layout) {
    if (layout.columns().containsKey(Column.DATE)
        && layout.columns().containsKey(Column.INSTRUMENT)) {
      return PriceSources.Shape.LONG;
    }
    if (layout.series().size() > 1 && heading.tickers().isEmpty()) {
      return PriceSources.Shape.WIDE;
    }
    return new PriceSources.Shape(
        false, layout.header().stream().map(Text::key).collect(Collectors.toUnmodifiableSet()));
  }
}
