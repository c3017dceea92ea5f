package co.baluarte.internal.input.conf;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.FundAllocation;
import co.baluarte.internal.method.model.FundRule;
import co.baluarte.internal.method.model.FundSets;
import co.baluarte.internal.method.model.HistorySettings;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.method.model.MarginSource;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Settings;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Settings as typed, with where each was typed, until they are checked and given their types. */
public final class SettingsReader {
  record SettingNotAShare(String name) implements Refusal {}

  record SettingNotPesos(String name) implements Refusal {}

  record SettingNotMegabytes(String name) implements Refusal {}

  record SettingNotDays(String name, int least, int most) implements Refusal {}

  record SettingNotADate(String name) implements Refusal {}

  record SettingNotSets(String name, List<String> sets) implements Refusal {}

  record SettingNotAFlag(String name) implements Refusal {}

  record SettingNotAChoice(String name, List<String> choices) implements Refusal {}

  record UnknownSetting(List<Message> hint) implements Refusal {}

  record NotAnAssignment() implements Refusal {}

  record SettingsUnreadable() implements Refusal {}

  private record Typed(String value, Origin origin) {}

  public static final String LANGUAGE = "language";

  private static final String FILE = "settings.properties";
  private static final Pattern SHARE = Pattern.compile("(\\d+(?:[.,]\\d+)?) ?(%?)");

  private final NavigableMap<String, Typed> typed = new TreeMap<>();
  private final Set<String> known = new HashSet<>();
  private final Diagnosis diagnosis = new Diagnosis();

  private SettingsReader() {}

  public static Settings defaults() {
    return load(List.of(), List.of());
  }

  /** The defaults, overridden by each file in turn, and then by {@code name=value} assignments. */
  public static Settings load(List<Path> files, List<String> assignments) {
    return load(Conf.installed(), files, assignments);
  }

  public static Settings load(Conf conf, List<Path> files, List<String> assignments) {
    SettingsReader reader = typed(conf, files, assignments);
    if (!reader.text(LANGUAGE).isEmpty()) {
      reader.choice(LANGUAGE, Language.class);
    }
    Settings settings =
        new Settings(
            reader.flag("margin.floor_groups"),
            reader.choice("margin.source", MarginSource.class),
            reader.share("reconcile.tolerance"),
            reader.choice("fund.rule", FundRule.class),
            reader.sets(FundSets.SETTING),
            reader.choice("fund.allocation", FundAllocation.class),
            reader.share("fund.buffer"),
            reader.whole("fund.floor", SettingNotPesos::new),
            reader.whole("fund.minimum_contribution", SettingNotPesos::new),
            reader.whole("fund.house_capital", SettingNotPesos::new),
            reader.share("alert.one_group"),
            reader.share("alert.two_groups"),
            reader.days("alert.concentration_days", 1, 1000),
            new HistorySettings(
                reader.optionalDate("history.from"),
                reader.days(HistorySettings.DAYS, 1, 60),
                reader.days("trm.lag", 0, 1)),
            reader.share("doubt.materiality"),
            reader.sharesUnder("haircut."),
            reader.flag("store.keep_inputs"),
            reader.whole("store.keep_inputs_max_mb", SettingNotMegabytes::new),
            reader.assignments());
    reader.refuseIfProblems();
    return settings;
  }

  /**
   * The language that they ask for. Any fault in them waits for {@link #load}, to be told in it.
   */
  public static Optional<Language> language(Conf conf, List<Path> files, List<String> assignments) {
    return Coded.parse(Language.class, typed(conf, files, assignments).text(LANGUAGE));
  }

  /** What some files assign, each as name=value. */
  public static List<String> assignmentsIn(List<Path> files) {
    SettingsReader reader = new SettingsReader();
    files.forEach(reader::read);
    reader.diagnosis.refuseIfProblems();
    return reader.typed.entrySet().stream()
        .map(one -> one.getKey() + "=" + one.getValue().value())
        .toList();
  }

