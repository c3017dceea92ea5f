package co.baluarte.internal.report.document;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.finding.Catalogue;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.store.record.StoredFinding;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.MessageFormat;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/** One language's sentences, numbers and dates. The sentences are in {@code words_*.properties}. */
public final class Wording {
  private static final long MILLION = 1_000_000;
  private final Language language;
  private final Properties words = new Properties();
  private final Map<Format, DecimalFormat> numbers = new EnumMap<>(Format.class);

  private final Map<String, String> tickers;

  public Wording(Language language) {
    this(language, Map.of());
  }

  /** {@code tickers} has the name to show for each share that has been renamed. */
  public Wording(Language language, Map<String, String> tickers) {
    this.tickers = tickers;
    this.language = language;
    String file = "words_" + language.code() + ".properties";
    InputStream bytes = requireNonNull(Wording.class.getResourceAsStream(file));
    try (Reader reader = new InputStreamReader(bytes, StandardCharsets.UTF_8)) {
      words.load(reader);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Language language() {
    return language;
  }

  public boolean has(String key) {
    return words.containsKey(key);
  }

  /** A sentence. Dates, months, cells and segments among the arguments are spelt out. */
  public String say(String key, Object... arguments) {
    return new MessageFormat(requireNonNull(words.getProperty(key), key), language.locale())
        .format(Arrays.stream(arguments).map(this::spelt).toArray());
  }

  /** The entries of a list, which the file separates with bars. */
  public List<String> list(String key) {
    return List.of(say(key).split("\\s*\\|\\s*", -1));
  }

  /** The name of a code of the store, or the code itself if it has none. */
  public String name(String kind, String code) {
    return has(kind + "." + code) ? say(kind + "." + code) : code;
  }

  /** A share's ticker on the report's day. */
  public String ticker(String share) {
    return tickers.getOrDefault(share, share);
  }

  /**
   * The code of a product, a margin group, a pair, a share, a date or an edition in words. Other
   * text stays.
   */
  public String names(String code) {
    return new CodeNames(this).of(code);
  }

  /** A finding in today's words. Without arguments that fit them, it is the stored sentence. */
  public String finding(StoredFinding row) {
    return row.argumentsByName()
        .flatMap(arguments -> Catalogue.forPack(arguments, language, this::names))
        .orElseGet(() -> row.messageIn(language));
  }

  public String name(Segment segment) {
    return say("segment." + segment.code());
  }

  /** An amount in a sentence: in millions, unless that would hide it. */
  public String amount(long pesos) {
    return Math.abs(pesos) < 10 * MILLION ? pesos(pesos) : say("amount.millions", millions(pesos));
  }

  public String pesos(long pesos) {
    return say("amount.pesos", pesos);
  }

  /** The bare figure, for a chart whose title gives the unit. */
  public String millions(long pesos) {
    return show(Cell.of(Format.MILLIONS, pesos));
  }

  public String show(Cell cell) {
    return switch (cell.format()) {
      case TEXT, CODE, RATIO -> cell.text();
      case EMPTY -> "–";
      case DATE -> language.shortDate(cell.date());
      case MILLIONS -> number(cell.format(), cell.number() / MILLION);
      default -> number(cell.format(), cell.number());
    };
  }

  public Verdict.Fact fact(String key, String value, Object... labelArguments) {
    return new Verdict.Fact(key, say("fact." + key, labelArguments), value);
  }

  public String shortDate(LocalDate date) {
    return language.shortDate(date);
  }

  private String number(Format format, double value) {
    return numbers.computeIfAbsent(format, this::decimalFormat).format(BigDecimal.valueOf(value));
  }

  private DecimalFormat decimalFormat(Format format) {
    DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(language.locale());
    DecimalFormat decimal = new DecimalFormat(format.pattern(), symbols);
    decimal.setRoundingMode(RoundingMode.HALF_UP); // As Excel shows the same cell.
    return decimal;
  }

  private Object spelt(Object argument) {
    if (argument instanceof LocalDate date) {
      return language.shortDate(date);
    }
    if (argument instanceof YearMonth month) {
      return language.month(month);
    }
    if (argument instanceof Segment segment) {
      return name(segment);
    }
    return argument instanceof Cell cell ? show(cell) : argument;
  }
}
