package co.baluarte.internal.input;

import co.baluarte.internal.check.quality.PanelAudit;
import co.baluarte.internal.input.price.CurveRows;
import co.baluarte.internal.input.price.Events;
import co.baluarte.internal.input.price.QuoteGatherer;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.Curves;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.PriceRow;
import java.util.ArrayList;
import java.util.List;

/** A whole panel of prices, read in this JVM. */
public record LoadedPrices(Prices prices, PanelAudit panel, boolean synthetic) {
  public static LoadedPrices read(
      InputReader reader, BusinessCalendar calendar, Diagnosis diagnosis) {
    Events events = new Events(reader.readAll(InputKind.EVENTS, diagnosis), diagnosis);
    List<InputFile<PriceRow>> files = reader.open(InputKind.PRICES, diagnosis);
    List<PriceRow> rows = new ArrayList<>();
    files.forEach(file -> file.parts().forEach(part -> part.read(rows::add, diagnosis)));
    Curves curves =
        CurveRows.toCurves(reader.readAll(InputKind.CURVES, diagnosis), calendar, diagnosis);
    Prices prices =
        QuoteGatherer.toPrices(rows, events, curves, reader.priceSources(), calendar, diagnosis);
    events.checkAgainst(prices.instruments(), diagnosis);
    PanelAudit panel = new PanelAudit(calendar);
    rows.forEach(panel::add);
    return new LoadedPrices(prices, panel, files.stream().anyMatch(InputFile::isSynthetic));
  }
}
