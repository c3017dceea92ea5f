package co.baluarte.internal.store.record;

import co.baluarte.internal.check.doubt.DecisionRow;
import co.baluarte.internal.method.model.Column;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A decision that a run was given. It is kept under each of the run's dates. */
public record Decision(
    @Column("Date of the run, as in findings") LocalDate date,
    @Column("The command that was given it") String command,
    @Column("The kind of doubt") String code,
    @Column("accept or exclude") DecisionRow.Action action,
    @Column("Who decided") String decidedBy,
    @Column("Why") String reason,
    @Column("The instrument, member or file concerned; null for any") @Nullable String subject,
    @Column("First day that it covers; null for any") @Nullable LocalDate fromDate,
    @Column("Last day that it covers; null for any") @Nullable LocalDate toDate)
    implements Serializable {
  public static Decision of(LocalDate date, String command, DecisionRow row) {
    return new Decision(
        date,
        command,
        row.code(),
        row.action(),
        row.by(),
        row.reason(),
        row.subject().isEmpty() ? null : row.subject(),
        row.from(),
        row.to());
  }

  /** Whether it names no subject and no date, and is the decision that accepted a doubt. */
  boolean isBlanketThatClosed(StoredFinding doubt) {
    return subject == null
        && fromDate == null
        && toDate == null
        && code.equals(doubt.code())
        && decidedBy.equals(doubt.decidedBy())
        && reason.equals(doubt.decisionReason());
  }
}
