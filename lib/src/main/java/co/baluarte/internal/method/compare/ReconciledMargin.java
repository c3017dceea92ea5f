package co.baluarte.internal.method.compare;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** An account's margin beside the one that the house charged. */
public record ReconciledMargin(
    @Column(Column.DATE) LocalDate date,
    @Column(Column.SEGMENT) Segment segment,
    @Column(Column.MEMBER) String member,
    @Column(Column.ACCOUNT) String account,
    @Column("Baluarte's position margin; 0 for an account with no positions") long margin,
    @Column("The margin charged; null if the account has no row") @Nullable Long charged,
    @Column("Margin less the margin charged") long difference)
    implements Serializable {}
