package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.conf.Aliases;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns the bulletin's names for shares into tickers. */
final class Shares {
  private static final Pattern TICKER = Pattern.compile("[A-Z][A-Z0-9&. -]{0,29}");

  private final Aliases aliases;
  private final Map<String, String> tickerByKey = new HashMap<>();

  /**
   * @param listed the tickers of the editions before
   */
  Shares(Aliases aliases, Collection<String> listed) {
    this.aliases = aliases;
    listed.forEach(this::add);
  }

  /** For a ticker, or a name like "la Acción Ordinaria del Grupo Sura". */
  Optional<String> find(String name) {
    String bare = Phrase.BEFORE_SHARE.removeFrom(name);
    return Stream.of(name, bare, Phrase.CONNECTOR.removeFrom(bare))
        .flatMap(
            spelling ->
                aliases
                    .find(spelling)
                    .or(() -> Optional.ofNullable(tickerByKey.get(Text.key(spelling))))
                    .stream())
        .findFirst();
  }

  /** Takes an unknown name for a newly listed share, if it has a ticker's form. */
  boolean admit(String name) {
    boolean admitted =
        find(name).isEmpty()
            && TICKER.matcher(name).matches()
            && Arrays.stream(name.split(" ", -1)).noneMatch(Figure::resembles);
    if (admitted) {
      add(name);
    }
    return admitted;
  }

  private void add(String ticker) {
    if (!Text.key(ticker).isEmpty()) {
      tickerByKey.putIfAbsent(Text.key(ticker), ticker);
    }
  }
}
