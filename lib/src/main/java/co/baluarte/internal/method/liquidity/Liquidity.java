package co.baluarte.internal.method.liquidity;

import co.baluarte.internal.method.model.Column;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One day after a default of two groups, in the scenario of a set that strains the house's cash
 * most.
 */
public record Liquidity(
    @Column(Column.DATE) LocalDate date,
    @Column(Column.SET) String scenarioSet,
    @Column("Business days after the date, 1 to 5") int day,
    @Column("House-wide scenario with the largest strain; the first by name on a tie")
        String scenario,
    @Column("Group with the largest strain: its need, and the credit lines that it provides")
        String firstGroup,
    @Column("Group with the next largest; null if there is no other") @Nullable String secondGroup,
    @Column("Cash paid out for both by that day, less the pesos that they pledged") long need,
    @Column("Credit lines that are lost with them") long linesLost,
    @Column("The house's cash and all its lines; null if neither is given")
        @Nullable Long resources,
    @Column("Resources less need and lines lost; negative if the house cannot pay")
        @Nullable Long headroom,
    @Column("Largest need of one group in any scenario of the set") long largestNeed)
    implements Serializable {

  public static final int DAYS = 5;

  public long strain() {
    return need + linesLost;
  }

  /**
   * The row that decides the verdict, among those of the fund's sets: on a tie, the earliest day.
   */
  public static Optional<Liquidity> worst(Collection<Liquidity> rows) {
    return rows.stream()
        .min(
            Comparator.comparingLong((Liquidity row) -> -row.strain())
                .thenComparingInt(Liquidity::day)
                .thenComparing(Liquidity::scenarioSet));
  }
}
