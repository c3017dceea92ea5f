package co.baluarte.internal.method.model;

import java.io.Serializable;

/**
 * One row of a scenario file. Shocks are fractions; {@code volatilityShock} is NaN if not given.
 */
public record ScenarioRow(
    String scenario, String target, double shock, double volatilityShock, Origin origin)
    implements Serializable {}
