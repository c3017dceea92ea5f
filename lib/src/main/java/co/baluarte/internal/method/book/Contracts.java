package co.baluarte.internal.method.book;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.ContractRow;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Product;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The contracts input. An instrument that is not in it is a share. */
public final class Contracts implements Serializable {
  record ContractTermsDiffer(Origin other) implements Refusal {}

  private final Map<String, NavigableMap<LocalDate, ContractRow>> byInstrument = new TreeMap<>();

  public Contracts(List<ContractRow> rows, Diagnosis diagnosis) {
    for (ContractRow row : rows) {
      NavigableMap<LocalDate, ContractRow> versions =
          byInstrument.computeIfAbsent(row.instrument(), key -> new TreeMap<>());
      ContractRow earlier =
          versions.putIfAbsent(Objects.requireNonNullElse(row.date(), LocalDate.MIN), row);
      if (earlier != null && !terms(earlier).equals(terms(row))) {
        Refusal differs = new ContractTermsDiffer(earlier.origin());
        diagnosis.add(differs.at(row.origin(), "instrument", row.instrument()));
      }
    }
  }

  public boolean lists(String instrument) {
    return byInstrument.containsKey(instrument);
  }

  public Set<String> instruments() {
    return Collections.unmodifiableSet(byInstrument.keySet());
  }

  /** What the contracts move with; a contract that names nothing moves with itself. */
  public Set<String> underlyings() {
    return byInstrument.values().stream()
        .flatMap(versions -> versions.values().stream())
        .map(row -> row.underlying().isEmpty() ? row.instrument() : row.underlying())
        .collect(Collectors.toSet());
  }

  /** The row that applies on a date. */
  public Optional<ContractRow> on(LocalDate date, String instrument) {
    return Optional.ofNullable(byInstrument.get(instrument))
        .map(versions -> versions.floorEntry(date))
        .map(Map.Entry::getValue);
  }

  /**
   * The instruments whose prices may be needed to value an instrument: itself and its underlyings.
   */
  public Set<String> seriesFor(String instrument) {
    Set<String> series = new HashSet<>(Set.of(instrument));
    byInstrument
        .getOrDefault(instrument, Collections.emptyNavigableMap())
        .values()
        .forEach(row -> series.add(row.underlying()));
    return series;
  }

  /** The specific-TES future with the nearest expiry on a bond, which gives the bond's duration. */
  public Optional<ContractRow> futureOnBond(LocalDate date, String bond) {
    return byInstrument.keySet().stream()
        .flatMap(instrument -> on(date, instrument).stream())
        .filter(row -> row.product() == Product.TES_SPECIFIC && row.underlying().equals(bond))
        .min(
            Comparator.comparingLong(row -> Math.abs(ChronoUnit.DAYS.between(date, row.expiry()))));
  }

  private static ContractRow terms(ContractRow row) {
    return new ContractRow(
        row.instrument(),
        row.product(),
        row.expiry(),
        row.underlying(),
        row.strike(),
        row.right(),
        row.duration(),
        null,
        row.multiplier(),
        Origin.NOWHERE);
  }
}
