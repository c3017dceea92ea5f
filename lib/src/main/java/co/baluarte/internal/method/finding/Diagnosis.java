package co.baluarte.internal.method.finding;

import co.baluarte.Problem;
import co.baluarte.RefusedException;
import java.io.Serializable;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Gathers problems and findings, so that one run reports them all. Mergeable across tasks. */
public final class Diagnosis implements Serializable {
  private static final int KEPT_PROBLEMS = 1000;
  private static final Comparator<Problem> BY_PLACE =
      Comparator.comparing(Problem::file).thenComparingLong(Problem::line);

  private final Set<Problem> problems = new LinkedHashSet<>();
  private final Set<Finding> findings = new LinkedHashSet<>();
  private long unkeptProblems;

  public void add(Problem problem) {
    if (problems.size() < KEPT_PROBLEMS) {
      problems.add(problem);
    } else if (!problems.contains(problem)) {
      unkeptProblems++;
    }
  }

  public void add(Finding finding) {
    findings.add(finding);
  }

  public void addAll(Diagnosis other) {
    other.problems.forEach(this::add);
    unkeptProblems += other.unkeptProblems;
    findings.addAll(other.findings);
  }

  public boolean hasProblems() {
    return !problems.isEmpty();
  }

  public List<Problem> problems() {
    return problems.stream().sorted(BY_PLACE).toList();
  }

  public List<Finding> findings() {
    return findings.stream().sorted(Finding.BY_IMPORTANCE).toList();
  }

  public void refuseIfProblems() {
    if (hasProblems()) {
      throw new RefusedException(problems(), problems.size() + unkeptProblems);
    }
  }
}
