package co.baluarte.internal.method.finding;

import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Origin;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A message's components by name, as values that JSON can hold: texts, numbers, booleans, lists,
 * and a map for a message that it quotes. They say the same in every language.
 */
final class Arguments {
  /** The entry that holds the key of the message's text, since one code may have several texts. */
  static final String TEMPLATE = "template";

  record LineOfFile(String file, long line) implements Message {}

  private record Shape(String key, List<Method> accessors) {}

  private static final Map<Class<?>, Shape> SHAPES = new ConcurrentHashMap<>();

  private Arguments() {}

  static Map<String, Object> of(Message message) {
    Shape shape = shape(message.getClass());
    Map<String, Object> arguments = new LinkedHashMap<>();
    arguments.put(TEMPLATE, shape.key());
    for (Method accessor : shape.accessors()) {
      try {
        arguments.put(accessor.getName(), plain(accessor.invoke(message)));
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("Cannot read an argument of " + message, e);
      }
    }
    return arguments;
  }

  /** The key of a message's texts: its record's name in snake case. */
  static String key(Class<? extends Message> type) {
    return shape(type).key();
  }

  private static Shape shape(Class<?> record) {
    return SHAPES.computeIfAbsent(
        record,
        type -> {
          List<Method> accessors =
              Arrays.stream(type.getRecordComponents()).map(RecordComponent::getAccessor).toList();
          accessors.forEach(accessor -> accessor.setAccessible(true));
          return new Shape(Coded.snakeCase(type.getSimpleName()), accessors);
        });
  }

  private static Object plain(@Nullable Object value) {
    if (value instanceof Message quoted) {
      return of(quoted);
    }
    if (value instanceof Origin origin && origin.line() > 0) {
      return of(new LineOfFile(origin.file(), origin.line()));
    }
    if (value instanceof List<?> items) {
      return items.stream().map(Arguments::plain).toList();
    }
    if (value instanceof Coded coded) {
      return coded.code();
    }
    return value instanceof Number || value instanceof Boolean ? value : String.valueOf(value);
  }
}
