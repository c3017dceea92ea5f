package co.baluarte.internal.load;

import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.job.JobContext;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.Events;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.PriceSources;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.market.QuoteRows;
import co.baluarte.internal.method.model.PriceRow;
import co.baluarte.internal.method.quality.PanelAudit;
import co.baluarte.internal.method.quality.SeriesAudit;
import co.baluarte.internal.spark.CountedPart;
import co.baluarte.internal.spark.JavaSerialized;
import co.baluarte.internal.spark.RowCounts;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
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
public final class PricePanel {
  private record Chunk(Map<String, QuoteRows> quotes, Audit audit) implements Serializable {}

  private record Audit(
      Set<String> instruments, PanelAudit panel, Diagnosis diagnosis, RowCounts counts)
      implements Serializable {}

  private record Series(PriceHistory history, Diagnosis diagnosis) implements Serializable {}

  private record Summary(
      String instrument, int firstDay, Diagnosis diagnosis, @Nullable PriceHistory history)
      implements Serializable {}

  /** A row's day, figures and origin, with room for the arrays to grow. */
  private static final long BYTES_A_ROW = 48;

  private final JobContext context;
  private final Events events;
  private final PanelAudit audit;
  private final JavaRDD<Series> series;

  /** Reads each price file once. */
  public PricePanel(JobContext context) {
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
                .mapPartitions(parts -> List.of(read(parts, calendar)).iterator()),
            chunk -> BYTES_A_ROW * chunk.audit().counts().total());
    audit = new PanelAudit(calendar);
    RowCounts counts = new RowCounts();
    Set<String> seen = new HashSet<>();
    Set<String> scattered = new HashSet<>();
    for (Audit part : JavaSerialized.collect(chunks.map(Chunk::audit))) {
      part.instruments().stream()
          .filter(instrument -> !seen.add(instrument))
          .forEach(scattered::add);
      audit.addAll(part.panel());
      context.diagnosis().addAll(part.diagnosis());
      counts.addAll(part.counts());
    }
    inputs.count(InputKind.PRICES, counts);
    series =
        context.keep(
            checked(byInstrument(chunks, scattered), events, inputs.priceSources(), calendar),
            one -> BYTES_A_ROW * one.history().quotes().days().length);
  }

  public JavaRDD<PriceHistory> histories() {
    return series.map(Series::history);
  }

  /** Checks every series, and fetches the wanted ones. */
  public Prices collect(Set<String> wanted) {
    Set<String> names = Set.copyOf(wanted);
    List<Summary> all =
        JavaSerialized.collect(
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
  public void audit(LocalDate upTo, Map<String, Double> pesosBySeries) {
    audit.report(upTo, context.diagnosis());
    BusinessCalendar calendar = context.rules().calendar();
    Map<String, Double> pesos = Map.copyOf(pesosBySeries);
    JavaSerialized.collect(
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
            new HashMap<>(),
            new Audit(new HashSet<>(), new PanelAudit(calendar), new Diagnosis(), new RowCounts()));
    parts.forEachRemaining(
        part ->
            part.read(
                row -> {
                  chunk.quotes().computeIfAbsent(row.instrument(), QuoteRows::new).add(row);
                  chunk.audit().panel().add(row);
                },
                chunk.audit().diagnosis(),
                chunk.audit().counts()));
    chunk.audit().instruments().addAll(chunk.quotes().keySet());
    return chunk;
  }

  /** Only an instrument whose rows are scattered over several tasks is shuffled. */
  private static JavaRDD<QuoteRows> byInstrument(JavaRDD<Chunk> chunks, Set<String> scattered) {
    JavaRDD<QuoteRows> pieces = chunks.flatMap(chunk -> chunk.quotes().values().iterator());
    if (scattered.isEmpty()) {
      return pieces;
    }
    JavaRDD<QuoteRows> gathered =
        pieces
            .filter(piece -> scattered.contains(piece.instrument()))
            .mapToPair(piece -> new Tuple2<>(piece.instrument(), new JavaSerialized<>(piece)))
            .groupByKey(Math.min(scattered.size(), chunks.getNumPartitions()))
            .map(
                instrument -> {
                  QuoteRows rows = new QuoteRows(instrument._1());
                  instrument._2().forEach(piece -> rows.addAll(piece.content()));
                  return rows;
                });
    return pieces.filter(piece -> !scattered.contains(piece.instrument())).union(gathered);
  }

  private static JavaRDD<Series> checked(
      JavaRDD<QuoteRows> instruments,
      Events events,
      PriceSources sources,
      BusinessCalendar calendar) {
    return instruments.map(
        rows -> {
          Diagnosis diagnosis = new Diagnosis();
          return new Series(
              events.history(rows.toQuotes(calendar, sources, diagnosis), calendar), diagnosis);
        });
  }
}
