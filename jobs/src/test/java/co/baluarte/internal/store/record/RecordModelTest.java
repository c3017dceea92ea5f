package co.baluarte.internal.store.record;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.input.conf.Closures;
import co.baluarte.internal.method.fund.Contribution;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.testing.Cli;
import co.baluarte.testing.FileHashes;
import co.baluarte.testing.SmallBook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * An analyst's weeks in random order: runs, trials, corrections, changes of settings, signatures,
 * folders that hold only some days, and upkeep. {@link StoreModelTest} does the same for kills and
 * other tools. {@code -Dbaluarte.seeds=N} tries more.
 *
 * <p>C is short of the shares that A and B hold, half each, at 1,000 and with a margin of 151.
 * Cover 2 is 159 a share in the rulebook's stress. ISA once fell by half in 10 days, so with {@code
 * history.days=10} it is 500 - 151 a share.
 */
@Tag("slow")
class RecordModelTest {
  /** What a day's figures rest on. */
  private record Day(int shares, int moveDays) {
    long cover2() {
      return shares * (moveDays == 10 ? 349L : 159L);
    }
  }

  private static final int STEPS = 40;
  private static final LocalDate JUNE = LocalDate.of(2023, 6, 1);
  private static final List<LocalDate> DAYS =
      Closures.calendar().between(LocalDate.of(2023, 5, 30), LocalDate.of(2023, 6, 5));

  @TempDir private Path folder;
  private SmallBook book;
  private Random random;
  private final List<String> story = new ArrayList<>();

  /** The analyst's files: each day's shares, the days that are in the folder, and the setting. */
  private final Map<LocalDate, Integer> shares = new HashMap<>();

  private final NavigableSet<LocalDate> inFolder = new TreeSet<>(DAYS);
  private int moveDays = 2;

  /** Each day's shares in the last folder that held it when a day was stored. */
  private final Map<LocalDate, Integer> lastSeen = new HashMap<>();

  private final NavigableMap<LocalDate, Day> stored = new TreeMap<>();
  private final List<LocalDate> signed = new ArrayList<>();
  private final Set<String> packFiles = new HashSet<>();

