package co.baluarte.internal.generate;

import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.CurveName;
import co.baluarte.internal.method.model.CurvePoint;
import co.baluarte.internal.method.model.CurveRow;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Tenor;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Invented TES and IBR curves: a level that rises when the index falls, and a slope, both drawn
 * back to where they began.
 */
public final class SyntheticCurves {
  /** A point's rate is its start + level x the level's drift + slope x the slope's. */
  private record Point(
      CurveName curve, int count, Tenor.Unit unit, double start, double level, double slope) {}

  private static final List<Point> POINTS =
      List.of(
          new Point(CurveName.IBR, 1, Tenor.Unit.M, 0.0750, 0.25, -0.2),
          new Point(CurveName.IBR, 3, Tenor.Unit.M, 0.0765, 0.35, -0.3),
          new Point(CurveName.IBR, 6, Tenor.Unit.M, 0.0780, 0.45, -0.4),
          new Point(CurveName.IBR, 12, Tenor.Unit.M, 0.0800, 0.55, -0.5),
          new Point(CurveName.TES, 1, Tenor.Unit.Y, 0.0820, 0.6, -0.6),
          new Point(CurveName.TES, 5, Tenor.Unit.Y, 0.0920, 1, 0.2),
          new Point(CurveName.TES, 10, Tenor.Unit.Y, 0.0980, 1, 0.8));

  /** A fall of 10% in the index lifts the level by 45 basis points. */
  private static final double LEVEL_BETA = -0.045;

  private static final double KEPT_A_DAY = 0.995;

  private SyntheticCurves() {}

  /**
   * Rows for some business days, in order, moving with the index of {@code prices} where it has
   * closes.
   */
  public static List<CurveRow> between(List<LocalDate> days, Prices prices, long seed) {
    SplittableRandom random = new SplittableRandom(~seed);
    PriceHistory index = prices.history(Product.INDEX);
    List<CurveRow> rows = new ArrayList<>();
    double level = 0;
    double slope = 0;
    for (LocalDate date : days) {
      int day = prices.calendar().dayOnOrBefore(date);
      double market = index.hasClose(day - 1) ? index.move(day - 1, day) : 0;
      level = KEPT_A_DAY * level + LEVEL_BETA * market + 0.0004 * random.nextGaussian();
      slope = KEPT_A_DAY * slope + 0.0003 * random.nextGaussian();
      for (Point point : POINTS) {
        double rate =
            Math.rint(1e5 * (point.start() + point.level() * level + point.slope() * slope)) / 1e5;
        rows.add(
            new CurveRow(
                date,
                new CurvePoint(point.curve(), new Tenor(point.count(), point.unit())),
                rate,
                Origin.NOWHERE));
      }
    }
    return rows;
  }
}
