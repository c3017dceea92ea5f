package co.baluarte.internal.cli.sample;

/**
 * How generated files are saved. With gzip, only the positions before the last day are compressed.
 */
public enum FileFormat {
  CSV,
  GZIP,
  PARQUET
}
