package co.baluarte.spark;

import java.util.List;

/**
 * What some trades would do, each tried alone.
 *
 * @param effects one for each leg, in order
 * @param doubts the day's open doubts, as in {@link Results#doubts}
 */
public record TriedTrades(List<Effect> effects, List<String> doubts) {
  /**
   * What a leg's whole trade does in the leg's segment, in pesos: to its account's margin, to the
   * worst loss of its member's group, and to cover 2. Losses are above margin, over {@code
   * fund.sets}.
   *
   * @param warnings on its account and its instrument, such as that the account is new
   */
  public record Effect(
      String segment,
      long marginBefore,
      long marginAfter,
      long cover2Before,
      long cover2After,
      long groupLossBefore,
      long groupLossAfter,
      List<String> warnings) {
    public Effect {
      warnings = List.copyOf(warnings);
    }
  }

  public TriedTrades {
    effects = List.copyOf(effects);
    doubts = List.copyOf(doubts);
  }
}
