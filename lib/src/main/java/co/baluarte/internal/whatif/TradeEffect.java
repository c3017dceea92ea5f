package co.baluarte.internal.whatif;

import co.baluarte.internal.method.model.Segment;

/**
 * What a trade does in one segment, in pesos: to an account's margin, to its group's worst loss
 * above margin, and to cover 2. Losses are over {@code fund.sets}.
 */
public record TradeEffect(
    Segment segment,
    String group,
    long marginBefore,
    long marginAfter,
    long groupLossBefore,
    long groupLossAfter,
    long cover2Before,
    long cover2After) {}
