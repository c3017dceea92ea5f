package co.baluarte.internal.method.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** An enum that files and tables spell in lower case, like {@code stock_option}. */
public interface Coded {
  String name();

  default String code() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** A Java name as a code: {@code StaleClose} and {@code staleClose} give {@code stale_close}. */
  static String snakeCase(String name) {
    return name.replaceAll("(?<=.)([A-Z])", "_$1").toLowerCase(Locale.ROOT);
  }

  static <E extends Enum<E> & Coded> Optional<E> parse(Class<E> type, String text) {
    return Arrays.stream(type.getEnumConstants())
        .filter(value -> value.code().equalsIgnoreCase(text))
        .findFirst();
  }

  static <E extends Enum<E> & Coded> List<String> codes(Class<E> type) {
    return Arrays.stream(type.getEnumConstants()).map(value -> value.code()).toList();
  }
}
