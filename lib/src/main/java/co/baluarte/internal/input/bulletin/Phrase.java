package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.method.model.Coded;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The bulletins' set phrases, from {@code phrases.csv}. Each is sought in {@link #plain} text. */
enum Phrase implements Coded {
  CLAUSE,
  ARTICLE_TITLE,
  PARTIAL_AMENDMENT,
  MARGIN_ARTICLE,
  STRESS_ARTICLE,
  DERIVATIVES,
  EQUITIES,
  PARAMETER_TABLE,
  IN_FORCE,
  DATE,
  BULLETIN_NUMBER,
  PAGE_NUMBER,
  PAGE_FURNITURE,
  PARAGRAPH,
  ORDINALS,
  MONTHS,
  LIST_HEADING,
  DELTAS_HEADING,
  RESTARTING_ORDER,
  EITHER_CONTRACT,
  LOAN_CREDIT,
  LOAN_DELTA,
  PROPORTIONAL,
  NOT_APPLICABLE,
  UNIT,
  BUCKET,
  MONTH_RANGE,
  TENOR,
  TENOR_GROUP,
  BEFORE_SHARE,
  CONNECTOR,
  SUSPENSION_WORD,
  SUSPENSION,
  SUSPENSION_CAVEAT,
  FUTURE_ON_SHARE,
  OPTION_ON_SHARE,
  PREFERRED_CLASS;

  private static final Map<String, Pattern> PATTERNS =
      Conf.bundled("input/bulletin/phrases.csv").stream()
          .collect(
              Collectors.toMap(
                  line -> line.text("phrase"), line -> Pattern.compile(line.text("pattern"))));

  /** In lower case, with no accents, and with single spaces. */
  static String plain(String text) {
    return Text.fold(text).replaceAll("\\s+", " ").strip();
  }

  boolean isIn(String text) {
    return find(text).isPresent();
  }

  Optional<MatchResult> find(String text) {
    return all(text).findFirst();
  }

  Stream<MatchResult> all(String text) {
    return pattern().matcher(plain(text)).results();
  }

  String removeFrom(String text) {
    return plain(pattern().matcher(plain(text)).replaceAll(""));
  }

  List<String> split(String text) {
    return List.of(pattern().split(plain(text), -1));
  }

  /** For a phrase that lists words: the place of one, from 1; 0 if it is not there. */
  int rank(String word) {
    return List.of(pattern().pattern().split("\\|", -1)).indexOf(word) + 1;
  }

  private Pattern pattern() {
    return Objects.requireNonNull(PATTERNS.get(code()));
  }
}
