package co.baluarte.internal.job;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.check.doubt.Materiality;
import co.baluarte.internal.check.doubt.Reconciliation;
import co.baluarte.internal.load.CollateralInput;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.book.Resource;
import co.baluarte.internal.method.compare.ReconciledMargin;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.liquidity.CashNeeds;
import co.baluarte.internal.method.liquidity.Liquidity;
import co.baluarte.internal.method.model.MemberRow;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.Scenarios;
import co.baluarte.internal.pass.StressedBook;
import co.baluarte.internal.threads.Parallel;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The figures of a stress run that rest on the house's own records: its liquidity, and the margins
 * that it charged.
 */
record HouseFigures(StressDays.Planned planned, StressedBook stressed, RunJournal journal) {

  record UnknownIssue(String member, String share, List<Message> hint) implements Warning {}

  List<Resource> resources() {
    return planned.valuations().stream()
        .flatMap(day -> book().resourcesOn(day.date()).rows().stream())
        .toList();
  }

  List<Liquidity> liquidity() {
    return Parallel.map(
            IntStream.range(0, planned.plans().size()).boxed().toList(),
            day ->
                planned.plans().get(day).segments().stream()
                    .flatMap(segment -> segment.sets().stream())
                    .map(Scenarios::name)
                    .distinct()
                    .flatMap(set -> cashNeeds(day, set).worst().stream())
                    .toList())
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  CashNeeds cashNeeds(int day, String set) {
    CollateralInput collateral = planned.collateral();
    return new CashNeeds(
        set,
        stressed.held(day),
        collateral == null ? Map.of() : collateral.pesosOn(date(day)),
        book().prices().calendar());
  }

  /** Only a day on which some margin was charged is reconciled. */
  List<ReconciledMargin> reconcile(IntFunction<Map<Segment, Materiality>> materiality) {
    Set<Integer> days =
        IntStream.range(0, planned.plans().size())
            .filter(day -> !book().house().chargedOn(date(day)).isEmpty())
            .boxed()
            .collect(Collectors.toCollection(TreeSet::new));
    if (days.isEmpty()) {
      return List.of();
    }

    Map<LocalDate, Reconciliation> byDate =
        days.stream()
            .map(this::date)
            .collect(
                Collectors.toMap(
                    date -> date,
                    date -> new Reconciliation(date, book(), journal.diagnosis(date))));
    stressed.forEachAccount(
        days, account -> requireNonNull(byDate.get(account.date())).add(account));
    return days.stream()
        .flatMap(
            day -> requireNonNull(byDate.get(date(day))).finish(materiality.apply(day)).stream())
        .toList();
  }

  /** A misspelt share would hide its wrong-way risk. */
  void checkIssues() {
    Set<String> priced = book().prices().instruments();
    for (MemberRow issuer : book().members().issuers()) {
      issuer.issues().stream()
          .filter(share -> !priced.contains(share))
          .forEach(
              share ->
                  journal
                      .diagnosis()
                      .add(
                          new UnknownIssue(issuer.member(), share, Spelling.hint(share, priced))
                              .about(share)
                              .at(issuer.origin())));
    }
  }

  private LocalDate date(int day) {
    return planned.plans().get(day).valuation().date();
  }

  private BookOutline book() {
    return planned.book().outline();
  }
}
