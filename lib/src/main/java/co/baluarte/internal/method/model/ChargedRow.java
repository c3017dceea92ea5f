package co.baluarte.internal.method.model;

import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * The margin that the house's clearing system charged an account. {@code segment} is null if not
 * given.
 */
public record ChargedRow(
    LocalDate date,
    String member,
    String account,
    @Nullable Segment segment,
    long margin,
    Origin origin)
    implements Serializable {}
