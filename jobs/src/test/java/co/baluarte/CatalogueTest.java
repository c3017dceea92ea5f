package co.baluarte;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.check.edition.TypingSlips;
import co.baluarte.internal.method.finding.Catalogue;
import co.baluarte.internal.method.finding.Doubt;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Observation;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.SyntheticData;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.rulebook.EditionId;
import co.baluarte.internal.method.rulebook.RulebookPart;
import co.baluarte.internal.method.rulebook.Scope;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.testing.Checkout;
import com.ibm.icu.text.MessagePattern;
import com.ibm.icu.text.MessagePatternUtil;
import com.ibm.icu.text.MessagePatternUtil.ArgNode;
import com.ibm.icu.text.MessagePatternUtil.MessageContentsNode;
import com.ibm.icu.text.MessagePatternUtil.MessageNode;
import com.ibm.icu.text.MessagePatternUtil.TextNode;
import com.ibm.icu.text.MessagePatternUtil.VariantNode;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;
import org.junit.jupiter.api.Test;

/**
 * Holds the messages of the code, both languages and the manual together. {@code
 * -Dbaluarte.rewriteDocs} rewrites the manual's two pages.
 */
class CatalogueTest {
  private static final List<Class<? extends Message>> MESSAGES =
      ArchitectureTest.PRODUCT.stream()
          .filter(type -> type.isRecord() && type.isAssignableTo(Message.class))
          .<Class<? extends Message>>map(type -> type.reflect().asSubclass(Message.class))
          .sorted(Comparator.comparing(Class::getSimpleName))
          .toList();

  @Test
  void everyMessageHasOneTextInEachLanguageAndNoTextIsUnused() throws IOException {
    List<String> wanted = new ArrayList<>();
    for (Class<? extends Message> type : MESSAGES) {
      Arrays.stream(Language.values())
          .forEach(language -> wanted.add(key(type) + "." + language.code()));
    }
    findings().keySet().forEach(code -> wanted.add(code + ".means"));

    assertThat(wanted).doesNotHaveDuplicates();
    assertThat(lines().map(line -> line.substring(0, line.indexOf('='))))
        .containsExactlyInAnyOrderElementsOf(wanted);
  }

  @Test
  void bothLanguagesSayEveryArgumentForOneAndForMany() throws Exception {
    Map<String, String> texts = texts();
    for (Class<? extends Message> type : MESSAGES) {
      List<String> arguments =
          Arrays.stream(type.getRecordComponents()).map(RecordComponent::getName).toList();
      for (Language language : Language.values()) {
        String text = texts.get(key(type) + "." + language.code());
        assertThat(argumentsIn(text)).as(text).containsExactlyInAnyOrderElementsOf(arguments);
        assertThat(text.split(" => ", -1))
            .as(text)
            .hasSize(Refusal.class.isAssignableFrom(type) ? 2 : 1);
        for (int count = 1; count <= 2; count++) {
          assertThat(example(type, count).in(language))
              .isNotBlank()
              .doesNotContain("{", "}", "|", "#", "null");
        }
      }
    }
  }

  /** The one exception is the finding whose subject is a flag. */
  @Test
  void aPackCanWordEveryFindingFromItsStoredArgumentsAndNamesNoFlag() throws Exception {
    for (Class<? extends Message> type : MESSAGES) {
      if (example(type, 2) instanceof Observation finding
          && !key(type).equals("sheet_flag_unmatched")) {
        StoredFinding row = StoredFinding.of(LocalDate.EPOCH, "stress", finding.about("any"));
        for (Language language : Language.values()) {
          Optional<String> worded =
              Catalogue.forPack(row.argumentsByName().orElseThrow(), language, name -> name);
          assertThat(worded).as(row.arguments()).isPresent();
          assertThat(worded.orElseThrow()).doesNotContain("--", "rulebook show", "rulebook check");
        }
      }
    }
  }

  @Test
  void theManualHasEveryFinding() throws Exception {
    Map<String, String> texts = texts();
    List<String> rows = new ArrayList<>();
    findings()
        .forEach(
            (code, levels) ->
                rows.add(
                    "| `"
                        + code
                        + "` | "
                        + String.join(" or ", levels)
                        + " | "
                        + texts.get(code + ".means")
                        + " |"));

    assertTable("findings.md", rows);
  }

  @Test
  void aDecisionMayNameJustTheCodesOfDoubtsAndEachHasAName() {
    assertThat(findings().keySet())
        .filteredOn(code -> findings().get(code).contains("doubt"))
        .containsExactlyElementsOf(Doubt.CODES);
    assertThat(Language.values())
        .allMatch(
            language ->
                Doubt.CODES.stream().allMatch(code -> new Wording(language).has("doubt." + code)));
  }

  @Test
  void theManualHasEveryRefusal() throws IOException {
    Map<String, String> texts = texts();
    List<String> rows = new ArrayList<>();
    for (Class<? extends Message> type : MESSAGES) {
      if (Refusal.class.isAssignableFrom(type)) {
        rows.add(
            "| `"
                + key(type)
                + "` | "
                + readable(MessagePatternUtil.buildMessageNode(texts.get(key(type) + ".en")), "")
                    .replace(" => ", " | ")
                + " |");
      }
    }

    assertTable("refusals.md", rows);
  }

