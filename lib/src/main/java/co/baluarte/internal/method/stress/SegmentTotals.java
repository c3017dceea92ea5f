package co.baluarte.internal.method.stress;

import java.io.Serializable;
import java.util.List;

/**
 * What tasks return for one segment and day: whole pesos, so they merge exactly in any order.
 *
 * @param accounts by member
 * @param margins by member
 * @param exposure gross, by contract
 * @param losses by scenario set
 */
public record SegmentTotals(
    long[] accounts,
    long[] margins,
    long[] exposure,
    NetShares netShares,
    MemberLosses hedgeFailure,
    List<MemberLosses> losses)
    implements Serializable {
  public SegmentTotals plus(SegmentTotals other) {
    return new SegmentTotals(
        MemberLosses.add(accounts, other.accounts),
        MemberLosses.add(margins, other.margins),
        MemberLosses.add(exposure, other.exposure),
        netShares.plus(other.netShares),
        hedgeFailure.plus(other.hedgeFailure),
        MemberLosses.plus(losses, other.losses));
  }
}
