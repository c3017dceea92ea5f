package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Cover 2 if every hedge fails: an upper bound on price moves, which never sizes the fund. */
public record HedgeFailure(
    @Column(Column.DATE) LocalDate date,
    @Column(Column.SEGMENT) Segment segment,
    @Column(Cover.FIRST_GROUP) String firstGroup,
    @Column(Cover.ITS_LOSS) long firstLoss,
    @Column(Cover.SECOND_GROUP) @Nullable String secondGroup,
    @Column(Cover.ITS_LOSS) long secondLoss,
    @Column(Cover.BOTH) long cover2)
    implements Serializable {}
