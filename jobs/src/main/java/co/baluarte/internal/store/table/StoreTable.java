package co.baluarte.internal.store.table;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table of the store. Its columns are its row type's components, and then {@code run_id}.
 *
 * @param partitions the columns by which a rerun replaces rows; the first is a date
 * @param key the columns that tell a partition's rows apart; none if they may repeat
 */
public record StoreTable<R>(
    String name, Class<R> rowType, List<String> partitions, List<String> key)
    implements Serializable {
  public static final String RUN_ID = "run_id";
  public static final String RUN_ID_COMMENT = "The run that wrote the row";

  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          return Arrays.stream(type.getRecordComponents()).map(Field::new).toList();
        }
      };

  /** A table that only the API gives. */
  public static <R> StoreTable<R> unstored(String name, Class<R> rowType) {
    return new StoreTable<>(name, rowType, List.of(), List.of());
  }

  /** The columns other than {@code run_id}. */
  public List<Field> fields() {
    return FIELDS.get(rowType);
  }

  List<Field> partitionFields() {
    return fields(partitions);
  }

  /** Every column with its type, {@code run_id} last. */
  Map<String, ColumnType> columns() {
    Map<String, ColumnType> columns = new LinkedHashMap<>();
    fields().forEach(field -> columns.put(field.name(), field.type()));
    columns.put(RUN_ID, ColumnType.STRING);
    return columns;
  }

  public StoreTable<R> keyedBy(String... columns) {
    return new StoreTable<>(name, rowType, partitions, List.of(columns));
  }

  /** The folder of a partition, from the table's. */
  public String folder(List<String> values) {
    return IntStream.range(0, values.size())
        .mapToObj(level -> partitions.get(level) + "=" + values.get(level) + "/")
        .collect(Collectors.joining());
  }

  /** The fingerprint of one row, in the columns that a format of the store had. */
  public Fingerprint fingerprint(R row, int format) {
    Object[] cells =
        fields().stream().map(field -> field.since() > format ? null : field.cell(row)).toArray();
    return Fingerprint.of(fields(), cells);
  }

  public List<Field> fields(List<String> names) {
    Map<String, Field> byName =
        fields().stream().collect(Collectors.toMap(Field::name, field -> field));
    return names.stream().map(column -> requireNonNull(byName.get(column), column)).toList();
  }

  /** Makes rows from cells in the order of {@link #fields}. */
  public Function<@Nullable Object[], R> rowMaker() {
    List<Field> fields = fields();
    Constructor<?> canonical =
        Arrays.stream(rowType.getConstructors())
            .filter(constructor -> constructor.getParameterCount() == fields.size())
            .findFirst()
            .orElseThrow();
    return cells -> {
      @Nullable Object[] values = new Object[fields.size()];
      for (int column = 0; column < values.length; column++) {
        values[column] = fields.get(column).value(cells[column]);
      }
      try {
        return rowType.cast(canonical.newInstance(values));
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("Cannot make a row of " + name, e);
      }
    };
  }
}
