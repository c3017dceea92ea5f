/**
 * Opens CSV files, workbooks, Parquet files and Delta tables as records of cells, in slices that
 * tasks can read apart. Nothing here knows what a column means.
 */
package co.baluarte.internal.input.file;
