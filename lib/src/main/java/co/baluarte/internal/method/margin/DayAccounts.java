package co.baluarte.internal.method.margin;

import co.baluarte.internal.method.book.Accounts;
import co.baluarte.internal.method.book.PositionBlock;
import co.baluarte.internal.method.finding.Diagnosis;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some accounts of one day, and the same accounts on the business day before, if it is known. */
public record DayAccounts(Accounts today, @Nullable Accounts previous) {
  public static DayAccounts of(
      LocalDate date, boolean hasPrevious, List<PositionBlock> blocks, Diagnosis diagnosis) {
    Accounts today =
        new Accounts(
            blocks.stream().filter(block -> block.date().equals(date)).toList(), diagnosis);
    if (!hasPrevious) {
      return new DayAccounts(today, null);
    }
    Accounts previous =
        new Accounts(
            blocks.stream().filter(block -> block.date().isBefore(date)).toList(), diagnosis);
    today.checkTypesAgainst(previous, diagnosis);
    return new DayAccounts(today, previous);
  }
}