  private static SettingsReader typed(Conf conf, List<Path> files, List<String> assignments) {
    SettingsReader reader = new SettingsReader();
    // An installation's file may be older than a setting.
    reader.read(Conf.shipped().path(FILE));
    reader.read(conf.path(FILE));
    conf.own(FILE).forEach(own -> reader.read(own.place(), own.content()));
    files.forEach(reader::read);
    assignments.forEach(assignment -> reader.assign(assignment, Origin.NOWHERE));
    return reader;
  }

  private void read(Path file) {
    try {
      read(file.toString(), Files.readAllBytes(file));
    } catch (IOException e) {
      diagnosis.add(new SettingsUnreadable().at(Origin.of(file.toString())));
    }
  }

  private void read(String file, byte[] content) {
    List<String> lines =
        new String(content, StandardCharsets.UTF_8).replace("\uFEFF", "").lines().toList();
    for (int line = 0; line < lines.size(); line++) {
      String text = lines.get(line).strip();
      if (!text.isEmpty() && !text.startsWith("#")) {
        assign(text, new Origin(file, line + 1));
      }
    }
  }

  private void assign(String assignment, Origin origin) {
    int equals = assignment.indexOf('=');
    if (equals < 0) {
      diagnosis.add(new NotAnAssignment().at(origin, "", assignment));
    } else {
      typed.put(
          assignment.substring(0, equals).strip(),
          new Typed(assignment.substring(equals + 1).strip(), origin));
    }
  }

  private boolean flag(String name) {
    String text = text(name);
    if (!text.equals("true") && !text.equals("false")) {
      reject(name, new SettingNotAFlag(name));
    }
    return text.equals("true");
  }

  private <E extends Enum<E> & Coded> E choice(String name, Class<E> type) {
    Optional<E> choice = Coded.parse(type, text(name));
    if (choice.isEmpty()) {
      reject(name, new SettingNotAChoice(name, Coded.codes(type)));
    }
    return choice.orElse(type.getEnumConstants()[0]);
  }

  private long whole(String name, Function<String, Refusal> refusal) {
    if (text(name).matches("\\d{1,16}")) {
      return Long.parseLong(text(name));
    }
    reject(name, refusal.apply(name));
    return 0;
  }

  private int days(String name, int least, int most) {
    int days = text(name).matches("\\d{1,4}") ? Integer.parseInt(text(name)) : -1;
    if (days < least || days > most) {
      reject(name, new SettingNotDays(name, least, most));
    }
    return days;
  }

  private @Nullable LocalDate optionalDate(String name) {
    try {
      return text(name).isEmpty() ? null : LocalDate.parse(text(name));
    } catch (DateTimeParseException e) {
      reject(name, new SettingNotADate(name));
      return null;
    }
  }

  private FundSets sets(String name) {
    FundSets sets = FundSets.parse(text(name));
    if (!ScenarioChoice.names().containsAll(sets.names())) {
      reject(name, new SettingNotSets(name, ScenarioChoice.names()));
    }
    return sets;
  }

  private double share(String name) {
    Matcher share = SHARE.matcher(text(name));
    if (share.matches()) {
      double value =
          new BigDecimal(share.group(1).replace(',', '.'))
              .movePointLeft(2 * share.group(2).length())
              .doubleValue();
      if (value <= 1) {
        return value;
      }
    }
    reject(name, new SettingNotAShare(name));
    return 0;
  }

  private Map<String, Double> sharesUnder(String prefix) {
    return typed.keySet().stream()
        .filter(name -> name.startsWith(prefix))
        .collect(
            Collectors.toMap(
                name -> name.substring(prefix.length()).toUpperCase(Locale.ROOT), this::share));
  }

  private List<String> assignments() {
    return typed.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + entry.getValue().value())
        .toList();
  }

  private void refuseIfProblems() {
    typed.forEach(
        (name, value) -> {
          if (!known.contains(name)) {
            diagnosis.add(
                new UnknownSetting(Spelling.hint(name, known)).at(value.origin(), "", name));
          }
        });
    diagnosis.refuseIfProblems();
  }

  private String text(String name) {
    known.add(name);
    return lookUp(name).value();
  }

  private Typed lookUp(String name) {
    return typed.getOrDefault(name, new Typed("", Origin.NOWHERE));
  }

  private void reject(String name, Refusal refusal) {
    diagnosis.add(refusal.at(lookUp(name).origin(), "", text(name)));
  }
}
