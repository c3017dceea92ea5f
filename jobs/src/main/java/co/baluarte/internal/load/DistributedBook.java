package co.baluarte.internal.load;

import co.baluarte.RefusedException;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.job.JobContext;
import co.baluarte.internal.method.book.BlockBuilder;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.book.Contracts;
import co.baluarte.internal.method.book.DayHoldings;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.book.PositionBlock;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.DateRange;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.spark.CountedPart;
import co.baluarte.internal.spark.JavaSerialized;
import co.baluarte.internal.spark.RowCounts;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/** The positions, read once and kept on the executors, with what the driver knows of them. */
public final class DistributedBook {
  private record Chunk(List<PositionBlock> blocks, Summary summary) implements Serializable {}

  private record Summary(
      NavigableMap<LocalDate, DayHoldings> census, Diagnosis diagnosis, RowCounts counts)
      implements Serializable {}

  private final JobContext context;
  private final JavaRDD<PositionBlock> blocks;
  private final BookOutline facts;
  private final PricePanel panel;

  /** Reads the positions, and fetches their prices and those of {@code otherSeries}. */
  public DistributedBook(JobContext context, PricePanel panel, Set<String> otherSeries) {
    this.context = context;
    this.panel = panel;
    JobInputs inputs = context.inputs();
    Diagnosis diagnosis = context.diagnosis();
    inputs.require(InputKind.POSITIONS);
    context.step("Reading positions");
    JavaRDD<Chunk> chunks =
        context.keep(
            inputs
                .parts(InputKind.POSITIONS, context.spark(), diagnosis)
                .mapPartitions(parts -> List.of(read(parts)).iterator()),
            chunk -> chunk.blocks().stream().mapToLong(PositionBlock::bytes).sum());

    NavigableMap<LocalDate, DayHoldings> census = new TreeMap<>();
    RowCounts counts = new RowCounts();
    for (Summary part : JavaSerialized.collect(chunks.map(Chunk::summary))) {
      part.census()
          .forEach(
              (date, day) -> census.computeIfAbsent(date, key -> new DayHoldings()).addAll(day));
      diagnosis.addAll(part.diagnosis());
      counts.addAll(part.counts());
    }
    inputs.count(InputKind.POSITIONS, counts);
    blocks = AddedTrades.to(chunks.flatMap(chunk -> chunk.blocks().iterator()), census, context);

    Contracts contracts = new Contracts(inputs.readAll(InputKind.CONTRACTS, diagnosis), diagnosis);
    Members members =
        Members.of(inputs.readAll(InputKind.MEMBERS, diagnosis), census.values(), diagnosis);
    Set<String> series = new HashSet<>(otherSeries);
    series.addAll(List.of(Product.INDEX, Product.INDEX_FUND));
    census.values().stream()
        .flatMap(day -> day.holdings().keySet().stream())
        .map(Holding::instrument)
        .distinct()
        .forEach(instrument -> series.addAll(contracts.seriesFor(instrument)));
    facts =
        new BookOutline(
            census,
            contracts,
            members,
            panel.collect(series),
            context.rules().rulebook(),
            context.rules().settings());
  }

  public DistributedBook(JobContext context) {
    this(context, new PricePanel(context), Set.of());
  }

  public BookOutline facts() {
    return facts;
  }

  public JavaRDD<PositionBlock> blocks() {
    return blocks;
  }

  /** The dates with positions in a range; with no range, the last. Refused if there is none. */
  public List<LocalDate> dates(@Nullable DateRange asked) {
    BusinessCalendar calendar = context.rules().calendar();
    NavigableSet<LocalDate> held = facts.census().navigableKeySet();
    if (held.isEmpty()) {
      refuse("The positions have no rows.", "Check the file given.");
    }
    DateRange range = asked == null ? DateRange.of(held.last()) : asked;
    List<LocalDate> dates = List.copyOf(held.subSet(range.from(), true, range.to(), true));
    if (dates.isEmpty()) {
      refuse(
          "There are no positions "
              + range
              + ". They run from "
              + held.first()
              + " to "
              + held.last()
              + ".",
          "Choose a date that they hold.");
    }
    dates.stream()
        .filter(date -> !calendar.isBusinessDay(date))
        .forEach(
            date ->
                context
                    .diagnosis()
                    .add(
                        facts
                            .census(date)
                            .firstRow()
                            .problem(
                                "date",
                                date.toString(),
                                "It is not a business day.",
                                "Correct the date, or open that day in conf/closures.csv.")));
    List<LocalDate> missing =
        calendar.between(range.from(), range.to()).stream()
            .filter(date -> !held.contains(date))
            .toList();
    if (!missing.isEmpty()) {
      context
          .diagnosis()
          .add(
              Finding.warning(
                  "days_missing",
                  "positions",
                  "%d business days of the range have no positions and no results, the first being"
                      + " %s.",
                  "%d días hábiles del rango no tienen posiciones ni resultados; el primero es el"
                      + " %s.",
                  missing.size(),
                  missing.get(0)));
    }
    return dates.stream().filter(calendar::isBusinessDay).toList();
  }

  /** Adds the findings on the prices behind some models, ranked by the last one's exposure. */
  public void auditPrices(List<MarginModel> models, LocalDate upTo) {
    Map<String, Double> pesos = new HashMap<>();
    Set<Segment> ranked = EnumSet.noneOf(Segment.class);
    for (MarginModel model :
        models.stream().sorted(Comparator.comparing(MarginModel::date).reversed()).toList()) {
      model.held().all().stream()
          .filter(PricedContract::followsASeries)
          .forEach(contract -> pesos.putIfAbsent(contract.underlying(), 0.0));
      DayHoldings census = facts.census().get(model.date());
      if (census != null && ranked.add(model.segment())) {
        census
            .holdings()
            .forEach(
                (holding, rows) -> {
                  int number = model.held().numberOf(holding);
                  if (number >= 0) {
                    pesos.computeIfPresent(
                        model.held().get(number).underlying(),
                        (name, sum) -> sum + rows.gross() * model.held().get(number).exposure());
                  }
                });
      }
    }
    panel.audit(upTo, pesos);
  }

  private void refuse(String cause, String remedy) {
    context.refuseIfProblems();
    throw new RefusedException(cause, remedy);
  }

  private static Chunk read(Iterator<CountedPart<PositionRow>> parts) {
    BlockBuilder builder = new BlockBuilder();
    Summary summary = new Summary(builder.census(), new Diagnosis(), new RowCounts());
    parts.forEachRemaining(part -> part.read(builder, summary.diagnosis(), summary.counts()));
    return new Chunk(builder.finish(), summary);
  }
}
