package co.baluarte.internal.input.table;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Remembers what a column's texts mean, since a few dates and tickers fill millions of rows. */
final class MeaningCache<T> {
  static final int MOST = 200_000;

  private final Map<String, Optional<T>> known = new HashMap<>();
  private final Function<String, Optional<T>> meaning;
  private String lastText = "";
  private Optional<T> last = Optional.empty();

  MeaningCache(Function<String, Optional<T>> meaning) {
    this.meaning = meaning;
  }

  /** Null when the text means nothing. */
  @Nullable T of(String text) {
    if (!text.equals(lastText)) {
      Optional<T> found = known.get(text);
      if (found == null) {
        if (known.size() == MOST) {
          known.clear();
        }
        found = meaning.apply(text);
        known.put(text, found);
      }
      lastText = text;
      last = found;
    }
    return last.orElse(null);
  }
}
