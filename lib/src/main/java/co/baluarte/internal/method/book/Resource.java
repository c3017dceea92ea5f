package co.baluarte.internal.method.book;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.ResourceKind;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** One of the house's resources, as it stood on a stressed day. */
public record Resource(
    @Column(Column.DATE) LocalDate date,
    @Column("contribution, individual_guarantee, house_capital, cash or credit_line")
        ResourceKind kind,
    @Column("derivatives or equities; null for cash and credit lines") @Nullable Segment segment,
    @Column("The member that paid it in, or the provider of a line; else null")
        @Nullable String member,
    @Column("The group with which it is lost; else null") @Nullable String memberGroup,
    @Column("Pesos") long amount,
    @Column("The date of its row in the input") LocalDate since)
    implements Serializable {}
