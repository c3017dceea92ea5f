package co.baluarte.internal.check.doubt;

import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.compare.ReconciledMargin;
import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Doubt;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Observation;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.model.ChargedRow;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.AccountRisk;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Sets one day's margins beside those charged, an account at a time, and raises {@code
 * margin_mismatch}.
 */
public final class Reconciliation {

  record ChargedNeedsSegment(String member, String account) implements Refusal {}

  record MarginMismatch(String member, Segment segment, long margin, long charged)
      implements Doubt {}

  @Code("margin_mismatch")
  record AccountsOnOneSide(
      String member, Segment segment, int accounts, String largest, boolean charged, long pesos)
      implements Doubt {}

  @Code("margin_mismatch")
  record SmallMismatch(Observation mismatch) implements Warning {}

  private record Clearer(String member, Segment segment) {}

  private final LocalDate date;
  private final BookOutline book;
  private final Diagnosis diagnosis;
  private final Map<AccountId, List<ChargedRow>> charged;
  private final Set<ChargedRow> matched = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<ReconciledMargin> rows = new ArrayList<>();
  private final Set<ReconciledMargin> withoutPositions = new HashSet<>();

  public Reconciliation(LocalDate date, BookOutline book, Diagnosis diagnosis) {
    this.date = date;
    this.book = book;
    this.diagnosis = diagnosis;
    charged = book.house().chargedOn(date);
  }

  public void add(AccountRisk account) {
    Long pesos = null;
    for (ChargedRow row :
        charged.getOrDefault(new AccountId(account.member(), account.account()), List.of())) {
      if (row.segment() == null || row.segment() == account.segment()) {
        pesos = row.margin();
        if (!matched.add(row)) {
          diagnosis.add(
              new ChargedNeedsSegment(row.member(), row.account()).at(row.origin(), "segment", ""));
        }
      }
    }
    rows.add(
        new ReconciledMargin(
            date,
            account.segment(),
            account.member(),
            account.account(),
            account.margin(),
            pesos,
            account.margin() - Objects.requireNonNullElse(pesos, 0L)));
  }

  /**
   * Adds the accounts that were charged and have no positions, and raises the doubts. Such a row
   * with no segment goes in the day's first. A mismatch that is not material is only a warning.
   */
  public List<ReconciledMargin> finish(Map<Segment, Materiality> materiality) {
    Segment first = Collections.min(materiality.keySet());
    charged.values().stream()
        .flatMap(List::stream)
        .filter(row -> !matched.contains(row))
        .map(
            row ->
                new ReconciledMargin(
                    date,
                    Objects.requireNonNullElse(row.segment(), first),
                    row.member(),
                    row.account(),
                    0,
                    row.margin(),
                    -row.margin()))
        .forEach(withoutPositions::add);
    rows.addAll(withoutPositions);

    rows.stream()
        .collect(Collectors.groupingBy(this::clearerOf))
        .forEach(
            (clearer, accounts) ->
                mismatch(clearer, accounts)
                    .or(() -> oneSided(clearer, accounts))
                    .ifPresent(
                        doubt ->
                            diagnosis.add(
                                materiality
                                        .getOrDefault(clearer.segment(), new Materiality(0))
                                        .passes(doubt)
                                    ? doubt
                                    : new SmallMismatch(doubt.observation())
                                        .about(doubt.subject())
                                        .worth(doubt.pesos()))));
    return rows;
  }

  private Clearer clearerOf(ReconciledMargin row) {
    Members members = book.members();
    return new Clearer(
        members.lists(row.member())
            ? members.code(members.clearer(members.number(row.member())))
            : row.member(),
        row.segment());
  }

  private Optional<Finding> mismatch(Clearer clearer, List<ReconciledMargin> accounts) {
    long ours = accounts.stream().mapToLong(ReconciledMargin::margin).sum();
    long difference = accounts.stream().mapToLong(ReconciledMargin::difference).sum();
    return Optional.of(
            new MarginMismatch(clearer.member(), clearer.segment(), ours, ours - difference)
                .about(clearer.member())
                .worth((double) Math.abs(difference)))
        .filter(
            any ->
                Math.abs(difference) > book.settings().reconcileTolerance() * (ours - difference));
  }

  private Optional<Finding> oneSided(Clearer clearer, List<ReconciledMargin> accounts) {
    List<ReconciledMargin> alone =
        accounts.stream()
            .filter(
                row ->
                    row.difference() != 0
                        && (row.charged() == null
                            || (row.margin() == 0 && withoutPositions.contains(row))))
            .toList();
    long pesos = alone.stream().mapToLong(row -> Math.abs(row.difference())).sum();
    return alone.stream()
        .max(
            Comparator.comparingLong((ReconciledMargin row) -> Math.abs(row.difference()))
                .thenComparing(ReconciledMargin::account))
        .map(
            largest ->
                new AccountsOnOneSide(
                        clearer.member(),
                        clearer.segment(),
                        alone.size(),
                        largest.member() + "/" + largest.account(),
                        largest.charged() != null,
                        pesos)
                    .about(clearer.member())
                    .worth((double) pesos));
  }
}
