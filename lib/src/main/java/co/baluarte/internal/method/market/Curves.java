package co.baluarte.internal.method.market;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.CurveName;
import co.baluarte.internal.method.model.CurvePoint;
import co.baluarte.internal.method.model.CurveRow;
import co.baluarte.internal.method.model.Decimals;
import co.baluarte.internal.method.model.Origin;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The curves input. A rate given twice counts once. */
public final class Curves implements Serializable {
  record TenorsUnused(List<String> points) implements Note {}

  record RatesDiffer(String point, LocalDate date, double other, Origin origin)
      implements Refusal {}

  private record Dated(CurvePoint point, LocalDate date) {}

  private final Map<CurveName, Curve> curves = new EnumMap<>(CurveName.class);

  public static Curves none(BusinessCalendar calendar) {
    return new Curves(List.of(), calendar, new Diagnosis());
  }

  public Curves(List<CurveRow> rows, BusinessCalendar calendar, Diagnosis diagnosis) {
    List<CurveRow> used =
        settled(rows, diagnosis).stream()
            .filter(row -> calendar.isBusinessDay(row.date()))
            .toList();
    for (CurveName name : CurveName.values()) {
      curves.put(
          name,
          new Curve(
              name, used.stream().filter(row -> row.point().curve() == name).toList(), calendar));
    }
  }

  /** One row for each date and tenor in use. Two that differ are refused. */
  public static List<CurveRow> settled(List<CurveRow> rows, Diagnosis diagnosis) {
    Map<Dated, CurveRow> settled = new LinkedHashMap<>();
    for (CurveRow row : rows.stream().filter(any -> any.point().tenor().isUsed()).toList()) {
      CurveRow earlier = settled.putIfAbsent(new Dated(row.point().inYears(), row.date()), row);
      // A workbook's 5.795 per cent and a text's 0.05795 may differ in the last binary digit.
      if (earlier != null && Math.abs(earlier.rate() - row.rate()) > 1e-12) {
        Refusal differ =
            new RatesDiffer(row.point().toString(), row.date(), earlier.rate(), earlier.origin());
        diagnosis.add(differ.at(row.origin(), "rate", Decimals.plain(row.rate())));
      }
    }
    List<CurveRow> unused = rows.stream().filter(row -> !row.point().tenor().isUsed()).toList();
    if (!unused.isEmpty()) {
      List<String> points = unused.stream().map(row -> row.point().toString()).distinct().toList();
      diagnosis.add(new TenorsUnused(points).about(unused.get(0).origin()));
    }
    return List.copyOf(settled.values());
  }

  /** A curve, which is empty if it has no rows. */
  public Curve get(CurveName name) {
    return requireNonNull(curves.get(name));
  }

  int firstDay() {
    return curves.values().stream().mapToInt(Curve::firstDay).min().orElseThrow();
  }
}
