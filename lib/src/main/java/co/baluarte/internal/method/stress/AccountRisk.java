package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** One account's margin and stress. */
public record AccountRisk(
    @Column(Column.DATE) LocalDate date,
    @Column(Column.SEGMENT) Segment segment,
    @Column(Column.MEMBER) String member,
    @Column(Column.ACCOUNT) String account,
    @Column("house or client") AccountType accountType,
    @Column("Position margin, after credits") long margin,
    @Column("Credits between margin groups") long offsetCredit,
    @Column("Close-out cost less margin in its worst rulebook scenario, not floored")
        @Nullable Long uncoveredLoss,
    @Column("That scenario; the first by name on a tie") @Nullable String worstScenario,
    @Column(
            "Close-out cost less margin if every margin group moves against it by its stress, not"
                + " floored")
        @Nullable Long hedgeFailureLoss)
    implements Serializable {}
