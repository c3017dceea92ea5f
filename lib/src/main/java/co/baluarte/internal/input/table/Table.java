package co.baluarte.internal.input.table;

import co.baluarte.internal.input.cell.Cells;
import co.baluarte.internal.input.cell.Style;
import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.file.RawTable;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.file.UnreadableException;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.market.PriceSources;
import co.baluarte.internal.method.model.Origin;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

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
    boolean search = raw.names().isEmpty() && !sample.isEmpty();
    Heading heading =
        search ? Heading.find(sample, headers) : Heading.ofSchema(raw.names(), sample);
    return new Table(raw, headers, heading);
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
