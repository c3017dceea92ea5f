package co.baluarte.internal.job;

import co.baluarte.internal.diagnosis.Diagnosis;
import co.baluarte.internal.input.InputKind;
import co.baluarte.internal.input.PriceRow;
import co.baluarte.internal.input.PriceSources;
import co.baluarte.internal.market.BusinessCalendar;
import co.baluarte.internal.market.Events;
import co.baluarte.internal.market.PriceHistory;
import co.baluarte.internal.market.Prices;
import co.baluarte.internal.market.QuoteRows;
import co.baluarte.internal.quality.PanelAudit;
import co.baluarte.internal.quality.SeriesAudit;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** All the prices, distributed by instrument. Only the series in use come to the driver. */
final class PricePanel {
  private record Chunk(Map<String, QuoteRows> quotes, Audit audit) implements Serializable {}

  private record Audit(PanelAudit panel, Diagnosis diagnosis, RowCounts counts)
      implements Serializable {}

  private record Series(PriceHistory history, Diagnosis diagnosis) implements Serializable {}

  private record Summary(
      String instrument, int firstDay, Diagnosis diagnosis, @Nullable PriceHistory history)
      implements Serializable {}

  private final JobContext context;
  private final Events events;
  private final PanelAudit audit;
  private final JavaRDD<Series> series;

  /** Reads each price file once. */
  PricePanel(JobContext context) {
    this.context = context;
    JobInputs inputs = context.inputs();
    inputs.require(InputKind.PRICES);
    context.step("Reading prices");
    BusinessCalendar calendar = context.rules().calendar();
    events = new Events(inputs.readAll(InputKind.EVENTS, context.diagnosis()), context.diagnosis());
    JavaRDD<Chunk> chunks =
        context.keep(
            inputs
                .parts(InputKind.PRICES, context.spark(), context.diagnosis())
                .mapPartitions(parts -> List.of(read(parts, calendar)).iterator()));
    audit = new PanelAudit(calendar);
    RowCounts counts = new RowCounts();
    for (Audit part : Parcel.collect(chunks.map(Chunk::audit))) {
      audit.addAll(part.panel());
      context.diagnosis().addAll(part.diagnosis());
      counts.addAll(part.counts());
    }
    inputs.count(InputKind.PRICES, counts);
    series = context.keep(byInstrument(chunks, events, inputs.priceSources(), calendar));
  }

  JavaRDD<PriceHistory> histories() {
    return series.map(Series::history);
  }

  /** Checks every series, and fetches the wanted ones. */
  Prices collect(Set<String> wanted) {
    Set<String> names = Set.copyOf(wanted);
    List<Summary> all =
        Parcel.collect(
            series.map(
                one ->
                    new Summary(
                        one.history().instrument(),
                        one.history().firstDay(),
                        one.diagnosis(),
                        names.contains(one.history().instrument()) ? one.history() : null)));
    all.stream()
        .sorted(Comparator.comparing(Summary::instrument))
        .forEach(summary -> context.diagnosis().addAll(summary.diagnosis()));
    Set<String> instruments = all.stream().map(Summary::instrument).collect(Collectors.toSet());
    events.checkAgainst(instruments, context.diagnosis());
    return new Prices(
        context.rules().calendar(),
        all.stream().flatMap(summary -> Stream.ofNullable(summary.history())).toList(),
        instruments,
        all.stream().mapToInt(Summary::firstDay).min().orElse(Integer.MAX_VALUE));
  }

  /**
   * Adds the findings on the panel up to a date, and on each series with the pesos that rest on it.
   */
  void audit(LocalDate upTo, Map<String, Double> pesosBySeries) {
    audit.report(upTo, context.diagnosis());
    BusinessCalendar calendar = context.rules().calendar();
    Map<String, Double> pesos = Map.copyOf(pesosBySeries);
    Parcel.collect(
            histories()
                .filter(history -> pesos.containsKey(history.instrument()))
                .flatMap(
                    history ->
                        SeriesAudit.check(history, calendar.dayOnOrBefore(upTo), calendar).stream()
                            .map(
                                finding ->
                                    finding.worth(pesos.getOrDefault(history.instrument(), 0.0)))
                            .iterator()))
        .forEach(context.diagnosis()::add);
  }

  private static Chunk read(Iterator<CountedPart<PriceRow>> parts, BusinessCalendar calendar) {
    Chunk chunk =
        new Chunk(
            new HashMap<>(), new Audit(new PanelAudit(calendar), new Diagnosis(), new RowCounts()));
    parts.forEachRemaining(
        part ->
            part.read(
                row -> {
                  chunk.quotes().computeIfAbsent(row.instrument(), QuoteRows::new).add(row);
                  chunk.audit().panel().add(row);
                },
                chunk.audit().diagnosis(),
                chunk.audit().counts()));
    return chunk;
  }

  private static JavaRDD<Series> byInstrument(
      JavaRDD<Chunk> chunks, Events events, PriceSources sources, BusinessCalendar calendar) {
    return chunks
        .flatMapToPair(
            chunk ->
                chunk.quotes().entrySet().stream()
                    .map(entry -> new Tuple2<>(entry.getKey(), entry.getValue()))
                    .iterator())
        .mapValues(Parcel::new)
        .groupByKey(Math.max(1, chunks.getNumPartitions()))
        .map(
            pieces -> {
              QuoteRows rows = new QuoteRows(pieces._1());
              pieces._2().forEach(piece -> rows.addAll(piece.content()));
              Diagnosis diagnosis = new Diagnosis();
              return new Series(
                  events.history(rows.toQuotes(calendar, sources, diagnosis), calendar), diagnosis);
            });
  }
}
