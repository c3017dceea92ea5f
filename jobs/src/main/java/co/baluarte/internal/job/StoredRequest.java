package co.baluarte.internal.job;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.input.cell.DateOrder;
import co.baluarte.internal.input.cell.DecimalMark;
import co.baluarte.internal.input.file.NamedColumn;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.table.Stored;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads a stored run's request from the flags in its {@code arguments}. Every release has stored
 * them in this form, and nothing else looks at them.
 */
public final class StoredRequest {
  record RunComputedNothing(String run) implements Refusal {}

  private static final Set<String> FLAGS_WITHOUT_VALUE =
      Set.of("--calibrate", "--no-reverse", "--no-accounts");

  private final Map<String, List<String>> values = new HashMap<>();

  /** A value follows its flag after an equals sign, or is the next word. */
  private StoredRequest(List<String> arguments) {
    for (Iterator<String> words = arguments.iterator(); words.hasNext(); ) {
      String[] parts = words.next().split("=", 2);
      List<String> given = values.computeIfAbsent(parts[0], flag -> new ArrayList<>());
      if (parts.length == 2) {
        given.add(parts[1]);
      } else if (!FLAGS_WITHOUT_VALUE.contains(parts[0]) && words.hasNext()) {
        given.add(words.next());
      }
    }
  }

  /** Refused for a run that computed nothing, such as a repair. */
  public static RunRequest of(Stored<Run> run) {
    StoredRequest stored = new StoredRequest(run.row().arguments());
    return new RunRequest(stored.question(run), stored.inputs(), stored.rules());
  }

  /** The rules of a run's request. Empty for a run that computed nothing. */
  public static Optional<RunRequest.RuleChoice> rulesOf(Run run) {
    return run.settings().isEmpty()
        ? Optional.empty()
        : Optional.of(new StoredRequest(run.arguments()).rules());
  }

  private Question question(Stored<Run> run) {
    return switch (run.row().command()) {
      case StressJob.COMMAND -> new Question.Stress(days(), all("--scenarios"));
      case WhyJob.COMMAND -> new Question.Why(days(), all("--scenarios"));
      case DeltasJob.COMMAND ->
          new Question.Deltas(month("--from"), month("--to"), has("--calibrate"));
      case FundJob.COMMAND ->
          new Question.Fund(month("--month"), !has("--no-reverse"), date("--date"));
      case BacktestJob.COMMAND -> new Question.Backtest(days(), !has("--no-accounts"));
      case ImpactJob.COMMAND ->
          new Question.Impact(date("--date"), date("--before"), requireNonNull(date("--after")));
      case DisclosureJob.COMMAND -> new Question.Disclose(requireNonNull(date("--date")));
      case Jobs.DECIDE -> new Question.Decide(date("--date"));
      default -> throw new RunComputedNothing(run.runId()).exception();
    };
  }

  private RunRequest.Inputs inputs() {
    return new RunRequest.Inputs(
        null,
        InputKind.ALL.stream()
            .collect(Collectors.toMap(kind -> kind, kind -> all("--" + kind.name()))),
        one("--conf-dir").orElse(null),
        new ReadOptions(
            choice("--decimal", DecimalMark.class).orElse(null),
            choice("--date-order", DateOrder.class).orElse(null),
            one("--encoding").orElse(null),
            all("--sheet"),
            all("--prefer"),
            all("--column").stream().map(NamedColumn::parse).toList()));
  }

  private RunRequest.RuleChoice rules() {
    return new RunRequest.RuleChoice(
        all("--rulebook").stream().map(Path::of).toList(),
        date("--edition"),
        choice("--deltas", DeltaSource.class).orElse(DeltaSource.PUBLISHED),
        List.of(),
        all("--set"));
  }

  private boolean has(String flag) {
    return values.containsKey(flag);
  }

  private List<String> all(String flag) {
    return values.getOrDefault(flag, List.of());
  }

  private Optional<String> one(String flag) {
    return all(flag).stream().findFirst();
  }

  private <E extends Enum<E> & Coded> Optional<E> choice(String flag, Class<E> type) {
    return one(flag).flatMap(code -> Coded.parse(type, code));
  }

  private @Nullable LocalDate date(String flag) {
    return one(flag).map(LocalDate::parse).orElse(null);
  }

  private YearMonth month(String flag) {
    return YearMonth.parse(one(flag).orElseThrow());
  }

  private DateRange days() {
    return new DateRange(requireNonNull(date("--from")), requireNonNull(date("--to")));
  }
}
