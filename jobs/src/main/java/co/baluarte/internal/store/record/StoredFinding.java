package co.baluarte.internal.store.record;

import co.baluarte.internal.check.doubt.DecisionRow;
import co.baluarte.internal.method.finding.Catalogue;
import co.baluarte.internal.method.finding.Doubt;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Observation;
import co.baluarte.internal.method.finding.Severity;
import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.method.model.Origin;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
    @Column("Pesos that rest on it, for ranking; null if unknown") @Nullable Long amount,
    @Column(
            value = "Whether it could change a verdict; null in a run of the first release",
            since = 2)
        @Nullable Boolean doubt,
    @Column(value = "Who accepted the doubt; null while it is open", since = 2)
        @Nullable String decidedBy,
    @Column(value = "Why they accepted it", since = 2) @Nullable String decisionReason,
    @Column(
            value = "The day that the doubt is about; in a fund, that of the run that it came from",
            since = 2)
        @Nullable LocalDate raisedOn,
    @Column(
            value = "For a suspect scenario, the day on which the first of its moves ends",
            since = 2)
        @Nullable LocalDate movesFrom,
    @Column(value = "The day on which the last ends", since = 2) @Nullable LocalDate movesTo,
    @Column(value = "Which of the date's backtests or comparisons it belongs to", since = 2)
        @Nullable String figures,
    @Column(
            value =
                "The message's arguments, as a JSON object; null in a run of an earlier release",
            since = 3)
        @Nullable String arguments)
    implements Serializable {
  /**
   * Warnings first, then by the money at stake. Of two that read the same, the one with arguments
   * comes first.
   */
  public static final Comparator<StoredFinding> BY_IMPORTANCE =
      Comparator.comparing((StoredFinding row) -> !row.isWarning())
          .thenComparingLong(row -> -Objects.requireNonNullElse(row.amount(), 0L))
          .thenComparing(StoredFinding::code)
          .thenComparing(StoredFinding::subject)
          .thenComparing(StoredFinding::message)
          .thenComparing(row -> row.arguments() == null);

  private static final ObjectMapper JSON = new ObjectMapper();

  /** Findings of different days are the same finding if they have the same code and subject. */
  public record Topic(String code, String subject) {}

  public static StoredFinding of(LocalDate date, String command, Finding finding) {
    Origin origin = finding.origin();
    Doubt.OnMoves moves = finding.observation() instanceof Doubt.OnMoves some ? some : null;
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
        finding.pesos() == 0 ? null : Math.round(finding.pesos()),
        finding.isDoubt(),
        null,
        null,
        finding.isDoubt() ? date : null,
        moves == null ? null : moves.from(),
        moves == null ? null : moves.to(),
        null,
        json(Catalogue.arguments(finding.observation())));
  }

  public Topic topic() {
    return new Topic(code, subject);
  }

  public boolean isDoubt() {
    return Boolean.TRUE.equals(doubt);
  }

  public boolean isOpenDoubt() {
    return isDoubt() && decidedBy == null;
  }

  /** The day that a doubt is about; for any other finding, its date. */
  public LocalDate day() {
    return Objects.requireNonNullElse(raisedOn, date);
  }

  public Origin origin() {
    return new Origin(Objects.requireNonNullElse(file, ""), Objects.requireNonNullElse(line, 0L));
  }

  /**
   * Whether a decision applies to this doubt. It must name the doubt's code and subject, and its
   * dates must include the doubt's day or a day of its suspect moves.
   */
  public boolean isDecidedBy(DecisionRow decision) {
    return isDoubt()
        && decision.isAbout(code, subject)
        && (decision.meets(day(), day())
            || (movesFrom != null && movesTo != null && decision.meets(movesFrom, movesTo)));
  }

  public StoredFinding acceptedBy(DecisionRow decision) {
    return new StoredFinding(
        date,
        command,
        severity,
        code,
        subject,
        message,
        messageEs,
        file,
        line,
        amount,
        doubt,
        decision.by(),
        decision.reason(),
        raisedOn,
        movesFrom,
        movesTo,
        figures,
        arguments);
  }

  /** A copy for a result that rests on this finding's figure, as a fund rests on a stressed day. */
  public StoredFinding filedUnder(
      LocalDate otherDate, String otherCommand, @Nullable String otherFigures) {
    return new StoredFinding(
        otherDate,
        otherCommand,
        severity,
        code,
        subject,
        message,
        messageEs,
        file,
        line,
        amount,
        doubt,
        decidedBy,
        decisionReason,
        raisedOn,
        movesFrom,
        movesTo,
        otherFigures,
        arguments);
  }

  /** The same doubt, open again on a later day that still has its cause. */
  public StoredFinding raisedAgainOn(LocalDate later) {
    return new StoredFinding(
        later, command, severity, code, subject, message, messageEs, file, line, amount, doubt,
        null, null, later, movesFrom, movesTo, figures, arguments);
  }

  public boolean isWarning() {
    return severity == Severity.WARNING;
  }

  /** Whether it has the code of any of some kinds of finding. */
  public boolean isAmong(Collection<Class<? extends Observation>> kinds) {
    return kinds.stream().map(Catalogue::code).anyMatch(code::equals);
  }

  public String messageIn(Language language) {
    return language == Language.ES ? messageEs : message;
  }

  /** In English, without the advice on commands and flags where its arguments were stored. */
  public String messageToProgram() {
    return argumentsByName()
        .flatMap(known -> Catalogue.forPack(known, Language.EN, name -> name))
        .orElse(message);
  }

  /** The arguments by name. It is empty if none were stored, or if they are not a JSON object. */
  public Optional<Map<?, ?>> argumentsByName() {
    try {
      return Optional.ofNullable(arguments == null ? null : JSON.readValue(arguments, Map.class));
    } catch (JsonProcessingException changedByAnotherTool) {
      return Optional.empty();
    }
  }

  private static String json(Map<?, ?> arguments) {
    try {
      return JSON.writeValueAsString(arguments);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
