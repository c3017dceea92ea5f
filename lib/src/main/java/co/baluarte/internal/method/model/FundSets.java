package co.baluarte.internal.method.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** The scenario sets that size the fund, decide its verdict and give a member its worst loss. */
public record FundSets(Set<String> names) implements Serializable {
  public static final String SETTING = "fund.sets";

  /** Reads the setting's text: names with commas between them. */
  public static FundSets parse(String text) {
    return new FundSets(
        Arrays.stream(text.split(",", -1))
            .map(name -> name.strip().toLowerCase(Locale.ROOT))
            .collect(Collectors.toUnmodifiableSet()));
  }

  public boolean has(String set) {
    return names.contains(set);
  }
}
