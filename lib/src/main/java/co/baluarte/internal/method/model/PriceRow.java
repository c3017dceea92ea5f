package co.baluarte.internal.method.model;

import java.io.Serializable;
import java.time.LocalDate;

/** One row of prices. A figure that the row does not give is NaN; a close of 0 is kept as read. */
public record PriceRow(
    LocalDate date,
    String instrument,
    double close,
    double volume,
    double volatility,
    double rate,
    double dividendYield,
    Origin origin)
    implements Serializable {}
