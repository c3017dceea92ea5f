/**
 * The store as a record of runs: its list of tables, writing a run whole or not at all, reading
 * only what completed runs wrote, and checking and repairing it after a crash or another tool's
 * change.
 *
 * <p>Start at {@link co.baluarte.internal.store.record.Store} for reading and {@link
 * co.baluarte.internal.store.record.RunWriter} for writing.
 */
package co.baluarte.internal.store.record;
