package co.baluarte.internal.method.finding;

import co.baluarte.RefusedException;
import co.baluarte.internal.method.model.Language;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** The cause of a {@link RefusedException}: its faults, not yet put into any language. */
public final class Faults extends RuntimeException {
  record ColumnNamed(String column) implements Line {}

  record ValueQuoted(String value) implements Line {}

  record MoreFaults(long count) implements Line {}

  private static final int SCREENFUL = 30;

  private final List<Fault> first;
  private final long count;

  Faults(List<Fault> first, long count) {
    super(null, null, false, false);
    this.first = first;
    this.count = count;
  }

  RefusedException refusal() {
    RefusedException refusal =
        new RefusedException(
            first.stream().map(fault -> fault.problem(Language.EN)).toList(), count);
    refusal.initCause(this);
    return refusal;
  }

  /** The same refusal as Java and Python throw it, with remedies that name no flag. */
  public static RefusedException toProgram(RefusedException refusal) {
    if (!(refusal.getCause() instanceof Faults faults)) {
      return refusal;
    }
    RefusedException worded =
        new RefusedException(
            faults.first.stream()
                .map(fault -> fault.problem(Catalogue.adviceToProgram(fault.refusal())))
                .toList(),
            faults.count);
    worded.initCause(faults);
    return worded;
  }

  /** Whether a refusal has a fault of some kind. */
  public static boolean has(RefusedException refusal, Class<? extends Refusal> kind) {
    return refusal.getCause() instanceof Faults faults
        && faults.first.stream().anyMatch(fault -> kind.isInstance(fault.refusal()));
  }

  /** A refusal's message in a language, a line for each fault. */
  public static List<String> lines(RefusedException refusal, Language language) {
    if (!(refusal.getCause() instanceof Faults faults)) {
      return String.valueOf(refusal.getMessage()).lines().toList();
    }
    List<String> lines = new ArrayList<>();
    faults.first.stream().limit(SCREENFUL).forEach(fault -> lines.add(line(fault, language)));
    if (faults.count > lines.size()) {
      lines.add(new MoreFaults(faults.count - lines.size()).in(language));
    }
    return lines;
  }

  private static String line(Fault fault, Language language) {
    StringJoiner place = new StringJoiner(", ", "", ": ").setEmptyValue("");
    if (!fault.origin().file().isEmpty()) {
      place.add(Catalogue.place(fault.origin(), language));
    }
    if (!fault.column().isEmpty()) {
      place.add(new ColumnNamed(fault.column()).in(language));
    }
    if (!fault.value().isEmpty()) {
      place.add(new ValueQuoted(fault.value()).in(language));
    }
    return place + fault.refusal().in(language);
  }
}
