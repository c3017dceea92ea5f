package co.baluarte.internal.method.market;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.model.CurveName;
import co.baluarte.internal.method.model.CurveRow;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The TES and IBR curves. */
public final class Curves implements Serializable {
  private final Map<CurveName, Curve> curves = new EnumMap<>(CurveName.class);

  /** Null if no day was closed to shares alone. */
  private final @Nullable Curves onBondDays;

  public static Curves none(BusinessCalendar calendar) {
    return new Curves(List.of(), calendar);
  }

  /** Takes at most one row for each date and tenor. Rows of closed days are left out. */
  public Curves(List<CurveRow> rows, BusinessCalendar calendar) {
    List<CurveRow> used = rows.stream().filter(row -> calendar.isBusinessDay(row.date())).toList();
    for (CurveName name : CurveName.values()) {
      curves.put(
          name,
          new Curve(
              name, used.stream().filter(row -> row.point().curve() == name).toList(), calendar));
    }
    onBondDays = calendar.ofBonds().equals(calendar) ? null : new Curves(rows, calendar.ofBonds());
  }

  /** The same curves on the days of {@link BusinessCalendar#ofBonds}. */
  Curves onBondDays() {
    return onBondDays == null ? this : onBondDays;
  }

  /** A curve, which is empty if it has no rows. */
  public Curve get(CurveName name) {
    return requireNonNull(curves.get(name));
  }

  int firstDay() {
    return curves.values().stream().mapToInt(Curve::firstDay).min().orElseThrow();
  }
}
