package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.input.bulletin.page.Line;
import co.baluarte.internal.input.bulletin.page.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A numbered part of an article, one of its closing paragraphs, or what comes before the first.
 *
 * @param number 0 unless it is a numbered part
 * @param article how rows cite it, like {@code 2.5.1.4 no. 3}
 */
record Section(String article, int number, String heading, Place place, List<Line> body) {
  private static final Pattern NUMBERED = Pattern.compile("\\s*(\\d{1,2})\\.\\s*(\\p{L}.*)");

  static List<Section> of(Article article) {
    List<Line> lines = article.lines();
    List<Section> sections = new ArrayList<>();
    Section section = new Section(article.number(), 0, "", article.place(), new ArrayList<>());
    sections.add(section);
    for (int at = 0; at < lines.size(); at++) {
      Line line = lines.get(at);
      String words = line instanceof Line.Words ? line.text() : "";
      Matcher numbered = NUMBERED.matcher(words);
      Optional<MatchResult> paragraph = Phrase.PARAGRAPH.find(words);
      if (numbered.matches()) {
        StringBuilder heading = new StringBuilder(numbered.group(2));
        while (at + 1 < lines.size() && continues(heading.toString(), lines.get(at + 1))) {
          heading.append(' ').append(lines.get(++at).text());
        }
        section = numbered(article, Integer.parseInt(numbered.group(1)), heading.toString(), line);
        sections.add(section);
        continue;
      }
      if (paragraph.isPresent()) {
        int rank = Phrase.ORDINALS.rank(Objects.requireNonNullElse(paragraph.get().group(1), ""));
        String cited = article.number() + " paragraph" + (rank == 0 ? "" : " " + rank);
        section = new Section(cited, 0, "", line.place(), new ArrayList<>());
        sections.add(section);
      }
      section.body.add(line);
    }
    return sections;
  }

  /** Whether it is about credits between groups. */
  boolean isOnOffsets() {
    return Phrase.LIST_HEADING.isIn(heading) || Phrase.DELTAS_HEADING.isIn(heading);
  }

  Source source() {
    return at(place);
  }

  Source at(Place where) {
    return new Source(article, where);
  }

  /** Its running text, as one line. */
  String words() {
    return Article.words(body);
  }

  private static Section numbered(Article article, int number, String heading, Line first) {
    // The derivatives' lists of credits are numbered from 1 again.
    String kind =
        Phrase.LIST_HEADING.isIn(heading) || Phrase.DELTAS_HEADING.isIn(heading)
            ? " offsets no. "
            : " no. ";
    return new Section(
        article.number() + kind + number, number, heading, first.place(), new ArrayList<>());
  }

  private static boolean continues(String heading, Line next) {
    return next instanceof Line.Words
        && !next.text().isBlank()
        && !heading.strip().matches(".*[.:]")
        && !NUMBERED.matcher(next.text()).matches();
  }
}
