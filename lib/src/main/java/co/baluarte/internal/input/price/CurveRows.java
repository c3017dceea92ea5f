package co.baluarte.internal.input.price;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.Curves;
import co.baluarte.internal.method.model.CurvePoint;
import co.baluarte.internal.method.model.CurveRow;
import co.baluarte.internal.method.model.Decimals;
import co.baluarte.internal.method.model.Origin;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Merges the rows of the curves input. A rate given twice counts once. */
public final class CurveRows {
  record TenorsUnused(List<String> points) implements Note {}

  record RatesDiffer(String point, LocalDate date, double other, Origin origin)
      implements Refusal {}

  private record Dated(CurvePoint point, LocalDate date) {}

  private CurveRows() {}

  public static Curves toCurves(
      List<CurveRow> rows, BusinessCalendar calendar, Diagnosis diagnosis) {
    return new Curves(merged(rows, diagnosis), calendar);
  }

  /** One row for each date and tenor in use. Two that differ are refused. */
  public static List<CurveRow> merged(List<CurveRow> rows, Diagnosis diagnosis) {
    Map<Dated, CurveRow> merged = new LinkedHashMap<>();
    for (CurveRow row : rows.stream().filter(any -> any.point().tenor().isUsed()).toList()) {
      CurveRow earlier = merged.putIfAbsent(new Dated(row.point().inYears(), row.date()), row);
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
    return List.copyOf(merged.values());
  }
}
