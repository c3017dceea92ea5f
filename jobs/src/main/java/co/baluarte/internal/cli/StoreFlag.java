package co.baluarte.internal.cli;

import co.baluarte.internal.store.StoreLocation;
import picocli.CommandLine.Option;

/** The flag that says where the tables are. */
final class StoreFlag {
  @Option(
      names = "--store",
      paramLabel = "DIR",
      description = "Where the Delta tables live: a folder or a Hadoop URI. Default: ./store.")
  private String store = "store";

  String given() {
    return store;
  }

  StoreLocation location(SparkFlags spark) {
    return new StoreLocation(store, spark.hadoopSettings());
  }
}
