package co.baluarte.internal.method.margin;

import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;

/** All that margins one segment on one day. Made on the driver, and broadcast. */
public final class MarginModel implements Serializable {
  private final Segment segment;
  private final LocalDate date;
  private final HeldContracts held;
  private final LargePositionLimits limits;
  final CreditTable credits;
  final boolean floorGroups;

  MarginModel(
      Segment segment,
      LocalDate date,
      HeldContracts held,
      CreditTable credits,
      LargePositionLimits limits,
      boolean floorGroups) {
    this.segment = segment;
    this.date = date;
    this.held = held;
    this.credits = credits;
    this.limits = limits;
    this.floorGroups = floorGroups;
  }

  public Segment segment() {
    return segment;
  }

  public LocalDate date() {
    return date;
  }

  public HeldContracts held() {
    return held;
  }

  public LargePositionLimits limits() {
    return limits;
  }
}
