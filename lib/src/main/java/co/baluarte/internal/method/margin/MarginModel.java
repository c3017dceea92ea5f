package co.baluarte.internal.method.margin;

import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.book.Resources;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Everything needed to margin one segment's accounts on one day. It is built once, and sent to
 * every task.
 */
public record MarginModel(
    Segment segment,
    LocalDate date,
    HeldContracts held,
    CreditTable credits,
    LargePositionLimits limits,
    boolean floorGroups,
    Resources resources,
    @Nullable Map<AccountId, Long> charged)
    implements Serializable {

  /** The margin charged, if the settings ask for it, which is 0 for an account that has none. */
  long cover(AccountId account, long computed) {
    return charged == null ? computed : charged.getOrDefault(account, 0L);
  }
}
