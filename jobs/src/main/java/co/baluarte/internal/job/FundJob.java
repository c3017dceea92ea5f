package co.baluarte.internal.job;

import co.baluarte.RefusedException;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.fund.ReverseStress;
import co.baluarte.internal.method.fund.SegmentFund;
import co.baluarte.internal.method.market.DateRange;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.pass.ReversePasses;
import co.baluarte.internal.store.DataFile;
import co.baluarte.internal.store.Partitions;
import co.baluarte.internal.store.Store;
import co.baluarte.internal.store.TableOutput;
import co.baluarte.internal.store.Tables;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A month's default fund, from the stored days; and, if there are inputs, its reverse stress.
 *
 * @param reverseDate the day to reverse-stress; null for the last stored one that the positions
 *     hold
 */
public record FundJob(YearMonth month, @Nullable LocalDate reverseDate) {
  public static final String COMMAND = "fund";

  public Outcome run(JobContext context, Store store) {
    context.step("Reading the stored days");
    LocalDate start = month.atDay(1);
    DateRange window = new DateRange(SegmentFund.windowStart(month), start.minusDays(1));
    List<WorstCover> covers =
        store.read(Tables.WORST_COVER, Partitions.between(window.from(), month.atEndOfMonth()));
    List<MemberRisk> members =
        store.read(Tables.MEMBER_RISK, Partitions.between(window.from(), window.to()));
    List<SegmentFund> funds =
        covers.stream()
            .filter(cover -> cover.date().isBefore(start))
            .map(WorstCover::segment)
            .distinct()
            .sorted()
            .map(
                segment ->
                    new SegmentFund(
                        month,
                        segment,
                        covers.stream().filter(row -> row.segment() == segment).toList(),
                        members.stream().filter(row -> row.segment() == segment).toList(),
                        context.rules().settings(),
                        context.rules().calendar()))
            .toList();
    if (funds.isEmpty()) {
      throw new RefusedException(
          "The store "
              + store.location()
              + " has no stress results "
              + window
              + ", the 90 days that size the fund of "
              + month
              + ".",
          "Run: baluarte stress --from " + window.from() + " --to " + window.to());
    }
    store
        .files(Tables.WORST_COVER, Partitions.between(window.from(), month.atEndOfMonth()))
        .stream()
        .map(DataFile::runId)
        .distinct()
        .forEach(id -> store.run(id).ifPresent(context::buildOn));
    funds.forEach(fund -> fund.findings().forEach(context.diagnosis()::add));

    List<ReverseStress> reverse = List.of();
    if (context.inputs().has(InputKind.POSITIONS) || reverseDate != null) {
      reverse = ReversePasses.run(context, month, reverseDate, covers, funds);
    } else {
      context
          .diagnosis()
          .add(
              Finding.note(
                  "no_reverse_stress",
                  "inputs",
                  "Reverse stress needs the positions and prices. Run fund with --data to add it.",
                  "El estrés inverso requiere posiciones y precios. Ejecute fund con --data para"
                      + " agregarlo."));
    }
    Partitions slice = Partitions.on(start);
    return new Outcome(
        start,
        start,
        List.of(
            TableOutput.of(Tables.DEFAULT_FUND, slice, all(funds, SegmentFund::sizes)),
            TableOutput.of(
                Tables.FUND_CONTRIBUTIONS, slice, all(funds, SegmentFund::contributions)),
            TableOutput.of(Tables.WATERFALL, slice, all(funds, SegmentFund::waterfalls)),
            TableOutput.of(Tables.SURVIVOR_COSTS, slice, all(funds, SegmentFund::survivorCosts)),
            TableOutput.of(Tables.FUND_ALERTS, slice, all(funds, SegmentFund::alerts)),
            TableOutput.of(Tables.REVERSE_STRESS, slice, reverse),
            context.findingsTable(COMMAND, start)));
  }

  private static <T> List<T> all(List<SegmentFund> funds, Function<SegmentFund, List<T>> rows) {
    return funds.stream().flatMap(fund -> rows.apply(fund).stream()).toList();
  }
}
