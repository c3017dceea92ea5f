package co.baluarte.internal.method.finding;

/** The inputs of a run were made by {@code generate}. */
public record SyntheticData() implements Note {}
