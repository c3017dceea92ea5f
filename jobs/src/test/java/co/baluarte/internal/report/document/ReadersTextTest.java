package co.baluarte.internal.report.document;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.model.Language;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadersTextTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "No stress for tes_specific:H3. It is assumed. | No stress for specific TES H3. It is"
            + " assumed.",
        "cash:ISA looks odd; see rulebook check. | cash ISA looks odd.",
        "Row power_future 1 to 72. | Row power future 1 to 72.",
        "The edition equities/2023-02-09 is old. Add newer ones with --rulebook. | The edition"
            + " “equities of 9 Feb 2023” is old.",
        "2 rows leave out days; see observations_missing. | 2 rows leave out days.",
        "--sheet names none of its sheets. | --sheet names none of its sheets.",
        "See member=A/x.csv and collateral/2023-06-09.csv. Run stress for the others. | See"
            + " member=A/x.csv and collateral/2023-06-09.csv.",
        "See collateral/2023-31-05 too. | See collateral/2023-31-05 too.",
        "A--B holds cash in my/equities/2023-02-09/x.csv. | A--B holds cash in"
            + " my/equities/2023-02-09/x.csv."
      })
  void theCaveatStaysAndTheCodesAndFlagsGo(String stored, String signed) {
    assertThat(new ReadersText(new Wording(Language.EN)).message(stored)).isEqualTo(signed);
  }
}
