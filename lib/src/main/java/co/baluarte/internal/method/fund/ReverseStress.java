package co.baluarte.internal.method.fund;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** How far one scenario is from exhausting the fund. */
public record ReverseStress(
    @Column(Column.MONTH) LocalDate month,
    @Column(Column.SEGMENT) Segment segment,
    @Column("Day whose positions and prices were used") LocalDate date,
    @Column(Column.SET) String scenarioSet,
    @Column(Column.SCENARIO) String scenario,
    @Column(
            "Smallest multiple of its shocks at which cover 2 reaches the fund; null if 10 does"
                + " not")
        @Nullable Double multiple,
    @Column("Fewest defaults that reach the fund at multiple 1; null if all together do not")
        @Nullable Integer defaults,
    @Column("Cover 2 at multiple 1") long cover2,
    @Column("The fund: the sum of all contributions") long fund)
    implements Serializable {}
