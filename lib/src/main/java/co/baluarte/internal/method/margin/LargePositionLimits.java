package co.baluarte.internal.method.margin;

import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.LargePositionRules;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The daily volumes against which one day's derivative positions are measured. Each volume is that
 * of a subject: a share, or a TES margin group.
 */
public final class LargePositionLimits implements Serializable {
  record ShortVolume(String share, int days) implements Warning {}

  record NoVolume(String subject) implements Warning {}

  @Code("no_volume")
  record NoVolumeSinceEvent(String share) implements Warning {}

  static final LargePositionLimits NONE = new LargePositionLimits(List.of(), 0);

  /** One contract's size in the unit of its subject's volume: shares, or TES contracts. */
  record UnitSize(int subject, double size) implements Serializable {}

  record Subject(String name, double volume) implements Serializable {}

  final List<LargePositionRules.Band> bands;
  final List<Subject> subjects = new ArrayList<>();
  final Map<Holding, UnitSize> unitSizes = new HashMap<>();

  /** For each held contract, the index of its subject, or -1 if it has none. */
  final int[] subjectOf;

  private LargePositionLimits(List<LargePositionRules.Band> bands, int contracts) {
    this.bands = bands;
    subjectOf = new int[contracts];
  }

  /**
   * Finds the volumes for today's contracts. {@code measured} is the contracts held on the day
   * whose quantities decide the bands.
   */
  LargePositionLimits(
      LargePositionRules rules,
      HeldContracts held,
      Map<Holding, PricedContract> measured,
      LocalDate date,
      Prices prices,
      Diagnosis diagnosis) {
    this(rules.bands(), held.size());
    Map<String, Integer> numbers = new HashMap<>();
    for (int number = 0; number < held.size(); number++) {
      PricedContract contract = held.get(number);
      String name = subjectName(contract).orElse(null);
      if (name != null && !numbers.containsKey(name)) {
        numbers.put(name, addSubject(name, volume(name, contract, rules, date, prices, diagnosis)));
      }
      subjectOf[number] = numbers.getOrDefault(name, -1);
    }
    measured.forEach(
        (holding, contract) -> {
          int subject = subjectName(contract).map(numbers::get).orElse(-1);
          if (subject >= 0) {
            double size = contract.product().isOnShare() ? contract.delta(0, 0) : 1;
            unitSizes.put(holding, new UnitSize(subject, size));
          }
        });
  }

  /**
   * For each band, 1 + its uplift, which multiplies price shocks. Band 0 is for positions that are
   * not large.
   */
  public double[] factors() {
    return DoubleStream.concat(
            DoubleStream.of(1), bands.stream().mapToDouble(band -> 1 + band.uplift()))
        .toArray();
  }

  /**
   * A position's band: the number of thresholds that |net position| / daily volume exceeds, so 0 if
   * it is not large (bulletin of 2019-05-27, on art. 2.5.1.7).
   */
  int band(int subject, double netPosition) {
    double size = Math.abs(netPosition);
    double volume = subjects.get(subject).volume();
    int band = 0;
    while (band < bands.size() && size > bands.get(band).over() * volume) {
      band++;
    }
    return band;
  }

  private int addSubject(String name, double volume) {
    if (Double.isNaN(volume)) {
      return -1;
    }
    subjects.add(new Subject(name, volume));
    return subjects.size() - 1;
  }

  private static Optional<String> subjectName(PricedContract contract) {
    if (contract.product().family() == Family.TES) {
      return Optional.of(MarginGroup.of(contract).toString());
    }
    return contract.product().isOnShare() ? Optional.of(contract.underlying()) : Optional.empty();
  }

  /** Shares or contracts a day: as published, else the mean of the last 60 days (assumption). */
  private static double volume(
      String subject,
      PricedContract contract,
      LargePositionRules rules,
      LocalDate date,
      Prices prices,
      Diagnosis diagnosis) {
    boolean share = contract.product().isOnShare();
    Optional<LargePositionRules.Volume> published =
        rules.published(share ? contract.underlying() : LargePositionRules.TES, date);
    if (published.isPresent()) {
      return published.get().volume();
    }
    if (!share) {
      diagnosis.add(new NoVolume(subject).about(subject));
      return Double.NaN;
    }

    PriceHistory history = prices.history(contract.underlying());
    int day = prices.calendar().dayOnOrBefore(date);
    int from = history.firstVolumeDay(day);
    double volume = history.usualVolume(day);
    if (Double.isNaN(volume)) {
      Warning none =
          history.hasVolume(day - 1) ? new NoVolumeSinceEvent(subject) : new NoVolume(subject);
      diagnosis.add(none.about(subject));
    } else if (!history.hasVolume(from) || history.hasCloseWithoutVolume(from, day - 1)) {
      diagnosis.add(new ShortVolume(subject, PriceHistory.VOLUME_DAYS).about(subject));
    }
    return volume;
  }
}
