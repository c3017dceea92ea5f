package co.baluarte.internal.job;

import co.baluarte.internal.input.DateRange;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a run is asked to compute. There is one record for each kind of run. */
public sealed interface Question {
  /** Its name in the {@code runs} table. */
  String command();

  Outcome answer(Jobs jobs);

  /** The flags that ask it. {@link StoredRequest} reads them back. */
  List<String> arguments();

  /** The same question, with the dates that its run covered in place of any default. */
  default Question on(DateRange covered) {
    return this;
  }

  /** Whether it reads prices when it is given some, and so needs Spark. */
  default boolean readsPrices() {
    return true;
  }

  /** With no days, the last one in the positions. With no sets, the default ones. */
  record Stress(@Nullable DateRange days, List<String> sets) implements Question {
    public Stress {
      sets = List.copyOf(sets);
    }

    @Override
    public String command() {
      return StressJob.COMMAND;
    }

    @Override
    public Outcome answer(Jobs jobs) {
      return jobs.stress().run(days, sets);
    }

    @Override
    public Question on(DateRange covered) {
      return new Stress(covered, sets);
    }

    @Override
    public List<String> arguments() {
      return daysAndSets(days, sets);
    }
  }

  /** Why cover 2 moved from the first of the days to the last. */
  record Why(DateRange days, List<String> sets) implements Question {
    public Why {
      sets = List.copyOf(sets);
    }

    @Override
    public String command() {
      return WhyJob.COMMAND;
    }

    @Override
    public Outcome answer(Jobs jobs) {
      return jobs.why().run(days, sets);
    }

    @Override
    public Question on(DateRange covered) {
      return new Why(covered, sets);
    }

    @Override
    public List<String> arguments() {
      return daysAndSets(days, sets);
    }
  }

  /** The deltas of each month from the first to the last. */
  record Deltas(YearMonth first, YearMonth last, boolean calibrate) implements Question {
    @Override
    public String command() {
      return DeltasJob.COMMAND;
    }

    @Override
    public Outcome answer(Jobs jobs) {
      return jobs.deltas().run(first, last, calibrate);
    }

    @Override
    public List<String> arguments() {
      return flags(flag("from", first), flag("to", last), calibrate ? "--calibrate" : null);
    }
  }

  /** With no day, the reverse stress is of the last stored day that has positions. */
  record Fund(YearMonth month, boolean withReverse, @Nullable LocalDate reverseDay)
      implements Question {
    @Override
    public String command() {
      return FundJob.COMMAND;
    }

    @Override
    public Outcome answer(Jobs jobs) {
      return jobs.fund().run(month, reverseDay, withReverse);
    }

    @Override
    public List<String> arguments() {
      return flags(
          flag("month", month), withReverse ? null : "--no-reverse", flag("date", reverseDay));
    }

    @Override
    public boolean readsPrices() {
      return withReverse;
    }
  }

  /** The rulebook's backtest, and if asked the accounts'. */
  record Backtest(DateRange days, boolean withAccounts) implements Question {
    @Override
    public String command() {
      return BacktestJob.COMMAND;
    }

    @Override
    public Outcome answer(Jobs jobs) {
      return jobs.backtest().run(days, withAccounts);
    }

    @Override
    public List<String> arguments() {
      return flags(
          flag("from", days.from()), flag("to", days.to()), withAccounts ? null : "--no-accounts");
    }
  }

  /** One day's margin under the editions in force on two dates. */
  record Impact(@Nullable LocalDate day, @Nullable LocalDate before, LocalDate after)
      implements Question {
    @Override
    public String command() {
      return ImpactJob.COMMAND;
    }

    @Override
    public Outcome answer(Jobs jobs) {
      return jobs.impact().run(day, before, after);
    }

    @Override
    public Question on(DateRange covered) {
      return new Impact(covered.to(), before, after);
    }

    @Override
    public List<String> arguments() {
      return flags(flag("date", day), flag("after", after), flag("before", before));
    }
  }

  /** The disclosure's figures for the 12 months to a day. It is the last step of {@code daily}. */
  record Disclose(LocalDate day) implements Question {
    @Override
    public String command() {
      return DisclosureJob.COMMAND;
    }

    @Override
    public Outcome answer(Jobs jobs) {
      return jobs.disclosure().run(day);
    }

    @Override
    public List<String> arguments() {
      return flags(flag("date", day));
    }

    @Override
    public boolean readsPrices() {
      return false;
    }
  }

  /** Puts decisions on the record under a day; with none, under that of the last run. */
  record Decide(@Nullable LocalDate day) implements Question {
    @Override
    public String command() {
      return Jobs.DECIDE;
    }

    @Override
    public Outcome answer(Jobs jobs) {
      return jobs.decide(day);
    }

    @Override
    public Question on(DateRange covered) {
      return new Decide(covered.to());
    }

    @Override
    public List<String> arguments() {
      return flags(flag("date", day));
    }

    @Override
    public boolean readsPrices() {
      return false;
    }
  }

  private static List<String> daysAndSets(@Nullable DateRange days, List<String> sets) {
    Stream<String> range =
        days == null ? Stream.of() : Stream.of("--from=" + days.from(), "--to=" + days.to());
    return Stream.concat(range, sets.stream().map(set -> "--scenarios=" + set)).toList();
  }

  private static @Nullable String flag(String name, @Nullable Object value) {
    return value == null ? null : "--" + name + "=" + value;
  }

  private static List<String> flags(@Nullable String... flags) {
    return Arrays.stream(flags).filter(Objects::nonNull).toList();
  }
}
