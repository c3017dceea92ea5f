package co.baluarte.internal.job;

import co.baluarte.internal.diagnosis.Diagnosis;
import co.baluarte.internal.input.InputKind;
import co.baluarte.internal.input.InputPart;
import co.baluarte.internal.input.RowMapper;
import co.baluarte.internal.input.TypedRows;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** One partition of a DataFrame. It is made inside the task that reads it, and never travels. */
record FramePart<R>(InputKind<R> kind, String name, List<String> columns, Iterator<Row> frameRows)
    implements InputPart<R> {
  @Override
  public void read(Consumer<R> rows, Diagnosis diagnosis) {
    RowMapper<R> mapper = TypedRows.forColumns(kind, name, columns, diagnosis);
    @Nullable Object[] cells = new Object[columns.size()];
    for (long number = 1; frameRows.hasNext(); number++) {
      Row row = frameRows.next();
      Arrays.setAll(cells, row::get);
      mapper.read(cells, number, rows, diagnosis);
    }
  }
}
