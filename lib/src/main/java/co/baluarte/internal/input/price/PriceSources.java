package co.baluarte.internal.input.price;

import java.io.Serializable;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;

/** Which price file wins where two give a close for one instrument and day. */
public record PriceSources(Map<String, Source> byFile) implements Serializable {
  /**
   * Every file is a long table and none is preferred, so any two closes that differ are refused.
   */
  public static final PriceSources NONE = new PriceSources(Map.of());

  public static final int NOT_PREFERRED = Integer.MAX_VALUE;

  /**
   * What files of one kind of source have in common: being long, being wide, or else their header.
   */
  public record Shape(boolean isLong, Set<String> header) implements Serializable {
    public static final Shape LONG = new Shape(true, Set.of());
    public static final Shape WIDE = new Shape(false, Set.of());
  }

  /**
   * One file's standing. The lesser wins.
   *
   * @param preference its place among the {@code --prefer} paths
   * @param order its place among the files given
   */
  public record Source(int preference, Shape shape, int order) implements Serializable {
    static final Comparator<Source> BEST_FIRST =
        Comparator.comparingInt(Source::preference)
            .thenComparing(source -> !source.shape().isLong())
            .thenComparingInt(Source::order);
  }

  public PriceSources {
    byFile = Map.copyOf(byFile);
  }

  public Source of(String file) {
    return byFile.getOrDefault(file, new Source(NOT_PREFERRED, Shape.LONG, Integer.MAX_VALUE));
  }
}
