package co.baluarte.internal.job;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.block.Hashes;
import co.baluarte.internal.check.basis.Basis;
import co.baluarte.internal.check.basis.Difference;
import co.baluarte.internal.check.basis.Fingerprints;
import co.baluarte.internal.check.basis.OutdatedDay;
import co.baluarte.internal.check.basis.Weighing;
import co.baluarte.internal.load.Loader;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.fund.Disclosure;
import co.baluarte.internal.method.fund.SegmentFund;
import co.baluarte.internal.method.model.Settings;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.threads.Parallel;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sets the stored days against a run's inputs and rules, and raises {@code day_changed} and {@code
 * basis_changed}.
 *
 * <p>The store holds one list of these findings, under a command of their own, and each stress or
 * fund writes it anew. Packs read that list, so a doubt leaves no copy behind when it is mended. A
 * row's {@code figures} has its day and a hash of what differed, so that no day is computed twice
 * for one change.
 */
public final class Recheck {

  private static final String COMMAND = "recheck";
  private static final Partitions LIST = Partitions.between(LocalDate.MIN, LocalDate.MAX, COMMAND);

  private final StoredDays stored;
  private final StoreBefore past;
  private final List<StoredFinding> earlier;

  /** The rows of the list so far. Those of a day that cannot be compared stay as they are. */
  private final List<StoredFinding> rows;

  /** The basis of days of earlier releases, which is worked out once and then stored. */
  private final List<Basis> recovered = new ArrayList<>();

  Recheck(StoredDays stored, StoreBefore past) {
    this.stored = stored;
    this.past = past;
    earlier = past.readIfWhole(Tables.FINDINGS, LIST);
    rows = new ArrayList<>(earlier);
  }

  /** The doubts on the stored days that are out of date, open or accepted. */
  public static List<StoredFinding> doubts(Store store) {
    return store.read(Tables.FINDINGS, LIST).stream().filter(StoredFinding::isDoubt).toList();
  }

  /** Whether a row is a doubt of the list that a run must tell of as its own. */
  static boolean concerns(Outcome outcome, StoredFinding row) {
    return row.command().equals(COMMAND)
        && row.isDoubt()
        && switch (outcome.command()) {
          case StressJob.COMMAND -> isOfBook(row) || !row.day().isAfter(outcome.to());
          case FundJob.COMMAND -> ofFund(outcome).holds(Partitions.on(row.day()));
          default -> false;
        };
  }

  /** The days behind a stress are those of its pack: 12 months, and their funds' windows. */
  Outcome afterStress(Outcome outcome, boolean mayValue) {
    List<LocalDate> own = outcome.has(Tables.MEMBER_RISK) ? outcome.days() : List.of();
    NavigableSet<LocalDate> others = past.stressedDays();
    own.forEach(others::remove);
    LocalDate first = SegmentFund.windowStart(YearMonth.from(Disclosure.yearStart(outcome.to())));
    NavigableSet<LocalDate> days = new TreeSet<>(others.tailSet(first));
    LocalDate previous = others.lower(outcome.from());
    Optional.ofNullable(previous).ifPresent(days::add);
    earlier.stream().filter(StoredFinding::isDoubt).map(Recheck::dayOf).forEach(days::add);
    days.retainAll(others);
    rows.removeIf(row -> !others.contains(dayOf(row)));
    compare(days, previous, own, mayValue);
    return filed(outcome);
  }

  /** A fund that read no positions only carries the list's doubts. */
  Outcome afterFund(Outcome outcome, boolean readPositions) {
    if (readPositions) {
      Partitions days = ofFund(outcome);
      compare(
          new TreeSet<>(past.stressedDays().subSet(days.from(), true, days.to(), true)),
          null,
          List.of(),
          true);
    }
    return filed(outcome);
  }

  private void compare(
      NavigableSet<LocalDate> days,
      @Nullable LocalDate previous,
      List<LocalDate> own,
      boolean mayValue) {
    if (days.isEmpty()) {
      return;
    }
    RunJournal journal = RunJournal.silent();
    Loader loader = stored.loader(journal);
    BookOutline book = loader.book().outline();
    Set<LocalDate> held = book.heldByDate().keySet();
    // The inputs of an earlier day need not have the prices or editions of a later one.
    NavigableMap<LocalDate, List<Basis>> bases =
        bases(
            days.headSet(book.heldByDate().lastKey(), true),
            day -> held.contains(day) || day.equals(previous));
    Set<String> series =
        bases.values().stream()
            .flatMap(List::stream)
            .filter(row -> row.kind() == Basis.Kind.PRICES)
            .map(Basis::subject)
            .collect(Collectors.toSet());
    Fingerprints now =
        loader.fingerprints(
            book.prices().holdsAll(series) ? book : loader.book(loader.prices(), series).outline());
    if (journal.hasProblems()) {
      return;
    }
    NavigableMap<LocalDate, List<Difference>> ofBook = new TreeMap<>();
    NavigableMap<LocalDate, List<Difference>> ofBasis = new TreeMap<>();
    bases.forEach(
        (day, basis) -> {
          Set<String> told =
              basis.stream()
                  .filter(row -> row.kind().isBook() && now.tellOf(row))
                  .map(Basis::subject)
                  .collect(Collectors.toSet());
          rows.removeIf(
              row -> dayOf(row).equals(day) && (!isOfBook(row) || told.contains(row.subject())));
          Stream.concat(
                  now.since(basis).stream(),
                  DayRules.differences(stored.runOf(day).row(), day, stored.rules()).stream())
              .forEach(
                  difference ->
                      (difference.kind().isBook() ? ofBook : ofBasis)
                          .computeIfAbsent(day, key -> new ArrayList<>())
                          .add(difference));
        });
    raiseOnBooks(ofBook);
    Predicate<LocalDate> isAtHand =
        day -> held.contains(day) && now.holdBookOf(requireNonNull(bases.get(day)));
    raiseOnBases(ofBasis, moves(ofBasis, isAtHand, mayValue), own);
  }

