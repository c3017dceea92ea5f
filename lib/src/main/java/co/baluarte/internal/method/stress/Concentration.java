package co.baluarte.internal.method.stress;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.Column;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How long one clearing member's net position in a share would take to close. It changes no margin.
 */
public record Concentration(
    @Column(Column.DATE) LocalDate date,
    @Column(Column.CLEARING_MEMBER) String member,
    @Column("Share or fund") String share,
    @Column("Shares, over both segments; options by their delta; positive if long")
        double netPosition,
    @Column("Mean shares traded a day in the 60 business days before; null with no volumes")
        @Nullable Double dailyVolume,
    @Column("Size of the position / daily volume; null if that is unknown or 0")
        @Nullable Double daysOfVolume)
    implements Serializable {
  record ConcentratedPosition(String member, String share, double days, int positions, int limit)
      implements Warning {}

  @Code("concentrated_position")
  record UntradedPosition(String member, String share, int days, int positions)
      implements Warning {}

  /**
   * Orders by days to close, the most first. A share with a volume of 0 comes first of all, and one
   * with no volume data last.
   */
  public static final Comparator<Concentration> SLOWEST_FIRST =
      Comparator.comparingDouble(
              (Concentration row) ->
                  row.dailyVolume == null ? 0 : -Math.abs(row.netPosition) / row.dailyVolume)
          .thenComparing(Concentration::member)
          .thenComparing(Concentration::share);

  /** A day's rows, the slowest first. A position that nets to nothing has none. */
  public static List<Concentration> of(LocalDate date, NetShares net, Prices prices) {
    int day = prices.calendar().dayOnOrBefore(date);
    Map<String, Double> volumes = new HashMap<>();
    List<Concentration> rows = new ArrayList<>();
    net.thousandths()
        .forEach(
            (holder, parts) -> {
              double shares = parts / NetShares.PARTS;
              double volume =
                  volumes.computeIfAbsent(
                      holder.share(), share -> prices.history(share).usualVolume(day));
              rows.add(
                  new Concentration(
                      date,
                      holder.member(),
                      holder.share(),
                      shares,
                      Double.isNaN(volume) ? null : volume,
                      volume > 0 ? Math.abs(shares) / volume : null));
            });
    return rows.stream().filter(row -> row.netPosition != 0).sorted(SLOWEST_FIRST).toList();
  }

  /**
   * At most two findings: one for the positions that take over {@code limit} days to close, and one
   * for the positions in shares that have not traded.
   */
  public static List<Finding> findings(List<Concentration> slowestFirst, int limit) {
    List<Concentration> slow =
        slowestFirst.stream()
            .filter(row -> row.daysOfVolume != null && row.daysOfVolume > limit)
            .toList();
    List<Concentration> untraded =
        slowestFirst.stream()
            .filter(row -> row.dailyVolume != null && row.dailyVolume == 0)
            .toList();
    return Stream.concat(
            slow.stream()
                .limit(1)
                .map(
                    row ->
                        new ConcentratedPosition(
                                row.member,
                                row.share,
                                requireNonNull(row.daysOfVolume),
                                slow.size(),
                                limit)
                            .about(row.share)),
            untraded.stream()
                .limit(1)
                .map(
                    row ->
                        new UntradedPosition(
                                row.member, row.share, PriceHistory.VOLUME_DAYS, untraded.size())
                            .about(row.share)))
        .toList();
  }
}
