package co.baluarte.internal.method.fund;

import co.baluarte.internal.method.liquidity.Liquidity;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.AccountRisk;
import co.baluarte.internal.method.stress.MemberRisk;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The disclosure's items 4.1, 6.1, 7.3, 18.3 and 18.4. An item with nothing to rest on is left out.
 */
public final class HouseDisclosure {

  /**
   * An item on the share of the largest members, for a segment with a number of clearing members.
   */
  private record Largest(String suffix, int members, int least, int most) {

    OptionalDouble shareOf(Collection<Long> pesos) {
      double all = (double) pesos.stream().mapToLong(Long::longValue).sum();
      return pesos.size() < least || pesos.size() > most || all == 0
          ? OptionalDouble.empty()
          : OptionalDouble.of(
              pesos.stream()
                      .sorted(Comparator.reverseOrder())
                      .limit(members)
                      .mapToLong(Long::longValue)
                      .sum()
                  / all);
    }
  }

  private static final List<Largest> LARGEST =
      List.of(
          new Largest("1", 5, 10, 24),
          new Largest("2", 5, 25, Integer.MAX_VALUE),
          new Largest("3", 10, 25, Integer.MAX_VALUE));

  private final LocalDate date;
  private final Map<Segment, Map<AccountType, Long>> margins = new EnumMap<>(Segment.class);
  private final List<DisclosedItem> items = new ArrayList<>();

  public HouseDisclosure(LocalDate date) {
    this.date = date;
  }

  /** The first day of the three months that end on a date. */
  public static LocalDate quarterStart(LocalDate date) {
    return date.plusDays(1).minusMonths(3);
  }

  /** Takes each account of the date. */
  public void add(AccountRisk account) {
    margins
        .computeIfAbsent(account.segment(), segment -> new EnumMap<>(AccountType.class))
        .merge(account.accountType(), account.margin(), Long::sum);
  }

  /**
   * The items, given the date's layers and the quarter's members and liquidity in the fund's sets.
   */
  public List<DisclosedItem> with(
      Map<Segment, Layers> layers, List<MemberRisk> members, List<Liquidity> liquidity) {
    layers.forEach(this::addResources);
    margins.forEach(
        (segment, byType) -> {
          long house = byType.getOrDefault(AccountType.HOUSE, 0L);
          long clients = byType.getOrDefault(AccountType.CLIENT, 0L);
          addWhole(segment, "6.1.1", "House_Net", house);
          addWhole(segment, "6.1.1", "Client_Gross", clients);
          addWhole(segment, "6.1.1", "Total", house + clients);
        });
    addLiquidity(liquidity);
    members.stream()
        .collect(Collectors.groupingBy(MemberRisk::segment, TreeMap::new, Collectors.toList()))
        .forEach(this::addConcentration);
    return List.copyOf(items);
  }

  private void addResources(Segment segment, Layers layers) {
    addWhole(segment, "4.1.1", "", layers.houseCapital());
    if (layers.hasFund()) {
      addWhole(segment, "4.1.4", "", layers.fund());
    }
    for (Largest largest : LARGEST) {
      addShare(
          segment,
          "18.4." + largest.suffix(),
          "",
          largest.shareOf(layers.contributions().stream().map(Layers.Stake::pesos).toList()));
    }
  }

  private void addLiquidity(List<Liquidity> quarter) {
    quarter.stream()
        .filter(row -> row.day() == 1)
        .mapToLong(Liquidity::largestNeed)
        .max()
        .ifPresent(need -> addWhole(null, "7.3.1", "SameDayPayment_Total", need));
    quarter.stream()
        .mapToLong(Liquidity::largestNeed)
        .max()
        .ifPresent(need -> addWhole(null, "7.3.1", "MultiDayPayment_Total", need));

    NavigableMap<LocalDate, Long> excesses = new TreeMap<>();
    for (Liquidity row : quarter) {
      Long resources = row.resources();
      if (resources != null) {
        excesses.merge(row.date(), Math.max(0, row.largestNeed() - resources), Math::max);
      }
    }
    if (excesses.isEmpty()) {
      return;
    }

    excesses.values().removeIf(excess -> excess == 0);
    addWhole(null, "7.3.2", "", excesses.size());
    excesses.forEach(
        (day, excess) ->
            items.add(
                new DisclosedItem(
                    date, null, "7.3.3", "AmountExceeded", excess.doubleValue(), day)));
    if (excesses.isEmpty()) {
      addWhole(null, "7.3.3", "AmountExceeded", 0);
    }
  }

  private void addConcentration(Segment segment, List<MemberRisk> quarter) {
    Map<LocalDate, Map<String, Long>> days =
        quarter.stream()
            .collect(
                Collectors.groupingBy(
                    MemberRisk::date,
                    TreeMap::new,
                    Collectors.toMap(MemberRisk::clearingMember, MemberRisk::margin, Long::sum)));
    for (Largest largest : LARGEST) {
      double[] shares =
          days.values().stream()
              .flatMapToDouble(day -> largest.shareOf(day.values()).stream())
              .toArray();
      addShare(
          segment, "18.3." + largest.suffix(), "AverageInQuarter", Arrays.stream(shares).average());
      addShare(segment, "18.3." + largest.suffix(), "PeakInQuarter", Arrays.stream(shares).max());
    }
  }

  private void addWhole(@Nullable Segment segment, String item, String description, long value) {
    items.add(new DisclosedItem(date, segment, item, description, (double) value, null));
  }

  private void addShare(Segment segment, String item, String description, OptionalDouble share) {
    share.ifPresent(
        value -> items.add(new DisclosedItem(date, segment, item, description, value, null)));
  }
}
