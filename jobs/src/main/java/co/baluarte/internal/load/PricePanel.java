package co.baluarte.internal.load;

import co.baluarte.internal.check.quality.CurveAudit;
import co.baluarte.internal.check.quality.PanelAudit;
import co.baluarte.internal.check.quality.SeriesAudit;
import co.baluarte.internal.input.price.CurveRows;
import co.baluarte.internal.input.price.Events;
import co.baluarte.internal.input.price.PriceSources;
import co.baluarte.internal.input.price.QuoteGatherer;
import co.baluarte.internal.input.price.QuoteRows;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.Curves;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.PriceRow;
import co.baluarte.internal.spark.CountedPart;
import co.baluarte.internal.spark.JavaSerialized;
import co.baluarte.internal.spark.RowCounts;
import co.baluarte.internal.spark.SparkScope;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** All the prices, distributed by instrument. Only the series in use come to the driver. */
public final class PricePanel {
  record ReadingPrices() implements Line {}

  private record Loaded(PanelAudit audit, JavaRDD<Series> series) {}

  private record Chunk(Map<String, QuoteRows> quotes, Audit audit) implements Serializable {}

  private record Audit(
      Set<String> instruments, PanelAudit panel, Diagnosis diagnosis, RowCounts counts)
      implements Serializable {}

  private record Series(PriceHistory history, Diagnosis diagnosis) implements Serializable {
    Summary summary(Set<String> wanted) {
      String name = history.instrument();
      return new Summary(
          name, history.firstDay(), diagnosis, wanted.contains(name) ? history : null);
    }
  }

  private record Summary(
      String instrument, int firstDay, Diagnosis diagnosis, @Nullable PriceHistory history)
      implements Serializable {}

  /** A row's day, figures and origin, with room for the arrays to grow. */
  private static final long BYTES_A_ROW = 48;

  private final BusinessCalendar calendar;
  private final Diagnosis diagnosis;
  private final Events events;
  private final Curves curves;
  private final PanelAudit audit;
  private final JavaRDD<Series> series;

  PricePanel(SparkScope spark, JobInputs inputs, BusinessCalendar calendar, RunJournal journal) {
    this.calendar = calendar;
    diagnosis = journal.diagnosis();
    events = new Events(inputs.readAll(InputKind.EVENTS, diagnosis), diagnosis);
    Loaded loaded =
        inputs.once(
            InputKind.PRICES,
            Loaded.class,
            diagnosis,
            own -> {
              journal.step(new ReadingPrices());
              return load(spark, inputs, events, calendar, own);
            });

    curves =
        inputs.once(
            InputKind.CURVES,
            Curves.class,
            diagnosis,
            own -> CurveRows.toCurves(inputs.readAll(InputKind.CURVES, own), calendar, own));
    audit = loaded.audit();
    series = loaded.series();
  }

  private static Loaded load(
      SparkScope spark,
      JobInputs inputs,
      Events events,
      BusinessCalendar calendar,
      Diagnosis diagnosis) {
    JavaRDD<Chunk> read =
        inputs
            .parts(InputKind.PRICES, spark, diagnosis)
            .mapPartitions(parts -> List.of(read(parts, calendar)).iterator());
    JavaRDD<Chunk> chunks = spark.keep(read, chunk -> BYTES_A_ROW * chunk.audit().counts().total());
    PanelAudit audit = new PanelAudit(calendar);
    RowCounts counts = new RowCounts();
    Set<String> seen = new HashSet<>();
    Set<String> scattered = new HashSet<>();
    for (Audit part : JavaSerialized.collect(chunks.map(Chunk::audit))) {
      part.instruments().stream()
          .filter(instrument -> !seen.add(instrument))
          .forEach(scattered::add);
      audit.addAll(part.panel());
      diagnosis.addAll(part.diagnosis());
      counts.addAll(part.counts());
    }
    inputs.count(InputKind.PRICES, counts);
    return new Loaded(
        audit,
        spark.keep(
            checked(byInstrument(chunks, scattered), events, inputs.priceSources(), calendar),
            one -> BYTES_A_ROW * one.history().quotes().days().length));
  }

  public JavaRDD<PriceHistory> histories() {
    return series.map(Series::history);
  }

  /** Checks every series, and fetches the wanted ones. */
  public Prices collect(Set<String> wanted) {
    Set<String> names = Set.copyOf(wanted);
    List<Summary> all = JavaSerialized.collect(series.map(one -> one.summary(names)));
    all.stream()
        .sorted(Comparator.comparing(Summary::instrument))
        .forEach(summary -> diagnosis.addAll(summary.diagnosis()));
    Set<String> instruments = all.stream().map(Summary::instrument).collect(Collectors.toSet());
    events.checkAgainst(instruments, diagnosis);
    return new Prices(
        calendar,
        all.stream().flatMap(summary -> Stream.ofNullable(summary.history())).toList(),
        instruments,
        all.stream().mapToInt(Summary::firstDay).min().orElse(Integer.MAX_VALUE),
        curves);
  }

  /**
   * Adds the findings on the panel up to a date, and on each series with the pesos that rest on it.
   */
  public void audit(LocalDate upTo, Map<String, Double> pesosBySeries) {
    audit.report(upTo, diagnosis);
    CurveAudit.check(curves, upTo, calendar).forEach(diagnosis::add);
    BusinessCalendar days = calendar;
    Map<String, Double> pesos = Map.copyOf(pesosBySeries);
    JavaRDD<PriceHistory> inUse =
        histories().filter(history -> pesos.containsKey(history.instrument()));
    JavaSerialized.collect(
            inUse.flatMap(
                history -> SeriesAudit.check(history, days.dayOnOrBefore(upTo), days).iterator()))
        .forEach(
            finding -> diagnosis.add(finding.worth(pesos.getOrDefault(finding.subject(), 0.0))));
  }

  /** The same, for series on which no known amount rests. */
  public void audit(LocalDate upTo, Collection<String> instruments) {
    audit(
        upTo, instruments.stream().distinct().collect(Collectors.toMap(name -> name, name -> 0.0)));
  }

  private static Chunk read(Iterator<CountedPart<PriceRow>> parts, BusinessCalendar calendar) {
    QuoteGatherer quotes = new QuoteGatherer();
    Chunk chunk =
        new Chunk(
            quotes.byInstrument(),
            new Audit(new HashSet<>(), new PanelAudit(calendar), new Diagnosis(), new RowCounts()));
    Consumer<PriceRow> add =
        row -> {
          quotes.accept(row);
          chunk.audit().panel().add(row);
        };
    parts.forEachRemaining(
        part -> part.read(add, chunk.audit().diagnosis(), chunk.audit().counts()));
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
            .map(instrument -> joined(instrument._1(), instrument._2()));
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
              events.history(rows.toQuotes(calendar, sources, diagnosis), calendar, diagnosis),
              diagnosis);
        });
  }

  private static QuoteRows joined(String instrument, Iterable<JavaSerialized<QuoteRows>> pieces) {
    QuoteRows rows = new QuoteRows(instrument);
    pieces.forEach(piece -> rows.addAll(piece.content()));
    return rows;
  }
}
