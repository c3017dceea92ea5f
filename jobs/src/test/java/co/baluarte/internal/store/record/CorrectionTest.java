package co.baluarte.internal.store.record;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.input.DateRange;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorrectionTest {
  /** A huge account has over 50,000 rows. */
  @ParameterizedTest
  @CsvSource({"positions,50000,false", "positions,50001,true", "prices,50001,false"})
  void nettingExplainsNoDifferenceInABookTooSmallForIt(String kind, long rows, boolean named) {
    Run run =
        Run.of(
            "stress",
            DateRange.of(LocalDate.of(2023, 6, 9)),
            List.of(),
            List.of(),
            "",
            List.of(),
            List.of(new Run.InputUsed(kind, "file", "hash", rows, null, null)),
            false);
    assertThat(Correction.ALL)
        .filteredOn(correction -> correction.name().equals("Huge accounts"))
        .singleElement()
        .matches(correction -> correction.mayTouch().test(run) == named);
  }
}
