package co.baluarte.internal.method.model;

import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One row of contracts. {@code strike} and {@code duration} are NaN when not given.
 *
 * @param underlying as given, else the product's default, else empty
 * @param date the first day on which the row applies, or null for always
 */
public record ContractRow(
    String instrument,
    Product product,
    LocalDate expiry,
    String underlying,
    double strike,
    @Nullable OptionRight right,
    double duration,
    @Nullable LocalDate date,
    double multiplier,
    Origin origin)
    implements Serializable {}
