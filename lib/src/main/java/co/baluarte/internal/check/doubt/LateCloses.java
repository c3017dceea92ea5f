package co.baluarte.internal.check.doubt;

import co.baluarte.internal.method.finding.Doubt;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.pricing.ContractMoves;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Positions valued on carried closes of series that trade nearly every day. */
final class LateCloses {
  record PricesEndEarly(int series, String largest, LocalDate closed, int days, double pesos)
      implements Doubt {}

  /** The business days up to its last close over which a series' habit is judged. */
  private static final int HABIT_DAYS = 250;

  private static final int LEAST_CLOSES = 5;
  private static final double MOST_IDLE = 0.1;

  /** Idle days as unlikely as this, by the series' habits, are no chance (assumption). */
  private static final double NO_CHANCE = 1e-4;

  /**
   * @param idle the share of days on which it has no close
   */
  private record Daily(PriceHistory history, int closeDay, double idle, double stake) {}

  private LateCloses() {}

  /**
   * Series that end on one day have one cause, and make one doubt. A few thin shares are often idle
   * together, so their chances multiply only where most of the book's daily series have stopped.
   */
  static List<Finding> check(OpenBook book) {
    List<Daily> daily =
        book.byValuingSeries().entrySet().stream()
            .flatMap(
                series ->
                    daily(book.prices().history(series.getKey()), series.getValue(), book.day())
                        .stream())
            .toList();
    List<Finding> doubts = new ArrayList<>();
    for (List<Daily> together :
        daily.stream()
            .filter(series -> series.closeDay() < book.day())
            .collect(Collectors.groupingBy(Daily::closeDay))
            .values()) {
      boolean most = 2 * together.size() > daily.size() && chance(together, book.day()) < NO_CHANCE;
      List<Daily> late =
          together.stream()
              .filter(series -> most || chance(List.of(series), book.day()) < NO_CHANCE)
              .toList();
      if (!late.isEmpty()) {
        doubts.add(doubt(late, book));
      }
    }
    return doubts;
  }

  /** The price may have moved by F in two days, and so by F x the root of half the days carried. */
  private static Optional<Daily> daily(PriceHistory history, List<OpenBook.Line> lines, int day) {
    int last = history.closeDay(day);
    int first = Math.max(history.firstDay(), last - HABIT_DAYS + 1);
    int closes = history.closesBetween(first, last);
    double idle = 1 - (double) closes / (last - first + 1);
    if (closes < LEAST_CLOSES || idle > MOST_IDLE) {
      return Optional.empty();
    }
    double root = Math.sqrt((double) (day - last) / ContractMoves.CLOSE_OUT_DAYS);
    double stake =
        lines.stream()
            .mapToDouble(
                line ->
                    line.stake(
                        line.contract().price()
                            * Math.min(1, root * line.contract().parameters().fluctuation())))
            .sum();
    return Optional.of(new Daily(history, last, idle, stake));
  }

  private static double chance(List<Daily> together, int day) {
    return together.stream()
        .mapToDouble(one -> Math.pow(one.idle(), day - one.closeDay()))
        .reduce(1, (a, b) -> a * b);
  }

  private static Finding doubt(List<Daily> together, OpenBook book) {
    Daily largest = Collections.max(together, Comparator.comparingDouble(Daily::stake));
    double pesos = together.stream().mapToDouble(Daily::stake).sum();
    String name = largest.history().instrument();
    Doubt late =
        new PricesEndEarly(
            together.size(),
            name,
            book.date(largest.closeDay()),
            book.day() - largest.closeDay(),
            pesos);
    return late.about(name).at(largest.history().origin(book.day())).worth(pesos);
  }
}
