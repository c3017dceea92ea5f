package co.baluarte.internal.input.table;

import co.baluarte.internal.input.conf.Aliases;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A known ticker in the name of a price file, its sheet or its folder. It beats a guess made of
 * ordinary words, like "export_final", but not the name of another instrument, like "TRM-2209".
 *
 * @param name the name that holds it
 */
record KnownTicker(String ticker, String name) {
  /** Words that name no instrument, even in capitals or with a digit. */
  private static final Pattern NO_NAME =
      Pattern.compile("final(es)?|definitivo|new|nuevo|old|raw|output|salida|v\\d+|cl|cb|de|of");

  /** Words for a contract, another listing, another series or a figure that is no price. */
  private static final Pattern OTHER_SERIES =
      Pattern.compile(
          "(fut|forward|fwd|opcion|option|pref|pf|bono|bond|usd|dolar|dollar|eur|dividend|vol"
              + "|rendim|yield|return|retorno|capitali).*"
              + "|call|put|mini|ndf|adrs?|nyse|cap|tes|coltes|ibr|ipc|dtf|uvr|brent|wti"
              + "|ene|jan|feb|mar|abr|apr|may|jun|jul|ago|aug|sep|oct|nov|dic|dec");

  /** The exchange is listed on itself, and its name on a file usually gives just the source. */
  private static final String EXCHANGE = "BVC";

  /** Several sheets of one workbook are several instruments, so each has only its own name. */
  static Optional<KnownTicker> of(TableSource source, Aliases aliases) {
    for (String title : source.titles().stream().limit(source.alone() ? 2 : 1).toList()) {
      Optional<KnownTicker> known = whole(title, aliases).or(() -> within(title, aliases));
      if (known.isPresent() || !isGuess(title, aliases)) {
        return known;
      }
    }
    return source.alone() ? whole(source.folder(), aliases) : Optional.empty();
  }

  /** Whether a name is only ordinary words, so that an instrument made of it would be a guess. */
  static boolean isGuess(String name, Aliases aliases) {
    return areOrdinary(Titles.words(name), name, aliases);
  }

  private static Optional<KnownTicker> whole(String name, Aliases aliases) {
    return Titles.instrumentOfFile(name, aliases)
        .flatMap(aliases::find)
        .filter(ticker -> !ticker.equals(EXCHANGE))
        .map(ticker -> new KnownTicker(ticker, name));
  }

  /** The longest run of words comes first, as "Grupo Aval Pref" is not "Aval". */
  private static Optional<KnownTicker> within(String name, Aliases aliases) {
    List<String> words = Titles.words(name);
    for (int length = words.size(); length > 0; length--) {
      for (int from = 0; from + length <= words.size(); from++) {
        List<String> rest = new ArrayList<>(words);
        List<String> run = rest.subList(from, from + length);
        Optional<String> ticker = aliases.find(String.join(" ", run));
        run.clear();
        if (ticker.isPresent()
            && !ticker.get().equals(EXCHANGE)
            && areOrdinary(rest, name, aliases)) {
          return Optional.of(new KnownTicker(ticker.get(), name));
        }
      }
    }
    return Optional.empty();
  }

  /** A vendor's file is named after its instrument. Capitals, digits and initials mark a code. */
  private static boolean areOrdinary(List<String> words, String name, Aliases aliases) {
    return (words.isEmpty() || !Titles.isVendors(name))
        && words.stream()
            .filter(word -> !NO_NAME.matcher(word).matches() && !word.equalsIgnoreCase(EXCHANGE))
            .allMatch(
                word ->
                    word.matches("[a-z]{3,}")
                        && !name.contains(word.toUpperCase(Locale.ROOT))
                        && !OTHER_SERIES.matcher(word).matches()
                        && aliases.find(word).isEmpty());
  }
}
