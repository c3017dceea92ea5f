package co.baluarte.internal.check.doubt;

import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Doubt;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.CurveName;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.scenario.HistoricalMoves;
import co.baluarte.internal.method.scenario.Scenarios;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The doubts on one segment's day that need no stress run. */
public final class DayDoubts {
  @Code("unbalanced_book")
  record BookDoesNotBalance(int instruments, double net, String largest, double pesos)
      implements Doubt {}

  @Code("no_history")
  record ExposureWithoutHistory(
      double share, int series, String largest, boolean curve, double pesos) implements Doubt {}

  private static final double MOST_WITHOUT_HISTORY = 0.1;

  /** A contract with fewer quoted moves than this counts as having no history (assumption). */
  private static final int LEAST_MOVES = 20;

  private DayDoubts() {}

  /** The doubts on closes, deltas, trade prices, events and contracts' terms. */
  public static List<Finding> onPrices(OpenBook book, Materiality materiality) {
    return Stream.of(
            LateCloses.check(book),
            new ImplausibleCloses(book).check(),
            new ImplausibleTerms(book).check(),
            new EventDoubts(book).check(),
            StaleWindows.check(book))
        .flatMap(List::stream)
        .filter(materiality::passes)
        .toList();
  }

  /** The doubts on prices, on whether the book balances, and on missing history. */
  public static List<Finding> of(OpenBook book, List<Scenarios> sets, Materiality materiality) {
    Stream<Finding> history =
        sets.stream()
            .filter(HistoricalMoves.class::isInstance)
            .flatMap(
                set ->
                    Stream.concat(
                        withoutHistory(book, (HistoricalMoves) set).stream(),
                        LateCloses.ofCurves(book).stream()));
    return Stream.concat(
            onPrices(book, materiality).stream(),
            Stream.concat(unbalanced(book).stream(), history).filter(materiality::passes))
        .toList();
  }

  /** The amount at stake is the stress loss of the side that is missing from each instrument. */
  private static Optional<Finding> unbalanced(OpenBook book) {
    Map<String, Double> net = new TreeMap<>();
    Map<String, Double> stressed = new TreeMap<>();
    for (OpenBook.Line line : book.lines()) {
      double pesos = line.rows().net() * line.contract().exposure();
      net.merge(line.contract().instrument(), pesos, Double::sum);
      stressed.merge(line.contract().instrument(), pesos * line.stress(), Double::sum);
    }
    net.values().removeIf(pesos -> Math.abs(pesos) < 1);
    double total = net.values().stream().mapToDouble(Math::abs).sum();
    double stake =
        net.keySet().stream()
            .mapToDouble(instrument -> Math.abs(stressed.getOrDefault(instrument, 0.0)))
            .sum();
    return net.entrySet().stream()
        .max(Comparator.comparingDouble(entry -> Math.abs(entry.getValue())))
        .map(
            largest ->
                new BookDoesNotBalance(net.size(), total, largest.getKey(), stake)
                    .about(book.segment())
                    .worth(stake));
  }

  /**
   * Doubts a book in which much exposure has too little history. A contract needs a quoted move in
   * half of the scenarios. A share needs one in only a tenth, since a thin share goes days without
   * a trade.
   */
  private static Optional<Finding> withoutHistory(OpenBook book, HistoricalMoves set) {
    Map<Object, Integer> quoted = new HashMap<>();
    List<OpenBook.Line> unmoved =
        book.lines().stream()
            .filter(
                line -> {
                  int needed =
                      Math.max(
                          LEAST_MOVES,
                          set.size() / (line.contract().product().isOnShare() ? 10 : 2));
                  return quoted.computeIfAbsent(
                          set.shockKey(line.contract()),
                          key -> set.quotedScenarios(line.contract()))
                      < needed;
                })
            .toList();
    double share = exposure(unmoved) / exposure(book.lines());
    if (!(share > MOST_WITHOUT_HISTORY)) {
      return Optional.empty();
    }
    Map<String, Double> bySeries =
        unmoved.stream()
            .collect(
                Collectors.groupingBy(
                    line -> seriesOf(line.contract()),
                    TreeMap::new,
                    Collectors.summingDouble(OpenBook.Line::exposure)));
    String largest = Collections.max(bySeries.entrySet(), Map.Entry.comparingByValue()).getKey();
    double pesos = unmoved.stream().mapToDouble(line -> line.exposure() * line.stress()).sum();
    boolean curve = Coded.parse(CurveName.class, largest).isPresent();
    return Optional.of(
        new ExposureWithoutHistory(share, bySeries.size(), largest, curve, pesos)
            .about(book.segment())
            .worth(pesos));
  }

  private static String seriesOf(PricedContract contract) {
    return contract.curve() == null ? contract.underlying() : contract.curve().curve().name();
  }

  private static double exposure(List<OpenBook.Line> lines) {
    return lines.stream().mapToDouble(OpenBook.Line::exposure).sum();
  }
}
