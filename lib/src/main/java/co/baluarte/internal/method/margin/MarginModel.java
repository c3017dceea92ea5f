package co.baluarte.internal.method.margin;

import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;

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
    boolean floorGroups)
    implements Serializable {}
