package co.baluarte.internal.method.finding;

import co.baluarte.Problem;
import co.baluarte.internal.method.model.Language;
import java.io.Serializable;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Gathers faults and findings, so that one run reports them all. Mergeable across tasks. */
public final class Diagnosis implements Serializable {
  private static final int KEPT_FAULTS = 1000;

  private final Set<Fault> faults = new LinkedHashSet<>();
  private final Set<Finding> findings = new LinkedHashSet<>();
  private long unkeptFaults;

  public void add(Fault fault) {
    if (faults.size() < KEPT_FAULTS) {
      faults.add(fault);
    } else if (!faults.contains(fault)) {
      unkeptFaults++;
    }
  }

  public void add(Finding finding) {
    findings.add(finding);
  }

  public void addAll(Diagnosis other) {
    addFaultsOf(other);
    findings.addAll(other.findings);
  }

  public void addFaultsOf(Diagnosis other) {
    other.faults.forEach(this::add);
    unkeptFaults += other.unkeptFaults;
  }

  public boolean hasProblems() {
    return !faults.isEmpty();
  }

  /** The faults in words, by file and line. */
  public List<Problem> problems() {
    return inOrder().stream().map(fault -> fault.problem(Language.EN)).toList();
  }

  public List<Finding> findings() {
    return findings.stream().sorted(Finding.BY_IMPORTANCE).toList();
  }

  public void refuseIfProblems() {
    if (hasProblems()) {
      throw new Faults(inOrder(), faults.size() + unkeptFaults).refusal();
    }
  }

  private List<Fault> inOrder() {
    return faults.stream().sorted(Comparator.comparing(Fault::origin)).toList();
  }
}