  /** A day of an earlier release has no basis, unless it is worth recovering from its run. */
  private NavigableMap<LocalDate, List<Basis>> bases(
      Set<LocalDate> days, Predicate<LocalDate> isWorthRecovering) {
    NavigableMap<LocalDate, List<Basis>> bases = new TreeMap<>();
    days.forEach(day -> bases.put(day, new ArrayList<>()));
    Consumer<Basis> add = row -> requireNonNull(bases.get(row.date())).add(row);
    Parallel.map(List.copyOf(days), day -> past.readIfWhole(Tables.DAY_BASIS, Partitions.on(day)))
        .forEach(ofDay -> ofDay.forEach(add));
    days.stream()
        .filter(day -> requireNonNull(bases.get(day)).isEmpty() && isWorthRecovering.test(day))
        .collect(Collectors.groupingBy(day -> stored.runOf(day).runId()))
        .values()
        .forEach(ofRun -> recovered.addAll(stored.basisOf(stored.runOf(ofRun.get(0)), ofRun)));
    recovered.forEach(add);
    return bases;
  }

  private Map<LocalDate, Long> moves(
      Map<LocalDate, List<Difference>> differing, Predicate<LocalDate> isAtHand, boolean mayValue) {
    Map<LocalDate, Long> moves = new HashMap<>();
    NavigableMap<LocalDate, List<Difference>> unweighed = new TreeMap<>();
    differing.forEach(
        (day, differences) -> {
          Optional<StoredFinding> known = said(day, differences);
          if (known.isPresent()) {
            Long pesos = Objects.requireNonNullElse(known.get().amount(), Weighing.NOT_WEIGHED);
            moves.put(day, known.get().isDoubt() ? pesos : Long.valueOf(0));
          } else if (mayValue) {
            unweighed.put(day, differences);
          } else if (differences.stream().anyMatch(one -> one.kind().isChoice())) {
            moves.put(day, Weighing.NOT_WEIGHED);
          }
        });
    moves.putAll(new Weighing(isAtHand, days -> stored.weigh(days, isAtHand)).of(unweighed));
    return moves;
  }

  private void raiseOnBooks(NavigableMap<LocalDate, List<Difference>> changed) {
    changed.forEach(
        (day, books) -> {
          NavigableSet<LocalDate> mend = changed.navigableKeySet();
          books.forEach(book -> raise(day, List.of(book), OutdatedDay.ofBook(day, book, mend)));
        });
  }

  /**
   * The days to run again include the run's own, since it may be this run that has the wrong
   * settings or inputs. One command then mends either case.
   */
  private void raiseOnBases(
      Map<LocalDate, List<Difference>> differing, Map<LocalDate, Long> moves, List<LocalDate> own) {
    NavigableSet<LocalDate> mend = new TreeSet<>(own);
    moves.forEach(
        (day, move) -> {
          if (move != 0) {
            mend.add(day);
          }
        });
    moves.forEach(
        (day, move) -> {
          List<Difference> differences = requireNonNull(differing.get(day));
          raise(day, differences, OutdatedDay.ofBasis(day, differences, move, mend));
        });
  }

  /** A doubt that was accepted stays so, until something else differs. */
  private void raise(LocalDate day, List<Difference> differences, Finding finding) {
    rows.add(
        said(day, differences)
            .filter(row -> row.decidedBy() != null)
            .orElseGet(
                () ->
                    StoredFinding.of(day, COMMAND, finding)
                        .filedUnder(day, COMMAND, key(day, differences))));
  }

  private Optional<StoredFinding> said(LocalDate day, List<Difference> differences) {
    String key = key(day, differences);
    return earlier.stream().filter(row -> key.equals(row.figures())).findFirst();
  }

  private String key(LocalDate day, List<Difference> differences) {
    Settings settings = stored.rules().settings();
    long hash =
        differences.stream()
            .mapToLong(one -> Hashes.ofTexts(one.kind(), one.subject(), one.now()))
            .sum();
    return day + " " + Long.toHexString(Hashes.with(hash, settings.doubtMateriality()));
  }

  /** The list is filed under the latest date that it has met. */
  private Outcome filed(Outcome outcome) {
    LocalDate date =
        Stream.concat(earlier.stream(), rows.stream())
            .map(StoredFinding::date)
            .reduce(outcome.to(), BinaryOperator.maxBy(Comparator.naturalOrder()));
    List<StoredFinding> list =
        rows.stream().map(row -> row.filedUnder(date, COMMAND, row.figures())).toList();
    return outcome
        .plus(
            Tables.FINDINGS,
            Stream.concat(earlier.stream(), list.stream())
                .map(row -> Partitions.on(row.date(), COMMAND)),
            list)
        .plus(
            Tables.DAY_BASIS, recovered.stream().map(row -> Partitions.on(row.date())), recovered);
  }

  private static Partitions ofFund(Outcome fund) {
    YearMonth month = YearMonth.from(fund.to());
    return Partitions.between(SegmentFund.windowStart(month), month.atEndOfMonth());
  }

  private static LocalDate dayOf(StoredFinding row) {
    return LocalDate.parse(requireNonNull(row.figures()).split(" ", 2)[0]);
  }

  private static boolean isOfBook(StoredFinding row) {
    return row.isAmong(List.of(OutdatedDay.DayChanged.class));
  }
}
