package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.input.bulletin.page.Line;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the pages that a bulletin lacks, by its own numbering: "Página 3 de 47". */
final class MissingPages {
  /** {@code sheet} counts a PDF's pages as they are in the file. */
  private record Footer(int number, int total, int sheet) {}

  private MissingPages() {}

  /** A page that is there with no legible number, like a cover or a picture, is not missing. */
  static List<Integer> ofPdf(List<Line> lines, int sheets) {
    List<Footer> footers = footers(lines);
    Set<Integer> numbered = footers.stream().map(Footer::sheet).collect(Collectors.toSet());
    Set<Integer> missing = new TreeSet<>();
    for (NavigableMap<Integer, Footer> series : series(footers)) {
      // One line alone may be a reference to another document.
      for (int page : series.size() < Math.min(2, sheets) ? List.<Integer>of() : absent(series)) {
        Footer near =
            Objects.requireNonNullElse(series.lowerEntry(page), series.firstEntry()).getValue();
        int sheet = near.sheet() + page - near.number();
        if (sheet < 1 || sheet > sheets || numbered.contains(sheet)) {
          missing.add(page);
        }
      }
    }
    return List.copyOf(missing);
  }

  /** Text often keeps only a stray footer or two, which prove nothing. A cover may have none. */
  static List<Integer> ofText(List<Line> lines) {
    return series(footers(lines)).stream()
        .filter(series -> series.size() > absent(series).size())
        .flatMap(series -> absent(series).stream())
        .filter(page -> page > 1)
        .distinct()
        .sorted()
        .toList();
  }

  private static List<Footer> footers(List<Line> lines) {
    List<Footer> footers = new ArrayList<>();
    for (Line line : lines) {
      Phrase.PAGE_NUMBER
          .find(line.text())
          .map(
              found ->
                  new Footer(
                      Integer.parseInt(found.group(1)),
                      Integer.parseInt(found.group(2)),
                      line.place().page()))
          .ifPresent(footers::add);
    }
    return footers;
  }

  /** An annex may have a numbering of its own. Each series is by page number. */
  private static Collection<NavigableMap<Integer, Footer>> series(List<Footer> footers) {
    Map<Integer, NavigableMap<Integer, Footer>> byTotal = new TreeMap<>();
    for (Footer footer : footers) {
      byTotal
          .computeIfAbsent(footer.total(), total -> new TreeMap<>())
          .put(footer.number(), footer);
    }
    return byTotal.values();
  }

  private static List<Integer> absent(NavigableMap<Integer, Footer> series) {
    return IntStream.rangeClosed(1, series.firstEntry().getValue().total())
        .filter(page -> !series.containsKey(page))
        .boxed()
        .toList();
  }
}
