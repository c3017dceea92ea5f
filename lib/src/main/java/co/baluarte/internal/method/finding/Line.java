package co.baluarte.internal.method.finding;

/** A line of the terminal that is neither a finding nor a refusal, such as a step of progress. */
public interface Line extends Message {}
