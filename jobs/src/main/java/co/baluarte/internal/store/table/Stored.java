package co.baluarte.internal.store.table;

import java.io.Serializable;

/** A row, and the run that wrote it. */
public record Stored<R>(String runId, R row) implements Serializable {}
