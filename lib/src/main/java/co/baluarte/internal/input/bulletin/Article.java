package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.input.bulletin.page.Line;
import co.baluarte.internal.input.bulletin.page.Place;
import co.baluarte.internal.input.edition.RuleTable;
import co.baluarte.internal.method.model.Segment;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * An article of CRCC's circular, as a bulletin restates it.
 *
 * @param clause the bulletin's sentence that amends it
 */
record Article(String number, String clause, Place place, List<Line> lines) {
  /** Enough of its start to hold its title and the sentence that names its segment. */
  private static final int OPENING_LETTERS = 450;

  private static final int TITLE_LETTERS = 110;

  /** The table of an edition that it mainly gives: none if it is about something else. */
  Optional<RuleTable> table() {
    String title = opening(TITLE_LETTERS);
    if (Phrase.MARGIN_ARTICLE.isIn(title)) {
      return Optional.of(RuleTable.PARAMETERS);
    }
    return Phrase.STRESS_ARTICLE.isIn(title) ? Optional.of(RuleTable.STRESS) : Optional.empty();
  }

  boolean givesParametersOf(Segment segment) {
    boolean equities = Phrase.EQUITIES.isIn(opening(OPENING_LETTERS));
    return table().isPresent()
        && switch (segment) {
          case DERIVATIVES -> !equities && Phrase.DERIVATIVES.isIn(opening(OPENING_LETTERS));
          case EQUITIES -> equities;
        };
  }

  /** Whether it has figures under the headers of a margin or stress table. */
  boolean seemsToHoldParameters() {
    String text = lines.stream().map(Line::text).collect(Collectors.joining(" "));
    return table().isPresent() || (Phrase.PARAMETER_TABLE.isIn(text) && text.contains("%"));
  }

  Source source() {
    return new Source(number, place);
  }

  static String words(List<Line> lines) {
    return lines.stream()
        .filter(Line.Words.class::isInstance)
        .map(Line::text)
        .collect(Collectors.joining(" "))
        .replaceAll("\\s+", " ")
        .strip();
  }

  private String opening(int letters) {
    String words = words(lines);
    return words.substring(0, Math.min(letters, words.length()));
  }
}
