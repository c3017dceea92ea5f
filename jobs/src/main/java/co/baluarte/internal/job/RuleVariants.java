package co.baluarte.internal.job;

import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.load.Loader;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.Rulebook;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.pass.DayPlan;
import co.baluarte.internal.pass.DayPlanner;
import co.baluarte.internal.pass.StressPass;
import co.baluarte.internal.pass.StressedBook;
import co.baluarte.internal.spark.SparkScope;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Values one book under several sets of rules, in one pass. What planning them finds is left out of
 * the run's findings, since it is about rules that are not in force.
 */
final class RuleVariants {

  /** One segment under one set of rules. Cover 2 is the worst of the sets that size the fund. */
  record Figures(List<MemberRisk> members, @Nullable Long cover2) {

    long margin() {
      return members.stream().mapToLong(MemberRisk::margin).sum();
    }
  }

  private final SparkScope spark;
  private final DistributedBook book;
  private final ScenarioChoice fundSets;
  private final RunJournal aside = RunJournal.silent();
  private final List<DayPlan> plans = new ArrayList<>();
  private @Nullable StressedBook valued;

  RuleVariants(SparkScope spark, Loader loader, DistributedBook book) {
    this.spark = spark;
    this.book = book;
    fundSets = loader.scenariosAmong(List.copyOf(book.outline().settings().fundSets().names()));
  }

  /** Adds a variant with margin alone, and returns its number. */
  int margin(Rulebook rulebook, Valuation valuation) {
    return add(rulebook, valuation, usualMoveDays(), ScenarioChoice.NONE);
  }

  /** Adds a variant with margin and cover 2, and returns its number. */
  int stress(Rulebook rulebook, Valuation valuation, int moveDays) {
    return add(rulebook, valuation, moveDays, fundSets);
  }

  int usualMoveDays() {
    return book.outline().settings().history().days();
  }

  /**
   * Empty for a segment with no positions. The first call makes the pass, so every variant is added
   * before it.
   */
  Optional<Figures> of(int variant, Segment segment) {
    if (valued == null) {
      valued = new StressPass(spark, aside).run(book, plans, null);
    }
    List<MemberRisk> members =
        valued.of(variant, StressedBook.Summary::members).stream()
            .filter(row -> row.segment() == segment && row.accounts() > 0)
            .toList();
    Optional<Long> cover2 =
        valued.of(variant, StressedBook.Summary::worst).stream()
            .filter(row -> row.segment() == segment)
            .map(WorstCover::cover2)
            .max(Comparator.naturalOrder());
    return members.isEmpty()
        ? Optional.empty()
        : Optional.of(new Figures(members, cover2.orElse(null)));
  }

  private int add(Rulebook rulebook, Valuation valuation, int moveDays, ScenarioChoice sets) {
    DistributedBook changed = book.under(rulebook, book.outline().settings().comparing(moveDays));
    plans.addAll(new DayPlanner(spark, aside).plan(changed, List.of(valuation), sets));
    return plans.size() - 1;
  }
}
