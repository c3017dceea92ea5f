package co.baluarte.internal.method.finding;

import co.baluarte.internal.method.model.Decimals;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.method.model.Origin;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ResourceBundle;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Puts messages into words, from {@code findings.properties}, {@code refusals.properties} and
 * {@code terminal.properties}.
 */
public final class Catalogue {
  record SegmentName(String code) implements Message {}

  /** The two halves of a refusal. */
  record Advice(String cause, String remedy) {}

  private record Entry(String key, Language language) {}

  private static final Map<Entry, List<Template>> TEMPLATES = new ConcurrentHashMap<>();

  private final Language language;
  private final boolean withAdvice;
  private final UnaryOperator<String> naming;

  private Catalogue(Language language, boolean withAdvice, UnaryOperator<String> naming) {
    this.language = language;
    this.withAdvice = withAdvice;
    this.naming = naming;
  }

  /** The code under which a kind of message is stored and documented. */
  public static String code(Class<? extends Message> type) {
    Code shared = type.getAnnotation(Code.class);
    return shared == null ? Arguments.key(type) : shared.value();
  }

  /** A file, with its line if it has one. */
  public static String place(Origin origin, Language language) {
    return origin.line() > 0
        ? new Arguments.LineOfFile(origin.file(), origin.line()).in(language)
        : origin.toString();
  }

  /**
   * A finding's arguments by name, to be stored. Each number is rounded as the text shows it, so
   * that findings which read the same are the same row, in whatever order their sums were added.
   */
  public static Map<?, ?> arguments(Observation finding) {
    return rounded(Arguments.of(finding));
  }

  /**
   * A stored finding for whoever signs a pack, without the advice on commands and flags. It is
   * empty if the arguments do not fit today's text.
   *
   * @param arguments as {@link #arguments} gave them, perhaps in another release
   * @param naming gives the reader's name for an argument that is a code, such as a product's
   */
  public static Optional<String> forPack(
      Map<?, ?> arguments, Language language, UnaryOperator<String> naming) {
    try {
      return Optional.of(new Catalogue(language, false, naming).text(arguments));
    } catch (IllegalArgumentException doNotFit) {
      return Optional.empty();
    }
  }

  static String text(Message message, Language language) {
    return forTerminal(language).text(Arguments.of(message));
  }

  static Advice advice(Refusal refusal, Language language) {
    List<String> parts = forTerminal(language).parts(Arguments.of(refusal));
    return new Advice(parts.get(0), parts.get(1));
  }

  /** For a program, which has no flags to give. */
  static Advice adviceToProgram(Refusal refusal) {
    Advice usual = advice(refusal, Language.EN);
    ResourceBundle remedies =
        ResourceBundle.getBundle(Catalogue.class.getPackageName() + ".api", Locale.ROOT);
    String key = Arguments.key(refusal.getClass());
    return remedies.containsKey(key)
        ? new Advice(
            usual.cause(),
            forTerminal(Language.EN)
                .fill(new Template(remedies.getString(key), Language.EN), Arguments.of(refusal)))
        : usual;
  }

  private static Catalogue forTerminal(Language language) {
    return new Catalogue(language, true, UnaryOperator.identity());
  }

  private static Map<?, ?> rounded(Map<?, ?> arguments) {
    Template text = templates(arguments, Language.EN).get(0);
    Map<Object, Object> rounded = new LinkedHashMap<>();
    arguments.forEach(
        (name, value) ->
            rounded.put(
                name,
                value instanceof Map<?, ?> quoted
                    ? rounded(quoted)
                    : text.asShown(name.toString(), value)));
    return rounded;
  }

  private static List<Template> templates(Map<?, ?> arguments, Language language) {
    String key = String.valueOf(arguments.get(Arguments.TEMPLATE));
    return TEMPLATES.computeIfAbsent(new Entry(key, language), Catalogue::load);
  }

  private static List<Template> load(Entry entry) {
    String key = entry.key() + "." + entry.language().code();
    String text =
        Stream.of(".terminal", ".findings", ".refusals")
            .map(file -> Catalogue.class.getPackageName() + file)
            .map(file -> ResourceBundle.getBundle(file, Locale.ROOT))
            .filter(texts -> texts.containsKey(key))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("There is no text " + key))
            .getString(key);
    return Arrays.stream(text.split(" => ", -1))
        .map(part -> new Template(part, entry.language()))
        .toList();
  }

  private String text(Map<?, ?> arguments) {
    return String.join(" ", parts(arguments));
  }

  private List<String> parts(Map<?, ?> arguments) {
    return templates(arguments, language).stream().map(part -> fill(part, arguments)).toList();
  }

  private String fill(Template template, Map<?, ?> arguments) {
    Map<String, Object> values = new HashMap<>();
    for (String name : template.arguments()) {
      Object value = name.equals("advice") ? withAdvice : arguments.get(name);
      if (value == null) {
        throw new IllegalArgumentException(arguments + " lacks " + name);
      } else if (name.equals("segment")) {
        values.put(name, new SegmentName(value.toString()).in(language));
      } else {
        values.put(name, template.hasNumberPattern(name) ? value : spelt(value));
      }
    }
    return template.fill(values);
  }

  /** A fraction with no pattern is a figure from a file, and is quoted as the file has it. */
  private Object spelt(Object value) {
    if (value instanceof Map<?, ?> quoted) {
      return text(quoted);
    }
    if (value instanceof List<?> items) {
      return listed(items);
    }
    if (value instanceof Double number) {
      return Decimals.plain(number);
    }
    return value instanceof String name ? naming.apply(name) : value;
  }

  /** Sentences are each followed by a space, and anything else is parted by commas. */
  private String listed(List<?> items) {
    Stream<String> texts = items.stream().map(item -> String.valueOf(spelt(item)));
    return items.stream().allMatch(Map.class::isInstance)
        ? texts.map(text -> text + " ").collect(Collectors.joining())
        : texts.collect(Collectors.joining(", "));
  }
}
