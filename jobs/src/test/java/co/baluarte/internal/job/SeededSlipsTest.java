package co.baluarte.internal.job;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.RefusedException;
import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.testing.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * One random slip in a clean book on the real prices either leaves margin and cover 2 within a
 * tenth, or raises a doubt or a refusal. {@code -Dbaluarte.slips=500} is the benchmark, and prints
 * the share caught and each miss.
 */
@Tag("slow")
class SeededSlipsTest {
  private static final LocalDate DAY = LocalDate.of(2022, 8, 31);
  private static final int SLIPS = Integer.getInteger("baluarte.slips", 25);

  /** The checks were tuned on the seeds before it. */
  private static final int FIRST_SEED = 500;

  private record Result(List<Long> figures, boolean flagged) {}

  @TempDir Path folder;

  @Test
  void aSlipThatMovesAFigureByATenthIsCaught() throws IOException {
    Path clean = cleanBook();
    Cli.ok(
        "stress",
        "--from",
        DAY.minusDays(1),
        "--to",
        DAY,
        "--data",
        clean,
        "--store",
        folder.resolve("store"));
    Store store = Cli.store(folder.resolve("store"));
    Result right = stress(clean, List.of(), store);
    assertThat(right.flagged()).as("the clean book").isFalse();

    int harmful = 0;
    int flagged = 0;
    List<String> missed = new ArrayList<>();
    int refused = 0;
    for (int seed = FIRST_SEED; seed < FIRST_SEED + SLIPS; seed++) {
      Path data = folder.resolve("slipped");
      FileUtils.deleteDirectory(data.toFile());
      FileUtils.copyDirectory(clean.toFile(), data.toFile());
      Slip slip = new Slip(data, DAY, new Random(new SplittableRandom(seed).nextLong()));
      String what = slip.make();
      Result result = stress(data, slip.sets, store);
      boolean harms = !isWithinATenth(result.figures(), right.figures());
      harmful += harms ? 1 : 0;
      flagged += result.flagged() ? 1 : 0;
      refused += result.figures().isEmpty() ? 1 : 0;
      if (harms && !result.flagged()) {
        missed.add(seed + ": " + what + " gave " + result.figures() + " for " + right.figures());
      }
    }
    System.out.printf(
        Locale.ROOT,
        "Slips: %d. Refused: %d. Doubted: %d. Off by over a tenth: %d. Missed: %d.%n%s%n",
        SLIPS,
        refused,
        flagged - refused,
        harmful - refused,
        missed.size(),
        String.join("\n", missed));

    assertThat(harmful).isGreaterThan(refused);
    assertThat(missed).hasSizeLessThanOrEqualTo(SLIPS / 100);
  }

  /** The history starts in 2020, which keeps March and makes each run quick. */
  private Path cleanBook() throws IOException {
    return RealPriceBook.generate(
            folder, 2020, DAY, "--days", 2, "--accounts", 60, "--rows", 300, "--seed", 14)
        .data();
  }

  /** Each segment's margin and cover 2; none if the run is refused. Nothing is stored. */
  private static Result stress(Path data, List<String> sets, Store store) {
    try {
      Outcome outcome =
          new RealPriceBook(data).stress(DateRange.of(DAY), sets, StoreBefore.of(() -> store));
      List<Long> figures = new ArrayList<>();
      for (Segment segment : Segment.values()) {
        figures.add(
            outcome.rows(Tables.MEMBER_RISK).stream()
                .filter(row -> row.segment() == segment)
                .mapToLong(MemberRisk::margin)
                .sum());
        figures.add(
            outcome.rows(Tables.WORST_COVER).stream()
                .filter(row -> row.segment() == segment)
                .mapToLong(WorstCover::cover2)
                .max()
                .orElse(0));
      }
      return new Result(figures, outcome.findings().stream().anyMatch(StoredFinding::isOpenDoubt));
    } catch (RefusedException e) {
      return new Result(List.of(), true);
    }
  }

  private static boolean isWithinATenth(List<Long> figures, List<Long> right) {
    return figures.size() == right.size()
        && IntStream.range(0, right.size())
            .allMatch(at -> 10 * Math.abs(figures.get(at) - right.get(at)) <= right.get(at));
  }
}
