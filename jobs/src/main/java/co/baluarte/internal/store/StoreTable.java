package co.baluarte.internal.store;

import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A table of the store. Its columns are its row type's components, and then {@code run_id}.
 *
 * @param partitions the columns by which a rerun replaces rows; the first is a date
 */
public record StoreTable<R>(String name, Class<R> rowType, List<String> partitions)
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

  /** The columns other than {@code run_id}. */
  public List<Field> fields() {
    return FIELDS.get(rowType);
  }

  List<Field> partitionFields() {
    return partitions.stream()
        .map(
            column ->
                fields().stream()
                    .filter(field -> field.name().equals(column))
                    .findFirst()
                    .orElseThrow())
        .toList();
  }

  /** Makes rows from cells in the order of {@link #fields}. */
  Function<@Nullable Object[], R> rowMaker() {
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
