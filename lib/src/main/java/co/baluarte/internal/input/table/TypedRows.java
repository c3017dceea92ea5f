package co.baluarte.internal.input.table;

import co.baluarte.internal.method.finding.Diagnosis;
import java.util.List;

/** Reads a DataFrame's rows with the column names and cell rules of files. */
public final class TypedRows {
  private TypedRows() {}

  /**
   * A mapper for these columns. If they are refused, {@code diagnosis} says why and the mapper
   * gives nothing.
   */
  public static <R> RowMapper<R> forColumns(
      InputKind<R> kind, String name, List<String> columnNames, Diagnosis diagnosis) {
    return new ObjectRowMapper<>(kind, name, columnNames, diagnosis);
  }
}