  static IntStream seeds() {
    return IntStream.rangeClosed(1, Integer.getInteger("baluarte.seeds", 1));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noPackIsGreenOnAnOutdatedDayAndNothingIsLost(int seed) throws IOException {
    random = new Random(new SplittableRandom(seed).nextLong());
    writeWhatNeverChanges();
    DAYS.forEach(day -> shares.put(day, day.isBefore(JUNE) ? 12_000 : 2_000));
    writeFolder();
    daily(JUNE, false);
    assertThat(isGreen(JUNE)).isTrue();

    for (int step = 0; step < STEPS; step++) {
      try {
        takeAStep();
        checkStore();
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("After " + String.join("\n", story), e);
      }
    }

    // However the story went, running every day again ends every doubt.
    inFolder.addAll(DAYS);
    DAYS.stream().filter(day -> !day.isBefore(JUNE)).forEach(day -> shares.put(day, 2_000));
    shares.put(DAYS.get(0), 12_000);
    writeFolder();
    stress(inFolder.first(), inFolder.last(), true);
    daily(inFolder.last(), true);
    assertThat(isGreen(inFolder.last())).as(String.join("\n", story)).isTrue();
    checkStore();
  }

  private void takeAStep() throws IOException {
    LocalDate today = any(inFolder.tailSet(JUNE));
    switch (random.nextInt(12)) {
      case 0, 1, 2 -> daily(today, random.nextBoolean());
      case 3, 4 -> {
        LocalDate other = any(inFolder);
        LocalDate from = any(DAYS.subList(0, DAYS.indexOf(other) + 1));
        stress(from, other, random.nextBoolean());
      }
      case 5 -> trial(today);
      case 6, 7 -> correct(any(DAYS));
      case 8 -> changeSetting();
      case 9 -> keepSomeDays(today);
      case 10 -> reportAndSign(any(stored.tailMap(JUNE).keySet()));
      default -> upkeep();
    }
  }

  private void daily(LocalDate date, boolean restate) throws IOException {
    Set<LocalDate> days = new TreeSet<>(inFolder.headSet(date));
    days.removeAll(stored.keySet());
    days.add(date);
    long fund = fund();
    Cli run = run(days, restate, "daily", "--date=" + date);

    if (run.status() == 2) {
      assertThat(fund()).as("A fund after a refusal").isEqualTo(fund);
      return;
    }
    assertThat(fund()).isEqualTo(peakOfMay());
    if (!signed.isEmpty() && !restate) {
      assertThat(fund()).as("A signed fund").isEqualTo(fund);
    }
    boolean isCurrent =
        stored.headMap(date, true).entrySet().stream()
            .allMatch(day -> day.getValue().equals(new Day(seen(day.getKey()), moveDays)));
    assertThat(run.status()).as(run.err()).isEqualTo(isCurrent ? 0 : 3);
    assertThat(isGreen(date)).isEqualTo(isCurrent && isBelowEveryAlert(date));
  }

  private void stress(LocalDate from, LocalDate to, boolean restate) {
    Set<LocalDate> days = inFolder.subSet(from, true, to, true);
    run(days, restate, "stress", "--from=" + from, "--to=" + to, "--scenarios=all");
  }

  /** Runs a command that stresses some days, and brings the model up to date. */
  private Cli run(Set<LocalDate> days, boolean restate, String... command) {
    List<String> words = new ArrayList<>(List.of(command));
    if (restate) {
      words.add("--restate=A correction");
    }
    Cli run = Cli.run(words, "--lang=en", book.flags());
    story.add(words + " gave " + run.status());

    List<LocalDate> guarded =
        days.stream()
            .filter(day -> !restate && signed.contains(day) && !now(day).equals(stored.get(day)))
            .toList();
    assertThat(run.status()).as(run.err()).isIn(guarded.isEmpty() ? List.of(0, 2, 3) : List.of(2));
    if (run.status() == 2) {
      assertThat(!restate && !signed.isEmpty()).as(run.err()).isTrue();
      assertThat(run.err()).contains("--restate");
    }
    // A routine has stored the earlier days that it lacked before its own day is refused.
    List<LocalDate> done =
        days.stream()
            .filter(
                day -> guarded.isEmpty() || (command[0].equals("daily") && !guarded.contains(day)))
            .toList();
    done.forEach(day -> stored.put(day, now(day)));
    if (!done.isEmpty()) {
      inFolder.forEach(day -> lastSeen.put(day, shares.get(day)));
    }
    return run;
  }

  private void trial(LocalDate date) throws IOException {
    story.add("trial of " + date);
    Map<String, String> before = FileHashes.of(book.store());
    Cli run =
        Cli.run(
            "daily",
            "--trial",
            "--date=" + date,
            "--set=history.days=5",
            "--out",
            folder.resolve("trial"),
            book.flags());
    assertThat(run.status()).as(run.err()).isIn(0, 3);
    assertThat(FileHashes.of(book.store())).isEqualTo(before);
  }

  private void correct(LocalDate day) throws IOException {
    shares.put(day, 2_000 * random.nextInt(1, day.isBefore(JUNE) ? 8 : 4));
    inFolder.add(day);
    story.add(day + " is corrected to " + shares.get(day));
    writeFolder();
  }

  private void changeSetting() throws IOException {
    moveDays = moveDays == 2 ? 10 : 2;
    story.add("history.days=" + moveDays);
    writeFolder();
  }

  private void keepSomeDays(LocalDate kept) throws IOException {
    inFolder.clear();
    DAYS.stream().filter(day -> day.equals(kept) || random.nextBoolean()).forEach(inFolder::add);
    story.add("the folder holds " + inFolder);
    writeFolder();
  }

  /** A report reads no input, so it can know only what the runs have seen. */
  private void reportAndSign(LocalDate date) throws IOException {
    story.add("report and sign " + date);
    Cli.ok("report", "--date=" + date, "--lang=en", "--store", book.store());
    if (isGreen(date)) {
      int moves = stored.get(date).moveDays();
      stored
          .headMap(date, true)
          .forEach(
              (day, was) -> assertThat(was).as("%s", day).isEqualTo(new Day(seen(day), moves)));
      assertThat(fund()).isEqualTo(peakOfMay());
      assertThat(isBelowEveryAlert(date)).isTrue();
    }
    Cli.ok("sign", "--date=" + date, "--by=Risk", "--lang=en", "--store", book.store());
    signed.add(date);
  }

  private void upkeep() {
    String table = any(List.of("worst_cover", "findings", "day_basis"));
    story.add("upkeep of " + table);
    new Administrator(book.store()).on(table, "OPTIMIZE @", "VACUUM @ RETAIN 0 HOURS");
  }

  private void checkStore() throws IOException {
    assertThat(
            book.rows(Tables.WORST_COVER).stream()
                .filter(row -> List.of("rulebook", "historical").contains(row.scenarioSet()))
                .collect(Collectors.toMap(WorstCover::date, WorstCover::cover2, Math::max)))
        .isEqualTo(
            stored.keySet().stream()
                .collect(Collectors.toMap(day -> day, day -> stored.get(day).cover2())));
    assertThat(book.rows(Tables.SIGNATURES))
        .extracting(Signature::date)
        .containsExactlyInAnyOrderElementsOf(signed);

    Collection<String> files = FileHashes.of(book.store().resolve("reports")).values();
    assertThat(files).as("Every file of a pack, signed or not").containsAll(packFiles);
    packFiles.addAll(files);
    Cli.ok("store", "check", "--store", book.store());
  }

  private Day now(LocalDate day) {
    return new Day(shares.get(day), moveDays);
  }

  private int seen(LocalDate day) {
    return lastSeen.get(day);
  }

  private long peakOfMay() {
    return stored.headMap(JUNE).values().stream().mapToLong(Day::cover2).max().orElseThrow();
  }

  /** The first alert is one group's loss above 45% of the fund. C alone can lose 159 a share. */
  private boolean isBelowEveryAlert(LocalDate date) {
    Day day = stored.get(date);
    return Math.max(day.shares() * 159L, day.cover2() / 2) <= 0.45 * peakOfMay();
  }

  private long fund() {
    return stored.isEmpty()
        ? 0
        : book.rows(Tables.FUND_CONTRIBUTIONS).stream().mapToLong(Contribution::contribution).sum();
  }

  private boolean isGreen(LocalDate date) throws IOException {
    return Files.readString(book.store().resolve("reports/stress-" + date + "-en.html"))
        .contains("class=\"card good\"");
  }

  private <T> T any(Collection<T> choices) {
    return List.copyOf(choices).get(random.nextInt(choices.size()));
  }

  private void writeWhatNeverChanges() throws IOException {
    List<String> prices = new ArrayList<>(List.of("date,instrument,close"));
    for (LocalDate day : Closures.calendar().between(LocalDate.of(2023, 1, 2), inFolder.last())) {
      prices.add(day + ",ISA," + (2000 - 100 * Math.max(0, Math.min(10, prices.size() - 25))));
    }
    book =
        SmallBook.in(folder)
            .write("prices", prices.toArray(String[]::new))
            .write(
                "decisions",
                "code,action,by,reason",
                "days_missing,accept,Risk,A new store",
                "unexplained_change,accept,Risk,Random quantities",
                "suspect_scenario,accept,Risk,A real fall");
  }

  /** The rows come in a new order each time, which is no change. */
  private void writeFolder() throws IOException {
    List<String> rows = new ArrayList<>();
    for (LocalDate day : inFolder) {
      rows.add(day + ",A,1,ISA," + shares.get(day) / 2 + ",house");
      rows.add(day + ",B,1,ISA," + shares.get(day) / 2 + ",house");
      rows.add(day + ",C,1,ISA," + -shares.get(day) + ",house");
    }
    Collections.shuffle(rows, random);
    book.positions(rows.toArray(String[]::new));
    Files.writeString(book.data().resolve("settings.properties"), "history.days=" + moveDays);
  }
}
