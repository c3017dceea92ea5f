package co.baluarte.internal.method.margin;

import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;

/** All that margins one segment on one day. Made on the driver, and broadcast. */
public record MarginModel(
    Segment segment,
    LocalDate date,
    HeldContracts held,
    CreditTable credits,
    LargePositionLimits limits,
    boolean floorGroups)
    implements Serializable {}
