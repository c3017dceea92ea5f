package co.baluarte.internal.method.fund;

import co.baluarte.internal.method.scenario.ScaledScenarios;
import co.baluarte.internal.method.scenario.Scenarios;
import co.baluarte.internal.method.stress.DefaultChain;
import co.baluarte.internal.method.stress.MemberLosses;
import co.baluarte.internal.method.stress.SegmentStress;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds, for all the scenarios of a set at once, the least multiple k of the shocks with cover 2(k)
 * >= fund. CPMI-IOSCO asks for reverse stress tests; this form is an assumption.
 *
 * <p>Cover 2 need not rise with the multiple, since options bend and no price falls below zero. So
 * the search steps up by 0.25 to the first crossing, and then halves that step down to a millionth.
 * Each step is one pass over the book, for the scenarios that are still open.
 */
public final class ReverseSearch {
  private static final int ONE = 1_000_000;
  private static final int STEP = ONE / 4;
  private static final int LIMIT = 10 * ONE;
  private static final int NOT_YET = Integer.MAX_VALUE;

  private final SegmentStress stress;
  private final Scenarios set;
  private final long fund;

  /** In millionths: the largest multiple seen to fall short, and the smallest seen to exhaust. */
  private final int[] below;

  private final int[] above;

  public ReverseSearch(SegmentStress stress, Scenarios set, long fund) {
    this.stress = stress;
    this.set = set;
    this.fund = fund;
    below = new int[set.size()];
    above = new int[set.size()];
    Arrays.fill(below, -STEP);
    Arrays.fill(above, NOT_YET);
  }

  /** {@code walk} takes the whole book through some of the set's scenarios. */
  public List<ReverseStress> run(YearMonth month, Function<ScaledScenarios, MemberLosses> walk) {
    for (ScaledScenarios tried = next(); tried.size() > 0; tried = next()) {
      record(tried, walk.apply(tried));
    }
    DefaultChain unscaled =
        new DefaultChain(walk.apply(ScaledScenarios.between(set, 0, set.size())), stress.members());
    return IntStream.range(0, set.size()).mapToObj(at -> row(month, unscaled, at)).toList();
  }

  /** The scenarios still open, at the multiples to try next. Empty when the search is over. */
  private ScaledScenarios next() {
    int[] open = IntStream.range(0, below.length).filter(this::isOpen).toArray();
    double[] multiples = Arrays.stream(open).mapToDouble(at -> (double) trial(at) / ONE).toArray();
    return new ScaledScenarios(set, open, multiples);
  }

  private void record(ScaledScenarios tried, MemberLosses losses) {
    long[] cover2 = new DefaultChain(losses, stress.members()).cover2();
    for (int place = 0; place < tried.size(); place++) {
      int scenario = tried.picks()[place];
      (exhausts(cover2[place]) ? above : below)[scenario] = trial(scenario);
    }
  }

  private ReverseStress row(YearMonth month, DefaultChain chain, int scenario) {
    return new ReverseStress(
        month.atDay(1),
        stress.segment(),
        stress.model().date(),
        set.name(),
        set.scenario(scenario),
        above[scenario] == NOT_YET ? null : (double) above[scenario] / ONE,
        defaultsToExhaust(chain.groupLosses(scenario)),
        chain.topTwo(scenario).cover2(),
        fund);
  }

  private boolean isOpen(int scenario) {
    return above[scenario] == NOT_YET
        ? below[scenario] < LIMIT
        : above[scenario] > 0 && above[scenario] - below[scenario] > 1;
  }

  private int trial(int scenario) {
    return above[scenario] == NOT_YET
        ? below[scenario] + STEP
        : (below[scenario] + above[scenario]) / 2;
  }

  /** An empty fund is exhausted by the first peso of loss, and not by none. */
  private boolean exhausts(long loss) {
    return loss >= Math.max(1, fund);
  }

  private @Nullable Integer defaultsToExhaust(long[] groupLosses) {
    Arrays.sort(groupLosses);
    long total = 0;
    for (int defaults = 1; defaults <= groupLosses.length; defaults++) {
      total += groupLosses[groupLosses.length - defaults];
      if (exhausts(total)) {
        return defaults;
      }
    }
    return null;
  }
}
