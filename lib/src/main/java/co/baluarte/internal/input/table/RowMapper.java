package co.baluarte.internal.input.table;

import co.baluarte.internal.method.finding.Diagnosis;
import java.io.Serializable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns rows held as objects into the rows of one kind. */
public interface RowMapper<R> extends Serializable {
  /** Takes one row of String, Number, LocalDate, java.sql.Date or null cells. */
  void read(@Nullable Object[] cells, long rowNumber, Consumer<R> rows, Diagnosis diagnosis);
}
