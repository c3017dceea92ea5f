package co.baluarte.internal.input.edition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import co.baluarte.RefusedException;
import co.baluarte.internal.method.hedge.HedgePair;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.GeneralTerms;
import co.baluarte.internal.method.rulebook.RulebookPart;
import co.baluarte.testing.TestBook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeneralTermsTest {
  @TempDir Path folder;

  private EditionLibrary withTerms(String printed, String typed) throws IOException {
    Path shipped = TestBook.SHIPPED.folders(RulebookPart.GENERAL).get(0).path();
    Path mine = Files.createDirectories(folder.resolve("general/2022-08-31"));
    for (String table : List.of("terms.csv", "funds.csv")) {
      Files.writeString(
          mine.resolve(table), Files.readString(shipped.resolve(table)).replace(printed, typed));
    }
    return new EditionLibrary(List.of(folder));
  }

  @Test
  void theShippedTermsAreTheBulletinsAndAlsoStandForEarlierDates() {
    GeneralTerms terms = TestBook.SHIPPED.terms(LocalDate.of(2014, 5, 2));

    assertThat(terms)
        .isEqualTo(
            new GeneralTerms(
                terms.id(), "ICOLCAP", List.of("ICOLCAP", "HCOLSEL"), 252, 4, 2, 0.30, 1.2));
  }

  @Test
  void aNewBulletinChangesAFigureFromItsDateWithNoJava() throws IOException {
    EditionLibrary rulebook = withTerms(",252,", ",126,");
    Function<LocalDate, Integer> window =
        date ->
            HedgePair.of(rulebook.inForce(Segment.EQUITIES, date).orElseThrow())
                .get(0)
                .windowDays();

    assertThat(Stream.of(TestBook.DAY.minusDays(1), TestBook.DAY).map(window))
        .containsExactly(252, 126);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ",30%,|,30,|terms.csv, line 5, column value, value \"30\": It is out of range",
        "delivery_week,4|delivery_week,5|Write a number of at most 4",
        "delivery_week|delivery_wek|Did you mean delivery_week?",
        "delivery_week|last_trading_days|terms.csv: It has 0 rows for delivery_week",
        "HCOLSEL,other|HCOLSEL,index|funds.csv: It has 2 rows for index"
      })
  void aSlipIsRefused(String printed, String typed, String message) throws IOException {
    EditionLibrary rulebook = withTerms(printed, typed);

    assertThatThrownBy(() -> rulebook.terms(TestBook.DAY))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(message);
  }
}
