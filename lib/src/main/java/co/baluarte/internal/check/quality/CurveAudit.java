package co.baluarte.internal.check.quality;

import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.Curve;
import co.baluarte.internal.method.market.Curves;
import co.baluarte.internal.method.model.CurveName;
import co.baluarte.internal.method.model.CurvePoint;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Findings on the curves' rates. The thresholds are assumptions. */
public final class CurveAudit {
  record SuspectRate(String point, double before, double after, LocalDate date, int cases)
      implements Warning {}

  /**
   * Three percentage points from one rate to the next: over twice the largest day's change since
   * 2010.
   */
  public static final double JUMP = 0.03;

  private CurveAudit() {}

  /** The findings on the rates up to a date. */
  public static List<Finding> check(Curves curves, LocalDate upTo, BusinessCalendar calendar) {
    List<Finding> findings = new ArrayList<>();
    for (CurveName name : CurveName.values()) {
      Curve curve = curves.get(name);
      for (int tenor = 0; tenor < curve.tenors().size(); tenor++) {
        jump(curve, tenor, calendar.dayOnOrBefore(upTo), calendar).ifPresent(findings::add);
      }
    }
    return findings;
  }

  private static Optional<Finding> jump(
      Curve curve, int tenor, int upTo, BusinessCalendar calendar) {
    IntToDoubleFunction size = day -> Math.abs(curve.rate(tenor, day) - curve.rate(tenor, day - 1));
    List<Integer> jumps =
        IntStream.rangeClosed(curve.firstDay(), Math.min(upTo, curve.lastDay()))
            .filter(day -> size.applyAsDouble(day) > JUMP)
            .boxed()
            .toList();
    String point = new CurvePoint(curve.name(), curve.tenors().get(tenor)).toString();
    return jumps.stream()
        .max(Comparator.comparingDouble(size::applyAsDouble))
        .map(
            day ->
                new SuspectRate(
                        point,
                        curve.rate(tenor, day - 1),
                        curve.rate(tenor, day),
                        calendar.date(day),
                        jumps.size())
                    .about(point));
  }
}
