package co.baluarte.internal.input.file;

import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.method.finding.Refusal;
import io.delta.kernel.Scan;
import io.delta.kernel.Snapshot;
import io.delta.kernel.Table;
import io.delta.kernel.data.FilteredColumnarBatch;
import io.delta.kernel.data.Row;
import io.delta.kernel.defaults.engine.DefaultEngine;
import io.delta.kernel.engine.Engine;
import io.delta.kernel.types.StringType;
import io.delta.kernel.types.StructType;
import io.delta.kernel.utils.CloseableIterator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.jspecify.annotations.Nullable;

/** One version of a Delta table, as slices of its live files. */
final class DeltaTable {
  /** {@code deleted} identifies the deletion vector, and is empty when there is none. */
  private record LiveFile(
      String path, Map<String, String> partition, String deleted, KernelFile kernel) {}

  record CatalogManagedTable() implements Refusal {}

  /** The feature by which a catalog holds a table's latest commits, and its name in preview. */
  private static final Set<String> IN_CATALOG = Set.of("catalogManaged", "catalogOwned-preview");

  private DeltaTable() {}

  /** {@code version} is null for the latest. */
  static Formats.Contents open(
      Location location, @Nullable Long version, Map<String, String> hadoopSettings)
      throws IOException {
    Map<String, String> settings = new TreeMap<>(hadoopSettings);
    Engine engine = DefaultEngine.create(HadoopLocation.configuration(settings));
    String path = (location instanceof LocalLocation ? "file:" : "") + location.address();
    Table table = Table.forPath(engine, path);
    Snapshot snapshot =
        version == null
            ? table.getLatestSnapshot(engine)
            : table.getSnapshotAsOfVersion(engine, version);
    if (version == null && !Collections.disjoint(KernelFile.readerFeatures(snapshot), IN_CATALOG)) {
      throw new UnreadableException(new CatalogManagedTable());
    }
    StructType schema = snapshot.getSchema();
    List<String> names = List.copyOf(schema.fieldNames());
    Scan scan = snapshot.getScanBuilder().build();

    String mapping = snapshot.getTableProperties().getOrDefault("delta.columnMapping.mode", "none");
    boolean mapped = !mapping.equalsIgnoreCase("none");
    boolean textPartitionsOnly =
        snapshot.getPartitionColumnNames().stream()
            .map(name -> schema.get(name).getDataType().toString())
            .allMatch(Set.of("string", "date", "integer", "long")::contains);
    List<Slice> slices = new ArrayList<>();
    StringBuilder identity = new StringBuilder(schema.toJson());
    long rowsBefore = 0;
    for (LiveFile live : liveFiles(scan, engine)) {
      Location data = new HadoopLocation(live.path(), settings);
      List<BlockMetaData> groups;
      List<String> storedNames;
      try (ParquetFileReader file = ParquetSlice.reader(data)) {
        groups = file.getRowGroups();
        storedNames =
            file.getFileMetaData().getSchema().getFields().stream()
                .map(field -> field.getName())
                .toList();
      }
      // A file with no deleted rows and no renamed or dropped columns is read as plain Parquet,
      // which is faster than reading it through Kernel.
      if (!mapped
          && live.deleted().isEmpty()
          && textPartitionsOnly
          && names.containsAll(storedNames)
          && names.containsAll(live.partition().keySet())) {
        slices.addAll(ParquetSlice.slices(data, groups, names, live.partition(), rowsBefore));
      } else {
        slices.add(new DeltaSlice(settings, live.kernel(), rowsBefore));
      }
      rowsBefore += groups.stream().mapToLong(BlockMetaData::getRowCount).sum();
      identity.append(data.sha256()).append(live.partition()).append(live.deleted());
    }
    Set<Integer> text =
        IntStream.range(0, names.size())
            .filter(column -> schema.at(column).getDataType() instanceof StringType)
            .boxed()
            .collect(Collectors.toSet());
    return new Formats.Contents(
        CompletableFuture.completedFuture(DigestUtils.sha256Hex(identity.toString())),
        List.of(new RawTable("", '\0', names, text, slices)),
        List.of(),
        snapshot.getVersion());
  }

  private static List<LiveFile> liveFiles(Scan scan, Engine engine) throws IOException {
    List<LiveFile> files = new ArrayList<>();
    Function<Row, KernelFile> readers = KernelFile.of(scan.getScanState(engine));
    try (CloseableIterator<FilteredColumnarBatch> batches = scan.getScanFiles(engine)) {
      while (batches.hasNext()) {
        try (CloseableIterator<Row> rows = batches.next().getRows()) {
          rows.forEachRemaining(row -> files.add(liveFile(row, readers.apply(row))));
        }
      }
    }
    files.sort(Comparator.comparing(LiveFile::path));
    return files;
  }

  private static LiveFile liveFile(Row row, KernelFile kernel) {
    Map<String, String> partition = new TreeMap<>();
    KernelFile.partitionValues(row)
        .forEach((name, value) -> partition.put(name, value == null ? "" : Text.clean(value)));
    return new LiveFile(KernelFile.path(row), partition, KernelFile.deletionVectorId(row), kernel);
  }
}
