package co.baluarte.internal.method.model;

import java.io.Serializable;
import java.time.LocalDate;

/** A corporate event: the first day at the new price, and the new price over the old. */
public record EventRow(LocalDate date, String instrument, double factor, Origin origin)
    implements Serializable {}
