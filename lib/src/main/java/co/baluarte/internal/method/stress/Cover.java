package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The two largest defaults in one scenario. */
public record Cover(
    @Column(Column.DATE) LocalDate date,
    @Column(Column.SEGMENT) Segment segment,
    @Column(Column.SET) String scenarioSet,
    @Column(Column.SCENARIO) String scenario,
    @Column(FIRST_GROUP) String firstGroup,
    @Column(ITS_LOSS) long firstLoss,
    @Column(SECOND_GROUP) @Nullable String secondGroup,
    @Column(ITS_LOSS) long secondLoss,
    @Column(BOTH) long cover2,
    @Column(PROXIED) double proxiedExposure)
    implements Serializable {
  public static final String FIRST_GROUP = "Group with the largest loss; ties go by name";
  public static final String SECOND_GROUP =
      "Group with the next largest; null if there is only one";
  static final String ITS_LOSS = "Its loss above margin";
  public static final String BOTH = "The two losses together";
  static final String PROXIED =
      "Share of gross exposure with no move of its own in this historical scenario";
}
