package co.baluarte.internal.method.fund;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** One figure of the CPMI-IOSCO quantitative disclosure, beside those of {@link Disclosure}. */
public record DisclosedItem(
    @Column("The date disclosed") LocalDate date,
    @Column("derivatives or equities; null for the whole house") @Nullable Segment segment,
    @Column("Its number in the standard") String item,
    @Column("Which of the item's rows it is; empty if it has one") String description,
    @Column("Pesos, days or a fraction") double value,
    @Column("For an excess, its day") @Nullable LocalDate excessDate)
    implements Serializable {}
