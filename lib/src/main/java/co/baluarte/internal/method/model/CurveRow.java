package co.baluarte.internal.method.model;

import java.io.Serializable;
import java.time.LocalDate;

/** One row of curves. The rate is a fraction a year. */
public record CurveRow(LocalDate date, CurvePoint point, double rate, Origin origin)
    implements Serializable {}
