package co.baluarte.internal.bench;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.io.FileUtils;

/** Runs the comparisons asked for, and prints one table. */
public final class Bench {
  private interface Comparison {
    List<Ratio> run(Engine engine, Path folder) throws Exception;
  }

  private Bench() {}

  public static void main(String[] asked) throws Exception {
    Map<String, Comparison> all = new LinkedHashMap<>();
    all.put("large", PeerComparison::large);
    all.put("small", PeerComparison::small);
    all.put("members", ManyMembersComparison::run);
    all.put("trades", TradeComparisons::run);
    all.put("stress", StressComparisons::againstPeers);
    all.put("loop", LoopComparison::run);
    all.put("options", StressComparisons::withOptions);
    all.put("scale", StressComparisons::tenTimesLarger);
    all.put("deltas", DeltasComparison::run);
    all.put("daily", ProcessComparisons::dailyStress);
    all.put("routine", ProcessComparisons::dailyRoutine);
    all.put("sql", ProcessComparisons::queryOneDay);
    List<String> names = asked.length == 0 ? List.copyOf(all.keySet()) : List.of(asked);
    if (!all.keySet().containsAll(names)) {
      System.err.println("Choose among: " + String.join(" ", all.keySet()));
      System.exit(2);
    }
    Path folder = Files.createTempDirectory("baluarte-bench");
    List<Ratio> ratios = new ArrayList<>();
    try {
      Engine engine = new Engine();
      for (String name : names) {
        System.err.println("Running " + name);
        for (Ratio ratio : requireNonNull(all.get(name)).run(engine, folder)) {
          System.err.println(ratio);
          ratios.add(ratio);
        }
      }
    } finally {
      FileUtils.deleteDirectory(folder.toFile());
    }
    System.out.printf(
        Locale.ROOT,
        "%d cores, Java %s. Medians, in seconds.%n%n%s%n",
        Runtime.getRuntime().availableProcessors(),
        Runtime.version().feature(),
        Ratio.HEADER);
    ratios.forEach(System.out::println);
    System.exit(0);
  }
}
