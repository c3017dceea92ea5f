package co.baluarte.internal.load;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.EditionId;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** What one run has to tell: its steps, its faults and findings, and the editions that it used. */
public final class RunJournal {
  private record Topic(String code, String subject) {}

  private final Consumer<String> progress;
  private final BooleanSupplier syntheticInputs;
  private final Diagnosis general = new Diagnosis();
  private final NavigableMap<LocalDate, Diagnosis> byDate = new TreeMap<>();
  private final NavigableSet<EditionId> editions = new TreeSet<>();
  private boolean restsOnSynthetic;

  public RunJournal(Consumer<String> progress, BooleanSupplier syntheticInputs) {
    this.progress = progress;
    this.syntheticInputs = syntheticInputs;
  }

  public void step(String what) {
    progress.accept(what);
  }

  /** For what concerns the whole run. */
  public Diagnosis diagnosis() {
    return general;
  }

  /** For what concerns one of the run's dates. */
  public Diagnosis diagnosis(LocalDate date) {
    return byDate.computeIfAbsent(date, key -> new Diagnosis());
  }

  public boolean hasProblems() {
    return general.hasProblems() || byDate.values().stream().anyMatch(Diagnosis::hasProblems);
  }

  public void refuseIfProblems() {
    everything().refuseIfProblems();
  }

  /**
   * Each finding once, the most important first. One repeated on many days counts at its largest.
   */
  public List<Finding> findings() {
    Set<Topic> seen = new HashSet<>();
    return everything().findings().stream()
        .filter(finding -> seen.add(new Topic(finding.code(), finding.subject())))
        .toList();
  }

  /**
   * Moves every day's findings to one date, for a run that works on many days and writes one
   * result.
   */
  public void fileAllUnder(LocalDate date) {
    List<Finding> distinct = findings();
    byDate.clear();
    distinct.forEach(diagnosis(date)::add);
  }

  /** Notes an edition, and warns if it is old on a date or looks mistyped. */
  public void use(Edition edition, LocalDate date) {
    use(List.of(edition.id(), edition.terms().id()));
    edition.warnings(date).forEach(diagnosis(date)::add);
  }

  public void use(Collection<EditionId> used) {
    editions.addAll(used);
  }

  public NavigableSet<EditionId> editions() {
    return Collections.unmodifiableNavigableSet(editions);
  }

  /** Notes that the run builds on stored results that were made from a generated book. */
  public void restOnSynthetic() {
    restsOnSynthetic = true;
  }

  public boolean isSynthetic() {
    return restsOnSynthetic || syntheticInputs.getAsBoolean();
  }

  private Diagnosis everything() {
    Diagnosis all = new Diagnosis();
    all.addAll(general);
    byDate.values().forEach(all::addAll);
    return all;
  }
}
