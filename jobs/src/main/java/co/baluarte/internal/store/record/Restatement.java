package co.baluarte.internal.store.record;

import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Column;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;

/** Stored figures that a run changed under {@code --restate}. Rows are only ever added. */
public record Restatement(
    @Column("The day, or the first day of the fund's or the deltas' month") LocalDate date,
    @Column("Tells it from the other restatements of its date") String id,
    @Column("day, fund or deltas") Figures figures,
    @Column("The reason that was given") String reason,
    @Column("When the run was made") Instant restatedAt)
    implements Serializable {
  /** What a signature vouches for, and so what may be restated. */
  public enum Figures implements Coded {
    DAY,
    FUND,
    DELTAS
  }
}
