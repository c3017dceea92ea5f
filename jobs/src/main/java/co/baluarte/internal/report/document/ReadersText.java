package co.baluarte.internal.report.document;

import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.rulebook.RulebookPart;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Turns stored text, which is written for whoever runs the commands, into text for whoever signs.
 */
public record ReadersText(Wording wording) {
  private static final Pattern CLAUSE_END = Pattern.compile("(?<=[.;]) ");
  private static final Pattern INSTRUCTION =
      Pattern.compile(
          "(^| )--[a-z]|rulebook"
              + " (check|show)|observations_missing|confirmed:|fund\\.allocation=|auto_adjust=|^(Run|Give|Ejecute)"
              + " (stress|fund) ");
  private static final Pattern EDITION =
      Pattern.compile(
          "(?<![\\w/])("
              + String.join("|", Coded.codes(RulebookPart.class))
              + ")/(\\d{4}-\\d\\d-\\d\\d)(?![\\w/]|\\.\\w)");

  /**
   * A product's code, with any group or range of terms. One that is also a word needs a name after
   * it.
   */
  private static final Pattern PRODUCT =
      Pattern.compile(
          "(?<![\\w/])("
              + Coded.codes(Product.class).stream()
                  .map(code -> code.contains("_") ? code : code + "(?=:\\w| [A-Z]{3})")
                  .collect(Collectors.joining("|"))
              + ")(?![\\w/])(?::([\\w-]+))?(?: ([\\d.]+) to (\\d+(?:\\.\\d+)?))?");

  /** A finding without the clauses that say which flag to give. The caveat stays. */
  public String message(String stored) {
    String kept =
        CLAUSE_END
            .splitAsStream(stored)
            .filter(clause -> !INSTRUCTION.matcher(clause).find())
            .collect(Collectors.joining(" "));
    return names(kept.isEmpty() ? stored : kept.replaceFirst(";$", "."));
  }

  /**
   * {@code tes_specific:H3} becomes "specific TES H3", and an edition's folder its part and date.
   */
  public String names(String stored) {
    String editions =
        EDITION.matcher(stored).replaceAll(found -> Matcher.quoteReplacement(edition(found)));
    return PRODUCT.matcher(editions).replaceAll(found -> Matcher.quoteReplacement(product(found)));
  }

  private String edition(MatchResult found) {
    try {
      return "“"
          + wording.say(
              "part." + found.group(1), wording.shortDate(LocalDate.parse(found.group(2))))
          + "”";
    } catch (DateTimeParseException usersOwnName) {
      return found.group();
    }
  }

  private String product(MatchResult found) {
    return wording.name("product", found.group(1))
        + (found.group(2) == null ? "" : " " + found.group(2))
        + (found.group(3) == null
            ? ""
            : " " + wording.say("value.spanning", found.group(3), found.group(4)));
  }
}
