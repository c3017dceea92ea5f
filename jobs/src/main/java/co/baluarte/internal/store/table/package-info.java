/**
 * Delta tables and their Parquet files: where they are, their columns, and how rows are written,
 * committed and read back.
 *
 * <p>A run is only a label here, on rows, files and commits. Which runs completed, and so which
 * rows count, is decided in {@code store.record}.
 */
package co.baluarte.internal.store.table;
