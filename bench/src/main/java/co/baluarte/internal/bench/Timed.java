package co.baluarte.internal.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;

/** The median time of some work, and its last answer. */
record Timed<T>(double seconds, T answer) {
  static <T> Timed<T> of(int warmUps, int repeats, Callable<T> work) throws Exception {
    for (int run = 0; run < warmUps; run++) {
      work.call();
    }
    List<Timed<T>> runs = new ArrayList<>();
    for (int run = 0; run < repeats; run++) {
      System.gc();
      long started = System.nanoTime();
      T answer = work.call();
      runs.add(new Timed<>((System.nanoTime() - started) / 1e9, answer));
    }
    return new Timed<>(
        median(runs.stream().mapToDouble(Timed::seconds)), runs.get(repeats - 1).answer());
  }

  static double median(DoubleStream seconds) {
    double[] sorted = seconds.sorted().toArray();
    return sorted[sorted.length / 2];
  }
}
