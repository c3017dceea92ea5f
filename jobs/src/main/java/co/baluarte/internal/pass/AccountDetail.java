package co.baluarte.internal.pass;

import co.baluarte.internal.method.margin.MarginTrace;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.DefaultChain;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One account's figures, recomputed by the code that the job ran.
 *
 * @param cost its close-out cost in the scenario asked about; null if there is none
 * @param trace null unless this account was asked about by name
 */
public record AccountDetail(
    Segment segment, MarginedAccount account, @Nullable Long cost, @Nullable MarginTrace trace)
    implements Serializable {
  /** The account's close-out cost less its margin, or 0 if no scenario was asked about. */
  public long uncovered() {
    return cost == null ? 0 : DefaultChain.uncovered(cost, account.cover());
  }

  /** What the account adds to its member's loss. */
  public long counted() {
    return (long) DefaultChain.counted(account.type(), (double) uncovered());
  }
}
