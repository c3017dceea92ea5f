package co.baluarte.internal.input.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import co.baluarte.internal.method.finding.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.LineNumberReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Tells UTF-8 from the code pages in which Excel saves Spanish text. It reads the whole file, since
 * the only accent may be on the last line.
 */
final class Encoding {
  record MixedEncodings() implements Refusal {}

  /** Excel's "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)". The first wins a tie. */
  private static final List<String> CODE_PAGES = List.of("windows-1252", "IBM850", "x-MacRoman");

  private static final String SPANISH = "áéíóúüñÁÉÍÓÚÜÑ\u00a0";

  /** These count for Windows too, or they would pass for Spanish letters of another page. */
  private static final String WINDOWS = SPANISH + "ãõçâêôàèëïöäÃÕÇÂÊÔÀÈËÏÖÄ–—‘’“”…°ºª";

  /** Stands for bytes that are not UTF-8. Unicode assigns it to no character. */
  private static final char MALFORMED = 0xffff;

  private Encoding() {}

  /** UTF-8 if the text is that, else the {@code given} encoding, else the likeliest code page. */
  static Charset of(TextBytes text, @Nullable String given) throws IOException {
    // CESU-8 is the UTF-8 that some databases export. It differs only in rare signs such as emoji.
    if (!text.wide().isEmpty()
        || isValid(text, UTF_8)
        || isValid(text, Charset.forName("CESU-8"))) {
      return UTF_8;
    }
    if (given != null) {
      return Charset.forName(given);
    }
    refusePartlyUtf8(text);
    return likeliestCodePage(text);
  }

  private static boolean isValid(TextBytes text, Charset charset) throws IOException {
    try (Reader in = new InputStreamReader(text.open(0), charset.newDecoder())) {
      IOUtils.consume(in);
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /** A code page's bytes rarely form UTF-8, so one good letter to ten bad ones is no accident. */
  private static void refusePartlyUtf8(TextBytes text) throws IOException {
    long good = 0;
    long bad = 0;
    char[] block = new char[1 << 13];
    try (Reader in = markingMalformed(text)) {
      for (int read = in.read(block); read >= 0; read = in.read(block)) {
        for (int at = 0; at < read; at++) {
          if (block[at] == MALFORMED) {
            bad++;
          } else if (block[at] >= 0x80 && !Character.isLowSurrogate(block[at])) {
            good++;
          }
        }
      }
    }
    if (10 * good > bad) {
      try (LineNumberReader in = new LineNumberReader(markingMalformed(text))) {
        int letter = in.read();
        while (letter >= 0 && letter != MALFORMED) {
          letter = in.read();
        }
        throw new UnreadableException(in.getLineNumber() + 1L, new MixedEncodings());
      }
    }
  }

  private static Reader markingMalformed(TextBytes text) throws IOException {
    return new InputStreamReader(
        text.open(0),
        UTF_8
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .replaceWith(String.valueOf(MALFORMED)));
  }

  /** The page in which most of the bytes above 127 are Spanish letters of a fitting case. */
  private static Charset likeliestCodePage(TextBytes text) throws IOException {
    List<Charset> pages =
        CODE_PAGES.stream().filter(Charset::isSupported).map(Charset::forName).toList();
    byte[] everyByte = new byte[256];
    for (int value = 0; value < everyByte.length; value++) {
      everyByte[value] = (byte) value;
    }
    List<String> letters = pages.stream().map(page -> new String(everyByte, page)).toList();
    long[] scores = new long[pages.size()];
    byte[] block = new byte[1 << 16];
    try (InputStream in = text.open(0)) {
      for (int read = in.read(block); read >= 0; read = in.read(block)) {
        for (int at = 0; at < read; at++) {
          for (int page = 0; block[at] < 0 && page < scores.length; page++) {
            char letter = letters.get(page).charAt(block[at] & 0xff);
            boolean usual = (page == 0 ? WINDOWS : SPANISH).indexOf(letter) >= 0;
            scores[page] += usual && fitsCase(letter, block, at) ? 1 : 0;
          }
        }
      }
    }
    int best = 0;
    for (int page = 1; page < scores.length; page++) {
      best = scores[page] > scores[best] ? page : best;
    }
    return pages.get(best);
  }

  /** A capital does not follow a small letter, and a small letter does not follow two capitals. */
  private static boolean fitsCase(char letter, byte[] block, int at) {
    if (Character.isUpperCase(letter)) {
      return at < 1 || !Character.isLowerCase(block[at - 1]);
    }
    boolean afterCapitals =
        at > 1 && Character.isUpperCase(block[at - 1]) && Character.isUpperCase(block[at - 2]);
    // The ordinal marks º and ª are not of this type, so they fit anywhere.
    return !afterCapitals || Character.getType(letter) != Character.LOWERCASE_LETTER;
  }
}
