package co.baluarte.internal.pass;

import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.scenario.Scenarios;
import co.baluarte.internal.method.stress.InstrumentShock;
import co.baluarte.internal.method.stress.MemberLosses;
import co.baluarte.internal.method.stress.PositionCost;
import co.baluarte.internal.method.stress.ScenarioLosses;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.internal.spark.JavaSerialized;
import co.baluarte.internal.whatif.BookLosses;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * Further passes over the accounts of a book whose one day has been stressed. They read that pass's
 * shuffle, and not the inputs.
 */
public record DayQueries(StressedBook book) {
  /** What the stress summed, and a pass for any scenarios that it lacked. */
  public BookLosses losses() {
    BookLosses losses = new BookLosses(this::losses);
    JavaSerialized.collectMap(
            book.segments().mapValues(result -> result.total(ScenarioLosses.class)))
        .forEach((segment, summed) -> losses.add(segment.in(book.plans().value()), summed));
    return losses;
  }

  /** In the only scenario of each segment's set, and of one member unless that is null. */
  public JavaRDD<PositionCost> positionCosts(
      List<SegmentStress> segments, @Nullable String member) {
    Broadcast<List<SegmentStress>> shared = broadcast(segments);
    return book.batches()
        .flatMap(
            batch ->
                shared.value().stream()
                    .flatMap(segment -> costs(segment, batch, member))
                    .iterator());
  }

  /** In every set of some segments. */
  public JavaRDD<InstrumentShock> shocks(List<SegmentStress> segments) {
    Broadcast<List<SegmentStress>> shared = broadcast(segments);
    return spark()
        .parallelize(
            IntStream.range(0, segments.size()).boxed().toList(), Math.max(1, segments.size()))
        .flatMap(segment -> shocks(shared.value().get(segment)).iterator());
  }

  private MemberLosses losses(SegmentStress stress, Scenarios set) {
    Broadcast<SegmentStress> shared = broadcast(stress.with(List.of(set)));
    return JavaSerialized.collect(
            book.batches()
                .map(
                    batch -> {
                      SegmentStress one = shared.value();
                      return one.losses(
                          one.sets().get(0),
                          one.margined(batch.accounts()),
                          MarginedAccount::cover);
                    }))
        .stream()
        .reduce(MemberLosses::plus)
        .orElseThrow();
  }

  private static Stream<PositionCost> costs(
      SegmentStress segment, AccountBatch batch, @Nullable String member) {
    PositionCost.Valuer valuer = new PositionCost.Valuer(segment.model(), segment.sets().get(0));
    return segment
        .margined(batch.accounts(), name -> member == null || member.equals(name))
        .stream()
        .flatMap(account -> valuer.of(account).stream());
  }

  private static Stream<InstrumentShock> shocks(SegmentStress segment) {
    Collection<List<PricedContract>> instruments =
        segment.model().held().all().stream()
            .collect(
                Collectors.groupingBy(
                    PricedContract::instrument, TreeMap::new, Collectors.toList()))
            .values();
    return segment.sets().stream()
        .flatMap(
            set ->
                instruments.stream()
                    .flatMap(contracts -> InstrumentShock.of(segment.segment(), set, contracts)));
  }

  /** Spark frees it with the rows that are made from it. */
  private <T> Broadcast<T> broadcast(T value) {
    return JavaSerialized.broadcast(spark(), value);
  }

  private JavaSparkContext spark() {
    return JavaSparkContext.fromSparkContext(book.batches().context());
  }
}
