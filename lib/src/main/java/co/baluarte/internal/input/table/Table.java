package co.baluarte.internal.input.table;

import co.baluarte.internal.input.cell.Cells;
import co.baluarte.internal.input.cell.Style;
import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.file.RawTable;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.file.UnreadableException;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.Origin;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A table whose header has been looked for, and which can now be settled into parts. */
public final class Table {
  /**
   * A table that is ready to read.
   *
   * @param shape the same for price files of one kind of source; {@link #LONG} for long tables
   * @param outside what its rows take from its name, its folders or a flag
   * @param daily whether it is of one day, which its name gives
   */
  public record Settled<R>(
      List<InputPart<R>> parts, String shape, String outside, boolean hasRows, boolean daily) {}

  public static final String LONG = "long";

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
    return new Table(
        raw,
        headers,
        search ? Heading.find(sample, headers) : Heading.ofSchema(raw.names(), sample));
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
      throw new UnreadableException(0, "It is empty.", "Export it again, or remove it.");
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
      diagnosis.add(
          Finding.warning(
                  "no_rows",
                  source.name(),
                  "It has a header and no data.",
                  "Tiene encabezado y ningún dato.")
              .at(new Origin(source.name(), 0)));
    }
    Style style =
        new StyleSurvey(raw, layout, heading, headers, source.name(), diagnosis).settle(options);
    TablePlan<R> plan =
        new TablePlan<>(
            kind,
            source.name(),
            layout,
            Widths.of(raw.separator(), layout, heading.rows()),
            style,
            vocabulary,
            true);
    List<InputPart<R>> parts =
        raw.slices().stream().<InputPart<R>>map(slice -> new TablePart<>(plan, slice)).toList();
    return Optional.of(
        new Settled<>(
            parts,
            shape(layout),
            layout.fixed().toString(),
            !heading.rows().isEmpty(),
            layout.fixed().containsKey(Column.DATE)));
  }

  private String shape(Layout layout) {
    if (layout.columns().containsKey(Column.DATE)
        && layout.columns().containsKey(Column.INSTRUMENT)) {
      return LONG;
    }
    if (layout.series().size() > 1 && heading.tickers().isEmpty()) {
      return "wide";
    }
    return layout.header().stream()
        .map(Text::key)
        .distinct()
        .sorted()
        .collect(Collectors.joining(","));
  }
}
