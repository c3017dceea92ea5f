package co.baluarte.internal.method.fund;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** What one clearing member pays into a month's fund. */
public record Contribution(
    @Column(Column.MONTH) LocalDate month,
    @Column(Column.SEGMENT) Segment segment,
    @Column(Column.CLEARING_MEMBER) String member,
    @Column("Mean of its daily stress risk over the stored days") long meanStressRisk,
    @Column("Its part of the fund, under the rule in force") long contribution,
    @Column("Its group on the last of those days") String memberGroup,
    @Column(
            value =
                "Mean of its daily worst loss in fund.sets; null in a fund of the first release",
            since = 2)
        @Nullable Long meanWorstLoss)
    implements Serializable {}
