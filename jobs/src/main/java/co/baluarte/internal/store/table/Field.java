package co.baluarte.internal.store.table;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Column;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One column of a table, tied to the record component that holds it. */
public final class Field {
  private static final Object[] NO_ARGUMENTS = {};

  private final RecordComponent component;
  private final Method accessor;
  private final String name;
  private final ColumnType type;

  /** An enum's codes, by ordinal. */
  private final List<String> codes;

  /** Jackson takes a while to start, and only the runs table needs it. */
  private static final class Json {
    static final ObjectMapper MAPPER =
        new ObjectMapper()
            .registerModule(new JavaTimeModule())
            .setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL)
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
  }

  Field(RecordComponent component) {
    this.component = component;
    accessor = component.getAccessor();
    accessor.setAccessible(true);
    name = Coded.snakeCase(component.getName());
    type = ColumnType.of(component.getType());
    codes =
        Stream.ofNullable(component.getType().getEnumConstants())
            .flatMap(Arrays::stream)
            .map(constant -> ((Coded) constant).code())
            .toList();
  }

  public String name() {
    return name;
  }

  public ColumnType type() {
    return type;
  }

  public String comment() {
    return requireNonNull(component.getAnnotation(Column.class), name).value();
  }

  /** The format of the store that first had it. */
  public int since() {
    return requireNonNull(component.getAnnotation(Column.class), name).since();
  }

  /** A row's cell: a LocalDate, Instant, String, Long, Integer, Double, Boolean or null. */
  @SuppressWarnings("EnumOrdinal") // Only as a place in the list of codes.
  public @Nullable Object cell(Object row) {
    try {
      Object value = accessor.invoke(row, NO_ARGUMENTS);
      if (type != ColumnType.STRING || value == null || value instanceof String) {
        return value;
      }
      return value instanceof Enum<?> constant
          ? codes.get(constant.ordinal())
          : Json.MAPPER.writeValueAsString(value);
    } catch (ReflectiveOperationException | JsonProcessingException e) {
      throw new IllegalStateException("Cannot read the column " + name, e);
    }
  }

  /** The inverse of {@link #cell}. */
  @Nullable Object value(@Nullable Object cell) {
    if (cell == null && component.getType() == List.class) {
      return List.of();
    }
    if (cell == null && !component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
      throw new IllegalArgumentException(name + " is empty");
    }
    if (!(cell instanceof String text) || component.getType() == String.class) {
      return cell;
    }
    if (component.getType().isEnum()) {
      return Arrays.stream(component.getType().getEnumConstants())
          .filter(constant -> ((Coded) constant).name().equalsIgnoreCase(text))
          .findFirst()
          .orElseThrow(() -> new IllegalArgumentException(name + " is " + text));
    }
    try {
      return Json.MAPPER.readValue(text, Json.MAPPER.constructType(component.getGenericType()));
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(name + " is not valid JSON", e);
    }
  }
}
