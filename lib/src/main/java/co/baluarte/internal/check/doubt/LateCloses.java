package co.baluarte.internal.check.doubt;

import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Doubt;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.market.Curve;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.model.CurveName;
import co.baluarte.internal.method.pricing.ContractMoves;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Doubts positions that rest on an old close of a series that trades daily, or on an old curve. */
final class LateCloses {
  record PricesEndEarly(int series, String largest, LocalDate closed, int days, double pesos)
      implements Doubt {}

  @Code("prices_end_early")
  record CurveEndsEarly(String point, LocalDate quoted, int days, double pesos) implements Doubt {}

  /** How often a series trades is measured over this many business days, up to its last close. */
  private static final int WINDOW_DAYS = 250;

  private static final int LEAST_CLOSES = 5;
  private static final double MOST_IDLE = 0.1;

  /** A run of days with no close is a doubt if its probability is below this (assumption). */
  private static final double TOO_UNLIKELY = 1e-4;

  /**
   * A series that trades nearly every day.
   *
   * @param idle the fraction of days on which it has no close
   */
  private record Daily(PriceHistory history, int closeDay, double idle, double stake) {}

  private LateCloses() {}

  /**
   * Raises one doubt for all the series that end on the same day, since they probably have one
   * cause. Their probabilities are multiplied only if most of the book's daily series have stopped,
   * because a few thin shares are often idle together.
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
      boolean most =
          2 * together.size() > daily.size() && chance(together, book.day()) < TOO_UNLIKELY;
      List<Daily> late =
          together.stream()
              .filter(series -> most || chance(List.of(series), book.day()) < TOO_UNLIKELY)
              .toList();
      if (!late.isEmpty()) {
        doubts.add(doubt(late, book));
      }
    }
    return doubts;
  }

  /**
   * A curve values nothing, so it may be a few days late. After that its missing moves are missing
   * scenarios, and the stake is how far the contracts on it may have moved since.
   */
  static List<Finding> ofCurves(OpenBook book) {
    List<Finding> doubts = new ArrayList<>();
    for (CurveName name : CurveName.values()) {
      Curve curve = book.prices().curves().get(name);
      List<OpenBook.Line> lines =
          book.lines().stream()
              .filter(
                  line ->
                      line.contract().curve() != null && line.contract().curve().curve() == name)
              .toList();
      StaleRate.among(curve, lines.stream().map(OpenBook.Line::contract).toList(), book.day())
          .ifPresent(
              rate -> {
                int days = book.day() - rate.day();
                double pesos =
                    lines.stream().mapToDouble(OpenBook.Line::margin).sum()
                        * Math.sqrt((double) days / ContractMoves.CLOSE_OUT_DAYS);
                doubts.add(
                    new CurveEndsEarly(rate.point(), book.date(rate.day()), days, pesos)
                        .about(name.name())
                        .worth(pesos));
              });
    }
    return doubts;
  }

  /**
   * Empty unless the series trades nearly every day. A price may move by its margin fluctuation F
   * in two days, so a close that is n days old may be off by F x sqrt(n / 2).
   */
  private static Optional<Daily> daily(PriceHistory history, List<OpenBook.Line> lines, int day) {
    int last = history.closeDay(day);
    int first = Math.max(history.firstDay(), last - WINDOW_DAYS + 1);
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
