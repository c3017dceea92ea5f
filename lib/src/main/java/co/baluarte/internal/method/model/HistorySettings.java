package co.baluarte.internal.method.model;

import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Which moves of the history become scenarios.
 *
 * @param from the first day on which a move may start; null for the history's own first
 * @param days the business days of a move
 * @param trmLag the business days by which the TRM is dated after its trading
 */
public record HistorySettings(@Nullable LocalDate from, int days, int trmLag)
    implements Serializable {
  public static final String DAYS = "history.days";
}
