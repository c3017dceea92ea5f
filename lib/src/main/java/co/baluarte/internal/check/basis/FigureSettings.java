package co.baluarte.internal.check.basis;

import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Doubt;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.method.model.HistorySettings;
import co.baluarte.internal.method.model.MarginSource;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;

/** The settings of one run that change a day's margin or cover 2, by name. */
public record FigureSettings(Map<String, String> values) {

  @Code("basis_changed")
  record FundOnMixedSettings(
      LocalDate date, String setting, String value, String usual, LocalDate from, LocalDate to)
      implements Doubt {}

  public static final String DELTAS = "--deltas";
  private static final String MARGIN_SOURCE = "margin.source";

  public static final List<String> NAMES =
      List.of(
          HistorySettings.DAYS,
          "history.from",
          "trm.lag",
          "margin.floor_groups",
          MARGIN_SOURCE,
          DELTAS);

  /**
   * Takes every setting as name=value. A run that is older than a setting lacks it, but its margins
   * were always computed.
   */
  public static FigureSettings of(List<String> assignments, DeltaSource deltas) {
    Map<String, String> values =
        new HashMap<>(Map.of(DELTAS, deltas.code(), MARGIN_SOURCE, MarginSource.COMPUTED.code()));
    assignments.stream()
        .map(assignment -> assignment.split("=", 2))
        .filter(parts -> NAMES.contains(parts[0]))
        .forEach(parts -> values.put(parts[0], parts[1]));
    return new FigureSettings(values);
  }

  /** Those that have another value in a later run. */
  public List<Difference> changesTo(FigureSettings later) {
    List<Difference> changes = new ArrayList<>();
    for (String name : NAMES) {
      String then = values.get(name);
      String now = later.values.get(name);
      if (then != null && now != null && !then.equals(now)) {
        changes.add(new Difference(Basis.Kind.SETTING, name, then, now));
      }
    }
    return changes;
  }

  /** Each value that a setting had on some days, with those days. */
  public static Map<String, NavigableSet<LocalDate>> daysByValue(
      String name, Map<LocalDate, FigureSettings> days) {
    Map<String, NavigableSet<LocalDate>> byValue = new TreeMap<>();
    days.forEach(
        (day, settings) ->
            Optional.ofNullable(settings.values.get(name))
                .ifPresent(
                    value -> byValue.computeIfAbsent(value, key -> new TreeSet<>()).add(day)));
    return byValue;
  }

  /**
   * For a fund that runs under these settings, the doubts on its days that were run under others.
   * If no day has its value of a setting, the latest day's counts as the usual one.
   */
  public void doubtMixed(
      Map<LocalDate, FigureSettings> days, BiConsumer<LocalDate, Finding> doubts) {
    for (String name : NAMES) {
      Map<String, NavigableSet<LocalDate>> others = daysByValue(name, days);
      if (others.size() < 2) {
        continue;
      }
      String own = values.getOrDefault(name, "");
      String usual =
          others.containsKey(own)
              ? own
              : Collections.max(
                      others.entrySet(), Comparator.comparing(entry -> entry.getValue().last()))
                  .getKey();
      others.remove(usual);
      NavigableMap<LocalDate, String> odd = new TreeMap<>();
      others.forEach((value, dates) -> dates.forEach(day -> odd.put(day, value)));
      odd.forEach(
          (day, value) ->
              doubts.accept(
                  day,
                  new FundOnMixedSettings(day, name, value, usual, odd.firstKey(), odd.lastKey())
                      .about(name)));
    }
  }
}
