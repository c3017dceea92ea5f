package co.baluarte.internal.check.quality;

import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.book.DayHoldings;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.margin.ModelPlanner;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.EditionId;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;

/**
 * Runs a {@link ModelPlanner} between two checks. Before it, a missing input is refused once, and
 * not once for every holding. After it, the holdings are audited.
 */
public final class CheckedPlanner {
  record ContractsNotGiven(int instruments, List<String> examples) implements Refusal {}

  record NoPricesYet(LocalDate date, int instruments) implements Refusal {}

  record EveryQuantityZero(LocalDate date) implements Refusal {}

  private final ModelPlanner planner;
  private final BookOutline book;

  /** Whether a fault of the whole input has been reported, so that later days do not repeat it. */
  private boolean wholeInputRefused;

  public CheckedPlanner(BookOutline book) {
    this.book = book;
    planner = new ModelPlanner(book);
  }

  public NavigableSet<EditionId> editionsUsed() {
    return planner.editionsUsed();
  }

  public List<MarginModel> plan(Valuation valuation, Diagnosis diagnosis) {
    DayHoldings day = book.heldOn(valuation.positionsDate());
    if (day.holdings().values().stream().allMatch(rows -> rows.gross() == 0)) {
      diagnosis.add(
          new EveryQuantityZero(valuation.positionsDate()).at(day.firstRow(), "quantity", "0"));
    }
    Optional<Refusal> oneCause =
        contractsNotGiven(day, valuation.editionDate())
            .or(() -> noPricesYet(day, valuation.date()));
    if (oneCause.isPresent()) {
      if (!wholeInputRefused) {
        diagnosis.add(oneCause.get().at(Origin.of(day.firstRow().file())));
      }
      wholeInputRefused = true;
      return List.of();
    }
    List<MarginModel> models = planner.plan(valuation, diagnosis);
    HoldingAudit.check(book, valuation, models, diagnosis);
    return models;
  }

  /**
   * Recognises a missing contracts input, which makes every derivative look like an unknown share.
   * It takes three unknown names that are not misspelt shares. Fewer are refused one by one.
   */
  private Optional<Refusal> contractsNotGiven(DayHoldings day, LocalDate editionDate) {
    if (!book.contracts().instruments().isEmpty()) {
      return Optional.empty();
    }
    List<String> shares =
        book.rulebook().inForce(Segment.EQUITIES, editionDate).stream()
            .flatMap(edition -> edition.marginTable().all())
            .map(row -> row.scope().underlying())
            .toList();
    List<String> unknown =
        day.holdings().entrySet().stream()
            .filter(held -> held.getValue().gross() != 0)
            .map(held -> held.getKey().instrument())
            .distinct()
            .filter(
                name ->
                    !shares.contains(name)
                        && shares.stream().noneMatch(share -> Spelling.isSlipOf(name, share)))
            .toList();
    return shares.isEmpty() || unknown.size() < 3
        ? Optional.empty()
        : Optional.of(new ContractsNotGiven(unknown.size(), unknown.subList(0, 3)));
  }

  private Optional<Refusal> noPricesYet(DayHoldings day, LocalDate date) {
    int today = book.prices().calendar().dayOnOrBefore(date);
    List<String> held =
        day.holdings().keySet().stream()
            .map(Holding::instrument)
            .distinct()
            .filter(
                name ->
                    book.contracts()
                        .on(date, name)
                        .filter(row -> row.product().movesOnNominal())
                        .isEmpty())
            .toList();
    boolean none =
        held.stream()
            .flatMap(name -> book.contracts().seriesFor(name).stream())
            .noneMatch(series -> book.prices().history(series).hasClose(today));
    return none && held.size() > 3
        ? Optional.of(new NoPricesYet(date, held.size()))
        : Optional.empty();
  }
}
