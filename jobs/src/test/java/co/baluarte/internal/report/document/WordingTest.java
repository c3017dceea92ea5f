package co.baluarte.internal.report.document;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.model.Language;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.text.MessageFormat;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordingTest {
  @Test
  void bothLanguagesHaveEverySentenceWithTheSameArgumentsAndColumns() throws IOException {
    Properties spanish = words("es");
    Properties english = words("en");
    assertThat(spanish.stringPropertyNames()).isEqualTo(english.stringPropertyNames());
    for (String key : spanish.stringPropertyNames()) {
      assertThat(shape(spanish.getProperty(key)))
          .as(key)
          .isEqualTo(shape(english.getProperty(key)));
      for (String text : List.of(spanish.getProperty(key), english.getProperty(key))) {
        assertThat(text).as("MessageFormat drops a straight apostrophe").doesNotContain("'");
        assertThat(!key.endsWith(".sheet") || text.length() <= 31)
            .as("Excel's limit on " + key)
            .isTrue();
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "ES; $ 1.234.567,8 millones; $ 1.234; 09/06/2023",
        "EN; COP 1,234,567.8 million; COP 1,234; 9 Jun 2023"
      })
  void numbersAndDatesFollowTheLanguage(
      Language language, String large, String small, String date) {
    Wording wording = new Wording(language);
    assertThat(
            Stream.of(
                    wording.amount(1_234_567_800_000L),
                    wording.amount(1234),
                    wording.shortDate(LocalDate.of(2023, 6, 9)))
                .map(text -> text.replace('\u00a0', ' ')))
        .containsExactly(large, small, date);
  }

  private static List<Integer> shape(String pattern) {
    return List.of(
        new MessageFormat(pattern, Locale.ROOT).getFormatsByArgumentIndex().length,
        pattern.split("\\|", -1).length);
  }

  private static Properties words(String language) throws IOException {
    Properties words = new Properties();
    try (InputStream in = Wording.class.getResourceAsStream("words_" + language + ".properties")) {
      words.load(new StringReader(new String(in.readAllBytes(), StandardCharsets.UTF_8)));
    }
    return words;
  }
}
