package co.baluarte.internal.method.model;

import java.io.Serializable;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One tenor of one curve, written like {@code TES:10Y}. */
public record CurvePoint(CurveName curve, Tenor tenor) implements Serializable {
  private static final Pattern WRITTEN = Pattern.compile("(\\w+):(\\d+(?:\\.\\d+)?)([DWMY])");

  /** Reads what {@link #toString} writes. */
  public static Optional<CurvePoint> parse(String text) {
    Matcher parts = WRITTEN.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    Tenor tenor = new Tenor(Double.parseDouble(parts.group(2)), Tenor.Unit.valueOf(parts.group(3)));
    return Coded.parse(CurveName.class, parts.group(1)).map(curve -> new CurvePoint(curve, tenor));
  }

  /** The same point, however its tenor was written: 12M is 1Y. */
  public CurvePoint inYears() {
    return new CurvePoint(curve, new Tenor(tenor.years(), Tenor.Unit.Y));
  }

  @Override
  public String toString() {
    return curve + ":" + tenor;
  }
}
