package co.baluarte.internal.method.market;

import co.baluarte.internal.input.table.Table;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Map;

/** Which price file wins where two give a close for one instrument and day. */
public record PriceSources(Map<String, Source> byFile) implements Serializable {
  /**
   * Every file is a long table and none is preferred, so any two closes that differ are refused.
   */
  public static final PriceSources NONE = new PriceSources(Map.of());

  public static final int NOT_PREFERRED = Integer.MAX_VALUE;

  /**
   * One file's standing. The lesser wins.
   *
   * @param preference its place among the {@code --prefer} paths
   * @param shape the same for files of one kind of source
   * @param order its place among the files given
   */
  public record Source(int preference, String shape, int order) implements Serializable {
    public static final Comparator<Source> BEST_FIRST =
        Comparator.comparingInt(Source::preference)
            .thenComparing(source -> !source.shape().equals(Table.LONG))
            .thenComparingInt(Source::order);
  }

  public PriceSources {
    byFile = Map.copyOf(byFile);
  }

  public Source of(String file) {
    return byFile.getOrDefault(file, new Source(NOT_PREFERRED, Table.LONG, Integer.MAX_VALUE));
  }
}
