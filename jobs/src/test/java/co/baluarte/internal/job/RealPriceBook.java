package co.baluarte.internal.job;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.input.InputSources;
import co.baluarte.internal.input.conf.Aliases;
import co.baluarte.internal.input.conf.Closures;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.conf.SettingsReader;
import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.load.JobInputs;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.testing.Checkout;
import co.baluarte.testing.Cli;
import co.baluarte.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.apache.spark.api.java.JavaSparkContext;

/** A generated book on the real prices and curves, which is stressed without storing anything. */
record RealPriceBook(Path data) {

  private static final List<String> FIRST_EDITIONS =
      List.of(
          "derivatives/2020-11-09",
          "equities/2020-11-09",
          "general/2020-11-09",
          "collateral/2020-09-14");

  /**
   * {@code flags} go to {@code generate}. The history starts in {@code firstYear}. Until the
   * editions of late 2020, copies of them are in force.
   */
  static RealPriceBook generate(Path folder, int firstYear, LocalDate last, Object... flags)
      throws IOException {
    Path editions = folder.resolve("editions");
    for (String edition : FIRST_EDITIONS) {
      FileUtils.copyDirectory(
          Checkout.ROOT.resolve("conf/rulebook/" + edition).toFile(),
          editions.resolve(edition).resolveSibling("2019-12-02").toFile());
    }

    Path data = folder.resolve("clean");
    Cli.ok(
        "generate",
        "--prices",
        history(folder, "prices.csv", firstYear, last),
        "--curves",
        history(folder, "curves.csv", firstYear, last),
        "--events",
        Checkout.shared("market-data/events.csv"),
        "--rulebook",
        editions,
        "--date",
        last,
        "--extras",
        "--out",
        data,
        List.of(flags));
    // The margins charged would give away any slip on the last day.
    Files.delete(data.resolve("charged_margins.csv"));
    Files.move(editions, data.resolve("rulebook"));
    return new RealPriceBook(data);
  }

  private static Path history(Path folder, String file, int firstYear, LocalDate last)
      throws IOException {
    List<String> lines = Files.readAllLines(Checkout.shared("market-data/" + file));
    return Files.write(
        folder.resolve(file),
        lines.stream()
            .filter(
                line ->
                    line.startsWith("date")
                        || (line.compareTo(String.valueOf(firstYear)) > 0
                            && line.compareTo(last.plusDays(10).toString()) < 0))
            .toList());
  }

  /** Only the tables that are held on the driver can be read from the outcome. */
  Outcome stress(DateRange range, List<String> sets, StoreBefore past) {
    Rules rules =
        new Rules(
            new EditionLibrary(List.of(data.resolve("rulebook"))),
            null,
            DeltaSource.PUBLISHED,
            SettingsReader.defaults(),
            Closures.calendar(),
            Aliases.load(Conf.installed()));
    JobInputs inputs =
        new JobInputs(
            InputSources.of(data.toString(), Map.of()), ReadOptions.DEFAULT, Map.of(), Map.of());
    try (Jobs jobs =
        new Jobs(
            () -> JavaSparkContext.fromSparkContext(SharedSpark.session().sparkContext()),
            inputs,
            rules,
            past,
            step -> {})) {
      return jobs.answer(new Question.Stress(range, sets));
    }
  }
}
