package co.baluarte.internal.input.file;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.finding.Refusal;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells UTF-8 from the code pages in which Excel saves Spanish text, from every byte of a file. */
final class Encoding {
  record MixedEncodings() implements Refusal {}

  /** Excel's "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)". The first wins a tie. */
  private static final List<String> CODE_PAGES = List.of("windows-1252", "IBM850", "x-MacRoman");

  private static final String SPANISH = "áéíóúüñÁÉÍÓÚÜÑ\u00a0";

  /** Other letters of the names that a Windows file may hold. */
  private static final String FOREIGN = "ãõçâêôàèëïöäÃÕÇÂÊÔÀÈËÏÖÄ";

  /** What the letters before a byte say of its case. */
  private enum Case {
    LOWER,
    UPPER,
    EITHER
  }

  private final Map<Case, long[]> highBytes = new EnumMap<>(Case.class);
  private long wellFormed;
  private long illFormed;
  private long firstIllFormed;
  private int awaited;

  private Encoding() {
    Arrays.stream(Case.values()).forEach(letterCase -> highBytes.put(letterCase, new long[128]));
  }

  /** UTF-8 if the text is that, else the {@code given} encoding, else the likeliest code page. */
  static Charset of(TextBytes text, @Nullable String given) throws IOException {
    if (!text.wide().isEmpty()) {
      return StandardCharsets.UTF_8;
    }
    Encoding census = new Encoding();
    census.count(text);
    if (census.illFormed == 0) {
      return StandardCharsets.UTF_8;
    }
    if (given != null) {
      return Charset.forName(given);
    }
    // A code page forms a UTF-8 sequence only by rare accident.
    if (census.wellFormed * 10 > census.illFormed) {
      throw new UnreadableException(lineAt(text, census.firstIllFormed), new MixedEncodings());
    }
    Charset best = Charset.forName(CODE_PAGES.get(0));
    for (String name : CODE_PAGES) {
      if (Charset.isSupported(name)
          && census.spanishLetters(Charset.forName(name)) > census.spanishLetters(best)) {
        best = Charset.forName(name);
      }
    }
    return best;
  }

  private void count(TextBytes text) throws IOException {
    byte[] block = new byte[1 << 16];
    long offset = 0;
    try (InputStream in = text.open(0)) {
      for (int read = in.read(block); read >= 0; read = in.read(block)) {
        if (awaited > 0 || !isAscii(block, read)) {
          for (int at = 0; at < read; at++) {
            if (block[at] < 0 || awaited > 0) {
              tally(block, at);
              see(block[at] & 0xff, offset + at);
            }
          }
        }
        offset += read;
      }
    }
    see(0, offset);
  }

  private static boolean isAscii(byte[] block, int length) {
    int all = 0;
    for (int at = 0; at < length; at++) {
      all |= block[at];
    }
    return all >= 0;
  }

  /** After a small letter comes a small one, and after two capitals a capital. */
  private void tally(byte[] block, int at) {
    boolean lower = at > 0 && Character.isLowerCase(block[at - 1]);
    boolean upper =
        at > 1 && Character.isUpperCase(block[at - 1]) && Character.isUpperCase(block[at - 2]);
    if (block[at] < 0) {
      requireNonNull(highBytes.get(lower ? Case.LOWER : upper ? Case.UPPER : Case.EITHER))[
          block[at] & 0x7f]++;
    }
  }

  private void see(int value, long offset) {
    if (awaited > 0) {
      if ((value & 0xc0) == 0x80) {
        wellFormed += --awaited == 0 ? 1 : 0;
        return;
      }
      awaited = 0;
      noteIllFormed(offset - 1);
    }
    if (value >= 0xc2 && value <= 0xf4) {
      awaited = Integer.numberOfLeadingZeros(~value << 24) - 1;
    } else if (value >= 0x80) {
      noteIllFormed(offset);
    }
  }

  private void noteIllFormed(long offset) {
    if (illFormed++ == 0) {
      firstIllFormed = offset;
    }
  }

  /**
   * Windows' own marks and foreign letters count for it, or they would pass for Spanish letters of
   * another page.
   */
  private long spanishLetters(Charset page) {
    String usual = SPANISH + (page.name().equals(CODE_PAGES.get(0)) ? FOREIGN + "–—‘’“”…°ºª" : "");
    long letters = 0;
    for (int high = 0; high < 128; high++) {
      char letter = new String(new byte[] {(byte) (0x80 + high)}, page).charAt(0);
      boolean ordinal = letter == 'º' || letter == 'ª';
      Case misfit =
          Character.isUpperCase(letter)
              ? Case.LOWER
              : Character.isLowerCase(letter) && !ordinal ? Case.UPPER : null;
      for (Map.Entry<Case, long[]> counts : highBytes.entrySet()) {
        letters +=
            usual.indexOf(letter) >= 0 && counts.getKey() != misfit ? counts.getValue()[high] : 0;
      }
    }
    return letters;
  }

  private static long lineAt(TextBytes text, long offset) throws IOException {
    long line = 1;
    try (InputStream in = new BufferedInputStream(text.open(0))) {
      int previous = 0;
      for (long at = 0; at < offset; at++) {
        int value = in.read();
        line += value == '\r' || (value == '\n' && previous != '\r') ? 1 : 0;
        previous = value;
      }
    }
    return line;
  }
}
