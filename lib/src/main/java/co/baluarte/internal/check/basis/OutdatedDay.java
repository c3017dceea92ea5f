package co.baluarte.internal.check.basis;

import co.baluarte.internal.method.finding.Doubt;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Observation;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableSet;

/** What is said of a stored day whose book or basis differs from a run's. */
public final class OutdatedDay {

  /** {@code from} and {@code to} bound the days to run again. */
  public record DayChanged(LocalDate date, Basis.Kind kind, LocalDate from, LocalDate to)
      implements Doubt {}

  /** {@code pesos} is 0 if the day was not computed again. */
  public record BasisChanged(
      LocalDate date,
      List<Difference> differences,
      int more,
      long pesos,
      LocalDate from,
      LocalDate to)
      implements Doubt {}

  record BasisDiffers(LocalDate date, List<Difference> differences, int more) implements Note {}

  private static final int NAMED = 4;

  private OutdatedDay() {}

  public static Finding ofBook(LocalDate date, Difference book, NavigableSet<LocalDate> mend) {
    return new DayChanged(date, book.kind(), mend.first(), mend.last()).about(book.subject());
  }

  /** A doubt if the day moved or was not weighed, and else a note. */
  public static Finding ofBasis(
      LocalDate date, List<Difference> differences, long move, NavigableSet<LocalDate> mend) {
    List<Difference> named = differences.stream().sorted(Difference.IN_ORDER).limit(NAMED).toList();
    int more = differences.size() - named.size();
    long pesos = Math.max(0, move);
    Observation said =
        move == 0
            ? new BasisDiffers(date, named, more)
            : new BasisChanged(date, named, more, pesos, mend.first(), mend.last());
    return said.about(named.get(0).subject()).worth((double) pesos);
  }
}
