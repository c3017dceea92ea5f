package co.baluarte.internal.input.table;

import co.baluarte.internal.input.cell.DateOrder;
import co.baluarte.internal.input.cell.DateText;
import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.conf.Aliases;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The date or the instrument in the name of a file, a sheet or a wide table's column. */
final class Titles {
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(?<!\\d)((?:19|20)\\d\\d)[-_. ]?(\\d\\d)[-_. ]?(\\d\\d)(?!\\d)");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(?<!\\d)(\\d\\d)[-_. ]?(\\d\\d)[-_. ]?((?:19|20)\\d\\d)(?!\\d)");
  private static final Pattern EXTENSIONS =
      Pattern.compile("(?i)(\\.(csv|tsv|txt|xlsx|xlsm|xls|parquet|gz))+$");
  private static final Pattern VENDOR =
      Pattern.compile(
          "stock price history|historical (data|prices)|price history|datos historicos( del?\\b)?");
  private static final Pattern FILLER =
      Pattern.compile(
          "(?<![a-z0-9])(prices?|precios?( de cierre)?("
              + " del?)?|close|cierre|valor|stocks?|shares?|accion(es)?|historicos?|history|datos|data|daily|diario|cotizaciones|export|download|descarga|copy|copia|(hoja|sheet|libro|book)"
              + " ?\\d*)(?![a-z0-9])");
  private static final Pattern COPY_NUMBER = Pattern.compile("\\(\\d*\\)");
  private static final Pattern BRACKETS = Pattern.compile("\\(([^()]*)\\)");
  private static final Pattern LOOSE_ENDS = Pattern.compile("^[-_. ]+|[-_. ]+$");

  private Titles() {}

  /** The one date that a name holds for certain. */
  static Optional<LocalDate> date(String title, @Nullable DateOrder order) {
    Stream<LocalDate> yearFirst = found(YEAR_FIRST, title, "-").map(date -> date.in(null));
    Stream<LocalDate> yearLast =
        found(YEAR_LAST, title, "/").map(date -> date.in(date.isAmbiguous() ? order : null));
    List<LocalDate> dates =
        Stream.concat(yearFirst, yearLast).filter(Objects::nonNull).distinct().toList();
    return dates.size() == 1 ? Optional.of(dates.get(0)) : Optional.empty();
  }

  private static Stream<DateText> found(Pattern pattern, String title, String separator) {
    return pattern
        .matcher(title)
        .results()
        .map(date -> String.join(separator, date.group(1), date.group(2), date.group(3)))
        .map(DateText::of);
  }

  /**
   * The instrument in a name like "Datos históricos ECO (1).xlsx". Several words that are no alias
   * name none, unless a vendor wrote them.
   */
  static Optional<String> instrumentOfFile(String title, Aliases aliases) {
    String rest = withoutExtras(stem(title));
    if (!Text.outsideBrackets(rest).equals(rest)) {
      return aliases.find(instrumentOfColumn(rest, aliases));
    }
    String undated = undated(rest);
    boolean usable =
        !rest.isEmpty()
            && (!rest.contains(" ") || isVendors(title))
            && rest.chars().anyMatch(Character::isLetter);
    return aliases
        .find(rest)
        .or(() -> aliases.find(undated))
        .or(() -> usable ? Optional.of(aliases.ticker(rest)) : Optional.empty());
  }

  /**
   * The instrument in a header like "ECO", "Cierre ISA" or "Tasa Representativa del Mercado (TRM)".
   */
  static String instrumentOfColumn(String header, Aliases aliases) {
    Optional<String> whole = aliases.find(header);
    if (whole.isPresent()) {
      return whole.get();
    }
    String name =
        BRACKETS
            .matcher(header)
            .replaceAll(unit -> Units.isNeutral(unit.group(1)) ? "" : "$0")
            .strip();
    String outside = Text.outsideBrackets(name);
    String bare = withoutFiller(Text.fold(outside));
    // "Bancolombia (pref)" is not the ordinary share, so only a unit or the same ticker may be
    // dropped.
    String inside = name.startsWith(outside) ? Text.key(name.substring(outside.length())) : "";
    Optional<String> known = aliases.find(bare);
    if (!inside.isEmpty() && !Units.isNeutral(inside)) {
      Optional<String> bracketed =
          aliases.find(inside).filter(ticker -> known.isEmpty() || known.get().equals(ticker));
      return aliases.find(name).or(() -> bracketed).orElse(aliases.ticker(name));
    }
    // "Cierre XYZ" sets its ticker apart by capitals. What is left of any other name may be a mere
    // word.
    boolean setApart =
        !bare.isEmpty()
            && outside.contains(bare.toUpperCase(Locale.ROOT))
            && !outside.equals(outside.toUpperCase(Locale.ROOT));
    return known.orElse(aliases.ticker(setApart ? bare : outside));
  }

  /** The folded words of a name, less its extension, its dates and words like "prices". */
  static List<String> words(String title) {
    return Arrays.stream(undated(withoutExtras(stem(title))).split("[^a-z0-9]+", -1))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  static boolean isVendors(String title) {
    return VENDOR.matcher(stem(title)).find();
  }

  private static String stem(String title) {
    return Text.fold(EXTENSIONS.matcher(title).replaceFirst(""));
  }

  private static String withoutExtras(String stem) {
    return withoutFiller(COPY_NUMBER.matcher(VENDOR.matcher(stem).replaceAll("")).replaceAll(""));
  }

  private static String undated(String folded) {
    return withoutFiller(
        YEAR_FIRST
            .matcher(folded)
            .replaceAll("")
            .replaceAll("[ _](19|20)\\d\\d(-(19|20)\\d\\d)?(?!\\d)", ""));
  }

  private static String withoutFiller(String folded) {
    return LOOSE_ENDS.matcher(FILLER.matcher(folded).replaceAll("")).replaceAll("");
  }
}
