package co.baluarte.internal.input.cell;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** The forms in which a cell's text is kept, compared and shown. */
public final class Text {
  private static final int LONGEST_SHOWN = 60;
  private static final Pattern ACCENT = Pattern.compile("\\p{Mn}");

  private Text() {}

  /**
   * Trims spaces and invisible marks, and composes accents (NFC). It also removes what a
   * spreadsheet puts around text: ="007" gives 007, and '=1 gives =1.
   */
  public static String clean(String raw) {
    int from = 0;
    int to = raw.length();
    while (from < to && isPadding(raw.charAt(from))) {
      from++;
    }
    while (to > from && isPadding(raw.charAt(to - 1))) {
      to--;
    }
    if (to - from >= 3 && raw.startsWith("=\"", from) && raw.indexOf('"', from + 2) == to - 1) {
      from += 2;
      to--;
    } else if (to - from >= 2
        && raw.charAt(from) == '\''
        && "=+-@".indexOf(raw.charAt(from + 1)) >= 0) {
      from++;
    }
    String text = raw.substring(from, to);
    return isAscii(text)
        ? text
        : Normalizer.normalize(text, Normalizer.Form.NFC).replace('\u00a0', ' ');
  }

  /** Lower case, with no accents and no full-width forms. */
  public static String fold(String text) {
    String bare =
        isAscii(text)
            ? text
            : ACCENT.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
    return bare.toLowerCase(Locale.ROOT);
  }

  /** The folded letters and digits alone, so that "Trade price" and "trade_price" are one name. */
  public static String key(String text) {
    String folded = fold(text);
    StringBuilder key = new StringBuilder();
    for (int at = 0; at < folded.length(); at++) {
      if (Character.isLetterOrDigit(folded.charAt(at))) {
        key.append(folded.charAt(at));
      }
    }
    return key.toString();
  }

  /** A header without what it has in brackets, such as a unit. */
  public static String outsideBrackets(String text) {
    StringBuilder outside = new StringBuilder();
    int depth = 0;
    for (int at = 0; at < text.length(); at++) {
      char letter = text.charAt(at);
      if (letter == '(' || letter == '[') {
        depth++;
      } else if (depth > 0 && (letter == ')' || letter == ']')) {
        depth--;
      } else if (depth == 0) {
        outside.append(letter);
      }
    }
    return outside.toString().strip();
  }

  /** Short and free of control characters, for a message on a terminal. */
  public static String shown(String text) {
    StringBuilder shown = new StringBuilder();
    text.codePoints()
        .limit(LONGEST_SHOWN)
        .forEach(point -> shown.appendCodePoint(Character.isISOControl(point) ? '?' : point));
    return shown.length() < text.length() ? shown + "..." : shown.toString();
  }

  static boolean isDigit(char letter) {
    return letter >= '0' && letter <= '9';
  }

  private static boolean isPadding(char letter) {
    return letter <= ' '
        ? letter != '\033'
        : letter >= 0x80
            && (Character.isSpaceChar(letter) || Character.getType(letter) == Character.FORMAT);
  }

  private static boolean isAscii(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) >= 0x80) {
        return false;
      }
    }
    return true;
  }
}
