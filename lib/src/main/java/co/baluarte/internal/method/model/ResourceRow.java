package co.baluarte.internal.method.model;

import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** One row of resources. {@code member} is empty for a kind that has none. */
public record ResourceRow(
    LocalDate date,
    ResourceKind kind,
    @Nullable Segment segment,
    String member,
    long amount,
    Origin origin)
    implements Serializable {}