  /** The table's rows close the page. */
  private static void assertTable(String page, List<String> rows) throws IOException {
    Path file = Checkout.ROOT.resolve("docs").resolve(page);
    List<String> prose =
        Files.readAllLines(file).stream().filter(line -> !line.startsWith("| `")).toList();
    List<String> whole = Stream.concat(prose.stream(), rows.stream()).toList();
    if (Boolean.getBoolean("baluarte.rewriteDocs")) {
      Files.write(file, whole);
    }
    assertThat(Files.readAllLines(file))
        .as("Run mvn verify -Dbaluarte.rewriteDocs")
        .isEqualTo(whole);
  }

  /** All but {@code advice}, which the catalogue gives. */
  private static Stream<String> argumentsIn(String text) {
    MessagePattern pattern = new MessagePattern(text);
    return IntStream.range(0, pattern.countParts())
        .filter(part -> pattern.getPartType(part) == MessagePattern.Part.Type.ARG_NAME)
        .mapToObj(part -> pattern.getSubstring(pattern.getPart(part)))
        .filter(name -> !name.equals("advice"))
        .distinct();
  }

  /**
   * Each argument as its name in italics, and no hint. A select on a boolean reads as if it were
   * true, and any other select or plural as its last case.
   */
  private static String readable(MessageNode message, String counted) {
    StringBuilder plain = new StringBuilder();
    for (MessageContentsNode node : message.getContents()) {
      if (node instanceof TextNode text) {
        plain.append(text.getText());
      } else if (!(node instanceof ArgNode argument)) {
        plain.append("_" + counted + "_");
      } else if (argument.getComplexStyle() != null) {
        VariantNode shown =
            argument.getComplexStyle().getVariants().stream()
                .filter(variant -> List.of("true", "other").contains(variant.getSelector()))
                .findFirst()
                .orElseThrow();
        plain.append(readable(shown.getMessage(), argument.getName()));
      } else if (!argument.getName().equals("hint")) {
        plain.append("_" + argument.getName() + "_");
      }
    }
    return plain.toString();
  }

  /** Each code, with its levels. */
  private static Map<String, Set<String>> findings() {
    Map<String, Set<String>> levels = new TreeMap<>();
    for (Class<? extends Message> type : MESSAGES) {
      if (Warning.class.isAssignableFrom(type) || Note.class.isAssignableFrom(type)) {
        levels
            .computeIfAbsent(Catalogue.code(type), code -> new TreeSet<>())
            .add(
                Doubt.class.isAssignableFrom(type)
                    ? "doubt"
                    : Warning.class.isAssignableFrom(type) ? "warning" : "note");
      }
    }
    return levels;
  }

  private static String key(Class<?> type) {
    return Coded.snakeCase(type.getSimpleName());
  }

  private static Stream<String> lines() throws IOException {
    Path folder =
        Checkout.ROOT.resolve("lib/src/main/resources/co/baluarte/internal/method/finding");
    return Stream.of(
            Files.readAllLines(folder.resolve("findings.properties")),
            Files.readAllLines(folder.resolve("terminal.properties")),
            Files.readAllLines(folder.resolve("refusals.properties")))
        .flatMap(List::stream)
        .filter(line -> !line.isEmpty() && !line.startsWith("#"));
  }

  private static Map<String, String> texts() throws IOException {
    return lines()
        .map(line -> line.split("=", 2))
        .collect(Collectors.toMap(parts -> parts[0], parts -> parts[1]));
  }

  private static Message example(Class<? extends Message> type, int count)
      throws ReflectiveOperationException {
    Constructor<?> canonical = type.getDeclaredConstructors()[0];
    canonical.setAccessible(true);
    return type.cast(
        canonical.newInstance(
            Arrays.stream(canonical.getParameterTypes())
                .map(argument -> value(argument, count))
                .toArray()));
  }

  /** A message travels between JVMs, so an argument of any other type is a fault. */
  private static Object value(Class<?> type, int count) {
    Class<?> boxed = ClassUtils.primitiveToWrapper(type);
    return type.isEnum()
        ? type.getEnumConstants()[0]
        : Stream.<Object>of(
                "text",
                count,
                (long) count,
                (double) count,
                count > 1,
                ',',
                LocalDate.EPOCH,
                YearMonth.of(2022, 8),
                List.of("one"),
                new Origin("file", count),
                new SyntheticData(),
                new Scope(Product.CASH, "ISA", 0, 1),
                new TypingSlips.Figure(0.129, true),
                new EditionId(RulebookPart.EQUITIES, LocalDate.EPOCH, LocalDate.EPOCH, "", ""))
            .filter(boxed::isInstance)
            .findFirst()
            .orElseThrow(() -> new AssertionError("No example of " + type));
  }
}
