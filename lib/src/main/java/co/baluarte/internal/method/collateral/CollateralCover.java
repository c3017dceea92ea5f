package co.baluarte.internal.method.collateral;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.Cover;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A day's cover 2 against eligible collateral at its value in the scenario. */
public record CollateralCover(
    @Column(Column.DATE) LocalDate date,
    @Column(Column.SEGMENT) Segment segment,
    @Column(Column.SET) String scenarioSet,
    @Column("Scenario with the largest cover 2 against collateral") String scenario,
    @Column(Cover.FIRST_GROUP) String firstGroup,
    @Column("Its loss above collateral") long firstLoss,
    @Column(Cover.SECOND_GROUP) @Nullable String secondGroup,
    @Column("Its loss above collateral") long secondLoss,
    @Column(Cover.BOTH) long cover2,
    @Column("The set's cover 2 against margin, for comparison") long cover2AgainstMargin)
    implements Serializable {}
