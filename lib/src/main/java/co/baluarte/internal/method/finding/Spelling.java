package co.baluarte.internal.method.finding;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Suggests the known name that a mistyped one was meant to be. */
public final class Spelling {
  record DidYouMean(String name) implements Message {}

  private Spelling() {}

  /** A question that suggests the nearest known name; none when no name is near. */
  public static List<Message> hint(String typed, Collection<String> known) {
    String wanted = typed.toUpperCase(Locale.ROOT);
    LevenshteinDistance distance = new LevenshteinDistance(Math.max(2, typed.length() / 3));
    String nearest = "";
    int least = Integer.MAX_VALUE;
    for (String name : new TreeSet<>(known)) {
      int edits = distance.apply(wanted, name.toUpperCase(Locale.ROOT));
      if (edits >= 0 && edits < least && !name.equals(typed)) {
        nearest = name;
        least = edits;
      }
    }
    return nearest.isEmpty() ? List.of() : List.of(new DidYouMean(nearest));
  }

  /**
   * Whether a word is a known one of five letters or more, but for their order or a letter or two.
   */
  public static boolean isSlipOf(String typed, String known) {
    if (known.length() < 5 || Math.abs(typed.length() - known.length()) > 2) {
      return false;
    }
    boolean shuffled =
        Arrays.equals(typed.chars().sorted().toArray(), known.chars().sorted().toArray());
    return shuffled || new LevenshteinDistance(known.length() < 9 ? 1 : 2).apply(typed, known) >= 0;
  }
}
