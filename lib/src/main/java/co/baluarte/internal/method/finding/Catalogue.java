package co.baluarte.internal.method.finding;

import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Decimals;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Segment;
import java.lang.reflect.Method;
import java.text.MessageFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Puts messages into words, from {@code findings.properties}, {@code refusals.properties} and
 * {@code terminal.properties}.
 */
public final class Catalogue {
  record LineOfFile(String file, long line) implements Message {}

  record SegmentName(boolean shares) implements Message {}

  /** The two halves of a refusal. */
  record Advice(String cause, String remedy) {}

  private record Entry(Class<?> type, Language language) {}

  /**
   * One text, with the component that fills each of its places and whether it has a format there.
   */
  private record Template(MessageFormat format, List<Slot> slots) {}

  private record Slot(Method component, boolean formatted) {}

  private static final Pattern ARGUMENT = Pattern.compile("\\{([a-z]\\w*)([,}])");

  /**
   * Stands in for an apostrophe, which MessageFormat would take for a quote. It is no character.
   */
  private static final char APOSTROPHE = '\uffff';

  private static final Map<Entry, List<Template>> TEMPLATES = new ConcurrentHashMap<>();
  private static final Map<Class<?>, String> CODES = new ConcurrentHashMap<>();

  private Catalogue() {}

  /** The code under which a kind of message is stored and documented. */
  public static String code(Class<? extends Message> type) {
    return CODES.computeIfAbsent(
        type,
        key ->
            type.isAnnotationPresent(Code.class)
                ? type.getAnnotation(Code.class).value()
                : key(type));
  }

  static String text(Message message, Language language) {
    return String.join(" ", parts(message, language));
  }

  /** A file, with its line if it has one. */
  public static String place(Origin origin, Language language) {
    return origin.line() > 0
        ? new LineOfFile(origin.file(), origin.line()).in(language)
        : origin.toString();
  }

  static Advice advice(Refusal refusal, Language language) {
    List<String> parts = parts(refusal, language);
    return new Advice(parts.get(0), parts.get(1));
  }

  private static String key(Class<?> type) {
    return Coded.snakeCase(type.getSimpleName());
  }

  private static List<String> parts(Message message, Language language) {
    return TEMPLATES
        .computeIfAbsent(new Entry(message.getClass(), language), Catalogue::compile)
        .stream()
        .map(part -> fill(part, message, language))
        .toList();
  }

  private static List<Template> compile(Entry entry) {
    String file =
        Observation.class.isAssignableFrom(entry.type())
            ? ".findings"
            : Line.class.isAssignableFrom(entry.type()) ? ".terminal" : ".refusals";
    String text =
        ResourceBundle.getBundle(Catalogue.class.getPackageName() + file, Locale.ROOT)
            .getString(key(entry.type()) + "." + entry.language().code());
    return Arrays.stream(text.split(" => ", -1)).map(part -> compile(part, entry)).toList();
  }

  private static Template compile(String text, Entry entry) {
    List<Slot> slots = new ArrayList<>();
    StringBuilder numbered = new StringBuilder();
    Matcher argument = ARGUMENT.matcher(text.replace('\'', APOSTROPHE));
    while (argument.find()) {
      argument.appendReplacement(numbered, "{" + slots.size() + "$2");
      slots.add(new Slot(accessor(entry.type(), argument.group(1)), argument.group(2).equals(",")));
    }
    return new Template(
        new MessageFormat(argument.appendTail(numbered).toString(), entry.language().locale()),
        slots);
  }

  private static Method accessor(Class<?> type, String component) {
    try {
      Method accessor = type.getMethod(component);
      accessor.setAccessible(true);
      return accessor;
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException("The text of " + key(type) + " names no argument of it", e);
    }
  }

  private static String fill(Template template, Message message, Language language) {
    Object[] arguments = new Object[template.slots().size()];
    for (int place = 0; place < arguments.length; place++) {
      Slot slot = template.slots().get(place);
      try {
        Object value = slot.component().invoke(message);
        arguments[place] = slot.formatted() ? counted(value) : spelt(value, language);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("Cannot read an argument of " + message, e);
      }
    }
    synchronized (template.format()) {
      return template.format().format(arguments).replace(APOSTROPHE, '\'').strip();
    }
  }

  /** A choice takes false as 0 and true as 1. */
  private static Object counted(Object value) {
    return value instanceof Boolean yes ? Integer.valueOf(yes ? 1 : 0) : value;
  }

  /** A fraction with no format is a figure from a file, and is quoted as the file has it. */
  private static Object spelt(Object value, Language language) {
    if (value instanceof Message message) {
      return message.in(language);
    }
    if (value instanceof Origin origin) {
      return place(origin, language);
    }
    if (value instanceof Segment segment) {
      return new SegmentName(segment == Segment.EQUITIES).in(language);
    }
    if (value instanceof List<?> items) {
      return listed(items, language);
    }
    if (value instanceof Double number) {
      return Decimals.plain(number);
    }
    return value instanceof Coded coded ? coded.code() : value;
  }

  /** Sentences are each followed by a space, and anything else is parted by commas. */
  private static String listed(List<?> items, Language language) {
    Stream<String> texts = items.stream().map(item -> spelt(item, language).toString());
    return items.stream().allMatch(Message.class::isInstance)
        ? texts.map(text -> text + " ").collect(Collectors.joining())
        : texts.collect(Collectors.joining(", "));
  }
}
