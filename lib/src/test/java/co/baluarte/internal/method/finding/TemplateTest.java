package co.baluarte.internal.method.finding;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.model.Language;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TemplateTest {
  @Test
  void halvesRoundAsInTheMessagesThatAreStored() {
    Template text = new Template("{share,number,0.00%} {close,number,#,##0.00}", Language.ES);

    // The nearest double to 2002.675 lies below it. ICU alone would give 12,34% and 2.002,68.
    assertThat(text.fill(Map.of("share", 0.12345, "close", 2002.675))).isEqualTo("12,35% 2.002,67");
  }

  @Test
  void aCountHasItsThousandsMarkAndAnApostropheIsALetter() {
    String rows = "{file}'s {rows,plural,one{row} other{# rows}}";

    assertThat(new Template(rows, Language.EN).fill(Map.of("file", "{a}", "rows", 1)))
        .isEqualTo("{a}'s row");
    assertThat(new Template(rows, Language.ES).fill(Map.of("file", "a", "rows", 1200)))
        .isEqualTo("a's 1.200 rows");
  }
}
