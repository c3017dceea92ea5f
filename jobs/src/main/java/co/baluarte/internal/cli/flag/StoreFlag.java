package co.baluarte.internal.cli.flag;

import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.table.StoreLocation;
import picocli.CommandLine.Option;

/** The flag that says where the tables are. */
public final class StoreFlag {
  @Option(
      names = "--store",
      paramLabel = "DIR",
      description = "Where the Delta tables live: a folder or a Hadoop URI. Default: ./store.")
  private String store = "store";

  public String given() {
    return store;
  }

  public StoreLocation location(SparkFlags spark) {
    return new StoreLocation(store, spark.hadoopSettings());
  }

  /** The store, which must have a completed run. A torn last run is reported. */
  public Store open(SparkFlags spark, Terminal terminal) {
    Store opened = Store.openExisting(location(spark));
    opened.tornRunNotice().ifPresent(terminal::tell);
    return opened;
  }
}
