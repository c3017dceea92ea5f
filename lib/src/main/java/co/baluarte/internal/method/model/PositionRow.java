package co.baluarte.internal.method.model;

import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** One row of positions. {@code tradePrice} is NaN when the row gives none. */
public record PositionRow(
    LocalDate date,
    String member,
    String account,
    String instrument,
    double quantity,
    AccountType accountType,
    Market market,
    double tradePrice,
    @Nullable LocalDate settlementDate,
    Origin origin)
    implements Serializable {}
