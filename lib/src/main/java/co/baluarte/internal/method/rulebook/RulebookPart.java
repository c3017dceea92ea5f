package co.baluarte.internal.method.rulebook;

import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Segment;
import java.util.Arrays;
import java.util.Optional;

/** A part of the rulebook that has editions of its own. */
public enum RulebookPart implements Coded {
  DERIVATIVES,
  EQUITIES,
  LARGE_POSITIONS,
  GENERAL,
  COLLATERAL;

  public static RulebookPart of(Segment segment) {
    return switch (segment) {
      case DERIVATIVES -> DERIVATIVES;
      case EQUITIES -> EQUITIES;
    };
  }

  /** The name of its folder. */
  @Override
  public String code() {
    return Coded.super.code().replace('_', '-');
  }

  /** The segment whose margin and stress it holds, if any. */
  public Optional<Segment> segment() {
    return Arrays.stream(Segment.values()).filter(segment -> of(segment) == this).findFirst();
  }
}
