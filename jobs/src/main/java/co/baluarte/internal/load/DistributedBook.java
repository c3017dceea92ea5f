package co.baluarte.internal.load;

import co.baluarte.RefusedException;
import co.baluarte.internal.block.FileSamples;
import co.baluarte.internal.block.PositionBlock;
import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.book.DayHoldings;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Doubt;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.model.Settings;
import co.baluarte.internal.method.pricing.ContractMoves;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.Rulebook;
import co.baluarte.internal.spark.JavaSerialized;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/** The positions on the executors, with what the driver knows of them. */
public record DistributedBook(
    JavaRDD<PositionBlock> blocks,
    BookOutline outline,
    FileSamples samples,
    PricePanel panel,
    RunJournal journal) {
  @Code("days_missing")
  record DaysWithoutPositions(int days, LocalDate first) implements Doubt {}

  record NotABusinessDay(Message why) implements Refusal {}

  record NoPositionsThen(Message range, LocalDate first, LocalDate last) implements Refusal {}

  record NoPositionRows() implements Refusal {}

  /** Some accounts' rows: all those of {@code wholeDays}, and at least one of each other day. */
  public static List<PositionRow> rowsOf(
      JavaRDD<PositionBlock> blocks, Set<AccountId> accounts, Set<LocalDate> wholeDays) {
    return JavaSerialized.collect(
            blocks.map(block -> block.rowsOf(accounts, wholeDays.contains(block.date()))))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /** The same positions and prices under other rules. */
  public DistributedBook under(Rulebook rulebook, Settings settings) {
    BookOutline other =
        new BookOutline(
            outline.heldByDate(),
            outline.contracts(),
            outline.members(),
            outline.prices(),
            rulebook,
            settings,
            outline.house());
    return new DistributedBook(blocks, other, samples, panel, journal);
  }

  /** The dates with positions in a range; with no range, the last. Refused if there is none. */
  public List<LocalDate> dates(@Nullable DateRange asked) {
    return dates(asked, Set.of());
  }

  /** The same. A day that has no positions is not missing if its results are {@code stored}. */
  public List<LocalDate> dates(@Nullable DateRange asked, Set<LocalDate> stored) {
    BusinessCalendar calendar = outline.prices().calendar();
    NavigableSet<LocalDate> held = outline.heldByDate().navigableKeySet();
    if (held.isEmpty()) {
      throw refused(new NoPositionRows());
    }
    DateRange range = asked == null ? DateRange.of(held.last()) : asked;
    List<LocalDate> dates = List.copyOf(held.subSet(range.from(), true, range.to(), true));
    if (dates.isEmpty() && calendar.between(range.from(), range.to()).isEmpty()) {
      throw refused(new NotABusinessDay(BusinessCalendar.whyClosed(range.to())));
    }
    if (dates.isEmpty()) {
      throw refused(new NoPositionsThen(range.phrase(), held.first(), held.last()));
    }
    for (LocalDate date : dates) {
      if (!calendar.isBusinessDay(date)) {
        journal
            .diagnosis()
            .add(
                new NotABusinessDay(BusinessCalendar.whyClosed(date))
                    .at(outline.heldOn(date).firstRow(), "date", date.toString()));
      }
    }
    List<LocalDate> missing =
        calendar.between(range.from(), range.to()).stream()
            .filter(date -> !held.contains(date) && !stored.contains(date))
            .toList();
    if (!missing.isEmpty()) {
      // Under the missing day itself, so that running that day closes it.
      journal
          .diagnosis(missing.get(0))
          .add(new DaysWithoutPositions(missing.size(), missing.get(0)).about("positions"));
    }
    return dates.stream().filter(calendar::isBusinessDay).toList();
  }

  /** Adds the findings on the prices behind some models, ranked by the last one's exposure. */
  public void auditPrices(List<MarginModel> models, LocalDate upTo) {
    ContractMoves market = ContractMoves.of(outline);
    Map<String, Double> pesos = new HashMap<>();
    Set<Segment> ranked = EnumSet.noneOf(Segment.class);
    for (MarginModel model :
        models.stream().sorted(Comparator.comparing(MarginModel::date).reversed()).toList()) {
      model.held().all().stream()
          .flatMap(contract -> market.seriesOf(contract).stream())
          .forEach(series -> pesos.putIfAbsent(series, 0.0));
      DayHoldings day = outline.heldByDate().get(model.date());
      if (day != null && ranked.add(model.segment())) {
        day.holdings().forEach((holding, rows) -> addExposure(model, holding, rows.gross(), pesos));
      }
    }
    panel.audit(upTo, pesos);
  }

  private static void addExposure(
      MarginModel model, Holding holding, double gross, Map<String, Double> pesos) {
    int number = model.held().numberOf(holding);
    if (number >= 0) {
      PricedContract contract = model.held().get(number);
      pesos.computeIfPresent(
          contract.underlying(), (name, sum) -> sum + gross * contract.exposure());
    }
  }

  /** The faults of the rows, if there are any, are the true cause. */
  private RefusedException refused(Refusal refusal) {
    journal.refuseIfProblems();
    return refusal.exception();
  }
}
