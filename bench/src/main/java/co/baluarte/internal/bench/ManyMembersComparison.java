package co.baluarte.internal.bench;

import co.baluarte.internal.cli.sample.FileFormat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** A day's routine for a house of 5,000 members, against the last release's. */
final class ManyMembersComparison {
  private static final String FIGURES =
      "select segment, scenario_set, cover2 from worst_cover union all select segment, scenario,"
          + " multiple from reverse_stress order by 1, 2, 3";

  private ManyMembersComparison() {}

  /** Each has stressed the days that size the fund. The timed run adds the last day. */
  static List<Ratio> run(Engine engine, Path folder) throws Exception {
    List<LocalDate> days = engine.calendar.between(LocalDate.of(2023, 5, 31), BenchBook.DATE);
    String data =
        "--data="
            + new ShareBook(10_000, 5_000, FileFormat.PARQUET, false)
                .write(folder, engine.calendar, days.size());
    String history = "--set=history.from=2020-06-01";
    List<Timed<String>> times = new ArrayList<>();
    for (Path home : List.of(Path.of("."), Processes.lastRelease())) {
      String launcher = home + "/baluarte";
      String store = "--store=" + Files.createTempDirectory(folder, "members");
      Processes.execute(
          launcher,
          "stress",
          "--from=" + days.get(0),
          "--to=" + days.get(days.size() - 2),
          "--scenarios=all",
          data,
          history,
          store);
      Processes.awaitClassArchive(home);
      double seconds =
          Timed.of(
                  0,
                  1,
                  () ->
                      Processes.executeDespiteDoubts(
                          launcher, "daily", "--date=" + BenchBook.DATE, data, history, store))
              .seconds();
      times.add(
          new Timed<>(seconds, Processes.execute(launcher, "sql", FIGURES, "--format=csv", store)));
    }
    if (!times.get(0).answer().equals(times.get(1).answer())
        || times.get(0).answer().lines().count() < 100) {
      throw new IllegalStateException("The last release answers otherwise to: " + FIGURES);
    }
    return List.of(
        new Ratio(
            "`daily` with 5,000 members",
            times.get(0).seconds(),
            "The last release",
            times.get(1).seconds(),
            false));
  }
}
