package co.baluarte.internal.job;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.load.Loader;
import co.baluarte.internal.load.PricePanel;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.hedge.HedgeMeasure;
import co.baluarte.internal.method.hedge.PairSeries;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.TableOutput;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Measures any pairs over any window, from the prices alone. */
public record HedgeMeasuresJob(Loader loader, RunJournal journal) {
  record NoSuchSeries(String instrument, List<Message> hint) implements Refusal {}

  private static final StoreTable<HedgeMeasure> TABLE =
      StoreTable.unstored("hedge_measures", HedgeMeasure.class);

  /** Each pair is a leg and its hedge. There is a row for each end, and within it for each pair. */
  public Outcome run(List<Map.Entry<String, String>> pairs, List<LocalDate> ends, int window) {
    int least = HedgeMeasure.leastDays(window);
    PricePanel panel = loader.prices();
    Set<String> series =
        pairs.stream()
            .flatMap(pair -> Stream.of(pair.getKey(), pair.getValue()))
            .collect(Collectors.toSet());
    Prices prices = panel.collect(series);
    journal.refuseIfProblems();
    series.stream()
        .filter(name -> !prices.instruments().contains(name))
        .sorted()
        .forEach(
            name ->
                journal
                    .diagnosis()
                    .add(
                        new NoSuchSeries(name, Spelling.hint(name, prices.instruments()))
                            .at(Origin.NOWHERE)));
    journal.refuseIfProblems();
    List<HedgeMeasure> rows =
        ends.stream()
            .flatMap(
                end ->
                    pairs.stream()
                        .map(
                            pair ->
                                HedgeMeasure.of(
                                    prices, pair.getKey(), pair.getValue(), end, window)))
            .toList();
    for (HedgeMeasure row : rows) {
      if (row.tradedDays() < least) {
        String pair = row.leg() + "/" + row.hedge();
        journal
            .diagnosis()
            .add(new PairSeries.InsufficientHistory(pair, row.tradedDays(), least).about(pair));
      }
    }
    LocalDate last = ends.stream().max(Comparator.naturalOrder()).orElse(BusinessCalendar.FIRST);
    panel.audit(last, series);
    return Outcome.of(
        DateRange.of(last),
        TableOutput.of(TABLE, Partitions.ALL, rows),
        FindingsTable.of(journal, DeltasJob.COMMAND, last));
  }
}
