package co.baluarte.internal.input.table;

import co.baluarte.internal.input.cell.ObjectCells;
import co.baluarte.internal.input.cell.Style;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.method.finding.Diagnosis;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads rows that are already in memory, such as a DataFrame's, by the rules of files. */
public final class ObjectRowMapper<R> implements Serializable {
  /** Null when the columns were refused. */
  private final @Nullable TablePlan<R> plan;

  private transient @Nullable ThreadLocal<RecordReader<R>> readers;

  /** If the columns are refused, {@code diagnosis} says why and the mapper gives nothing. */
  public ObjectRowMapper(
      InputKind<R> kind, String name, List<String> columnNames, Conf conf, Diagnosis diagnosis) {
    Vocabulary vocabulary = Vocabulary.load(conf);
    Diagnosis own = new Diagnosis();
    Heading heading = Heading.ofSchema(columnNames, List.of());
    TableSource source = new TableSource(name, List.of(), "", true, "", Map.of());
    Layout layout =
        new LayoutSearch(heading, Headers.load(conf, kind, List.of()), vocabulary, source, own)
            .layout(null);
    diagnosis.addAll(own);
    plan =
        own.hasProblems()
            ? null
            : new TablePlan<>(
                kind, name, layout, Widths.ANY, new Style(null, null), vocabulary, false);
  }

  /** Takes one row of String, Number, LocalDate, java.sql.Date or null cells. */
  public void read(
      @Nullable Object[] cells, long rowNumber, Consumer<R> rows, Diagnosis diagnosis) {
    TablePlan<R> accepted = plan;
    if (accepted == null) {
      return;
    }
    // Tasks on one machine may share this mapper, and a reader holds the current row.
    ThreadLocal<RecordReader<R>> own = readers;
    if (own == null) {
      own = ThreadLocal.withInitial(() -> new RecordReader<>(accepted));
      readers = own;
    }
    own.get()
        .read(
            new ObjectCells().set(cells, rowNumber),
            row -> rows.accept(accepted.kind().rowType().cast(row)),
            diagnosis);
  }
}
