package co.baluarte.internal.store.record;

import io.delta.kernel.Scan;
import io.delta.kernel.Table;
import io.delta.kernel.data.FilteredColumnarBatch;
import io.delta.kernel.data.Row;
import io.delta.kernel.defaults.engine.DefaultEngine;
import io.delta.kernel.engine.Engine;
import io.delta.kernel.engine.FileReadResult;
import io.delta.kernel.internal.InternalScanFileUtils;
import io.delta.kernel.internal.data.ScanStateRow;
import io.delta.kernel.internal.util.Utils;
import io.delta.kernel.utils.CloseableIterator;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;

/** Reads a table's latest version as Delta Kernel's guide does, with none of the product's code. */
final class KernelReader {
  private static final Engine ENGINE = DefaultEngine.create(new Configuration());

  private KernelReader() {}

  static Listing read(Path table) throws IOException {
    var snapshot = Table.forPath(ENGINE, table.toString()).getLatestSnapshot(ENGINE);
    Scan scan = snapshot.getScanBuilder().build();
    Row state = scan.getScanState(ENGINE);
    List<List<Object>> rows = new ArrayList<>();
    for (Row file : rowsOf(scan.getScanFiles(ENGINE))) {
      var physical =
          ENGINE
              .getParquetHandler()
              .readParquetFiles(
                  Utils.singletonCloseableIterator(InternalScanFileUtils.getAddFileStatus(file)),
                  ScanStateRow.getPhysicalDataReadSchema(state),
                  Optional.empty())
              .map(FileReadResult::getData);
      for (Row row : rowsOf(Scan.transformPhysicalData(ENGINE, state, file, physical))) {
        rows.add(
            IntStream.range(0, row.getSchema().length())
                .mapToObj(column -> cell(row, column))
                .toList());
      }
    }
    return Listing.of(snapshot.getSchema().fieldNames(), rows.stream());
  }

  private static List<Row> rowsOf(CloseableIterator<FilteredColumnarBatch> batches) {
    return Utils.intoRows(batches).toInMemoryList();
  }

  private static Object cell(Row row, int column) {
    if (row.isNullAt(column)) {
      return null;
    }
    return switch (row.getSchema().at(column).getDataType().toString()) {
      case "date" -> LocalDate.ofEpochDay(row.getInt(column));
      case "timestamp" -> Instant.EPOCH.plus(row.getLong(column), ChronoUnit.MICROS);
      case "integer" -> row.getInt(column);
      case "long" -> row.getLong(column);
      case "double" -> row.getDouble(column);
      case "boolean" -> row.getBoolean(column);
      default -> row.getString(column);
    };
  }
}
