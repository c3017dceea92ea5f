package co.baluarte.internal.check.doubt;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.scenario.Exclusion;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of decisions. A null date matches any date, and an empty subject any subject.
 *
 * @param series the subject as a ticker or a curve
 */
public record DecisionRow(
    String code,
    Action action,
    String by,
    String reason,
    String subject,
    String series,
    @Nullable LocalDate from,
    @Nullable LocalDate to,
    Origin origin)
    implements Serializable {
  /** What the terminal prints in place of a name and a reason, for the user to fill in. */
  public static final List<String> BLANKS = List.of("<who>", "<why>");

  public enum Action implements Coded {
    /** Closes a doubt, and changes nothing. */
    ACCEPT,
    /** Excludes some moves of a series from the historical scenarios. */
    EXCLUDE
  }

  public static List<Exclusion> exclusions(List<DecisionRow> decisions) {
    return decisions.stream()
        .filter(row -> row.action() == Action.EXCLUDE)
        .map(
            row ->
                new Exclusion(row.series(), requireNonNull(row.from()), requireNonNull(row.to())))
        .toList();
  }

  /** Whether the decision applies to doubts with this code and subject. */
  public boolean isAbout(String doubtCode, String doubtSubject) {
    return code.equals(doubtCode)
        && (subject.isEmpty()
            || subject.equalsIgnoreCase(doubtSubject)
            || series.equals(doubtSubject));
  }

  /** Whether it names no subject and no date, and so applies to every doubt of its code. */
  public boolean isBlanket() {
    return subject.isEmpty() && from == null && to == null;
  }

  /** Whether the decision's dates overlap a range. */
  public boolean meets(LocalDate first, LocalDate last) {
    return (from == null || !from.isAfter(last)) && (to == null || !to.isBefore(first));
  }
}
