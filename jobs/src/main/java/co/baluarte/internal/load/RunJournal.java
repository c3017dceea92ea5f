package co.baluarte.internal.load;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.SyntheticData;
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
import java.util.function.Supplier;

/** What one run has to tell: its steps, its faults and findings, and the editions that it used. */
public final class RunJournal {
  private record Topic(String code, String subject) {}

  private final Consumer<Message> progress;
  private final BooleanSupplier syntheticInputs;
  private final Supplier<List<Finding>> passedOver;
  private final Diagnosis general = new Diagnosis();
  private final NavigableMap<LocalDate, Diagnosis> byDate = new TreeMap<>();
  private final NavigableSet<EditionId> editions = new TreeSet<>();
  private boolean restsOnSynthetic;

  public RunJournal(
      Consumer<Message> progress,
      BooleanSupplier syntheticInputs,
      Supplier<List<Finding>> passedOver) {
    this.passedOver = passedOver;
    this.progress = progress;
    this.syntheticInputs = syntheticInputs;
  }

  /** For work beside a run, of which nobody is told. */
  public static RunJournal silent() {
    return new RunJournal(step -> {}, () -> false, List::of);
  }

  public void step(Line what) {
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

  /** Those that have a diagnosis of their own. */
  public NavigableSet<LocalDate> dates() {
    return new TreeSet<>(byDate.keySet());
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

  /** Adds what is known only once every input has been read. */
  public void noteOnInputs() {
    passedOver.get().forEach(general::add);
    if (isSynthetic()) {
      general.add(new SyntheticData().about("inputs"));
    }
  }

  public boolean hasSyntheticInputs() {
    return syntheticInputs.getAsBoolean();
  }

  public boolean isSynthetic() {
    return restsOnSynthetic || hasSyntheticInputs();
  }

  private Diagnosis everything() {
    Diagnosis all = new Diagnosis();
    all.addAll(general);
    byDate.values().forEach(all::addAll);
    return all;
  }
}
