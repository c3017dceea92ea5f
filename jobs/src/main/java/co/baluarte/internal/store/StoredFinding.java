package co.baluarte.internal.store;

import co.baluarte.internal.method.finding.Catalogue;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Observation;
import co.baluarte.internal.method.finding.Severity;
import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.method.model.Origin;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * A finding as the store keeps it. One that concerns a whole run is kept under each of its dates.
 */
public record StoredFinding(
    @Column(
            "Date of the run; the first day of the month for deltas and fund; the last day of a"
                + " backtest or comparison")
        LocalDate date,
    @Column("The command that found it") String command,
    @Column("warning: it may change a figure; note: it explains one") Severity severity,
    @Column("Its kind") String code,
    @Column("The instrument, member, pair or file concerned") String subject,
    @Column("What was found, in English") String message,
    @Column("The same, in Spanish") String messageEs,
    @Column("File in which it was found") @Nullable String file,
    @Column("Line of that file") @Nullable Long line,
    @Column("Pesos that rest on it, for ranking; null if unknown") @Nullable Long amount)
    implements Serializable {

  public static StoredFinding of(LocalDate date, String command, Finding finding) {
    Origin origin = finding.origin();
    return new StoredFinding(
        date,
        command,
        finding.severity(),
        finding.code(),
        finding.subject(),
        finding.english(),
        finding.observation().in(Language.ES),
        origin.file().isEmpty() ? null : origin.file(),
        origin.line() == 0 ? null : origin.line(),
        finding.pesos() == 0 ? null : Math.round(finding.pesos()));
  }

  public boolean isWarning() {
    return severity == Severity.WARNING;
  }

  /** Whether it has the code of any of some kinds of finding. */
  public boolean isAmong(Collection<Class<? extends Observation>> kinds) {
    return kinds.stream().map(Catalogue::code).anyMatch(code::equals);
  }
}
