package co.baluarte.internal.report.document;

import co.baluarte.internal.input.cell.DateText;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** The names that a reader knows for the codes of editions, products and margin groups. */
record CodeNames(Wording wording) {
  private static final List<String> BETWEEN_LEGS = List.of(" / ", " against ");
  private static final Pattern PAIR = Pattern.compile("([A-Z]+)/([A-Z]+)");
  private static final Pattern MONTH = Pattern.compile("20\\d\\d-(0[1-9]|1[0-2])");
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

  /** Takes one code or a pair of them. Anything else, such as a path, is returned. */
  String of(String code) {
    for (String between : BETWEEN_LEGS) {
      if (code.contains(between)) {
        return Arrays.stream(code.split(between, -1))
            .map(this::of)
            .collect(Collectors.joining(between));
      }
    }
    Matcher pair = PAIR.matcher(code);
    if (pair.matches()) {
      return wording.ticker(pair.group(1)) + "/" + wording.ticker(pair.group(2));
    }
    LocalDate date = DATE.matcher(code).matches() ? DateText.of(code).in(null) : null;
    if (date != null) {
      return wording.shortDate(date);
    }
    if (MONTH.matcher(code).matches()) {
      return wording.language().month(YearMonth.parse(code));
    }
    String part = "part." + StringUtils.substringBefore(code, '/');
    return wording.has(part) ? edition(part, code) : product(code);
  }

  /** {@code equities/2023-02-09} becomes “equities of 9 Feb 2023”. */
  private String edition(String part, String code) {
    try {
      LocalDate inForce = LocalDate.parse(StringUtils.substringAfter(code, '/'));
      return "“" + wording.say(part, wording.shortDate(inForce)) + "”";
    } catch (DateTimeParseException usersOwnPath) {
      return code;
    }
  }

  /** Takes a product alone, a group like {@code cash:ISA}, or {@code power_future 1 to 72}. */
  private String product(String code) {
    String[] parts = code.split("[: ]", 2);
    String rest = parts.length == 1 ? "" : parts[1];
    // "cash" and "repo" are also plain words, so they count as products only before a ticker.
    boolean isCode =
        parts[0].contains("_") || (!rest.isEmpty() && Character.isUpperCase(rest.charAt(0)));
    if (!isCode || !wording.has("product." + parts[0])) {
      return wording.ticker(code);
    }
    String[] terms = rest.split(" to ", 2);
    String which =
        terms.length == 1
            ? wording.ticker(rest)
            : wording.say("value.spanning", terms[0], terms[1]);
    return (wording.name("product", parts[0]) + " " + which).strip();
  }
}
