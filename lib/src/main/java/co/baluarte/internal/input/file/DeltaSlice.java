package co.baluarte.internal.input.file;

import co.baluarte.internal.input.cell.DateText;
import co.baluarte.internal.input.cell.ObjectCells;
import io.delta.kernel.data.ColumnVector;
import io.delta.kernel.data.FilteredColumnarBatch;
import io.delta.kernel.defaults.engine.DefaultEngine;
import io.delta.kernel.engine.Engine;
import io.delta.kernel.types.DecimalType;
import io.delta.kernel.utils.CloseableIterator;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A Delta table's file that only Kernel reads right, such as one with deleted rows. */
record DeltaSlice(Map<String, String> settings, KernelFile file, long rowsBefore) implements Slice {
  @Override
  public Cursor open(IntPredicate wanted) throws IOException {
    Engine engine = DefaultEngine.create(HadoopLocation.configuration(settings));
    return new Rows(file.batches(engine), wanted, rowsBefore);
  }

  private static final class Rows extends ObjectCells implements Cursor {
    private final CloseableIterator<FilteredColumnarBatch> batches;
    private final IntPredicate wanted;
    private final List<IntFunction<@Nullable Object>> columns = new ArrayList<>();
    private @Nullable ColumnVector kept;
    private int batchSize;
    private int row;
    private long rowsSeen;

    Rows(CloseableIterator<FilteredColumnarBatch> batches, IntPredicate wanted, long rowsBefore) {
      this.batches = batches;
      this.wanted = wanted;
      rowsSeen = rowsBefore;
    }

    @Override
    public boolean next() {
      do {
        for (row++; row >= batchSize; row = 0) {
          if (!batches.hasNext()) {
            return false;
          }
          load(batches.next());
        }
        rowsSeen++;
      } while (kept != null && (kept.isNullAt(row) || !kept.getBoolean(row)));
      @Nullable Object[] cells = new Object[columns.size()];
      for (int column = 0; column < cells.length; column++) {
        cells[column] = columns.get(column).apply(row);
      }
      set(cells, rowsSeen);
      return true;
    }

    private void load(FilteredColumnarBatch batch) {
      kept = batch.getSelectionVector().orElse(null);
      batchSize = batch.getData().getSize();
      columns.clear();
      for (int column = 0; column < batch.getData().getSchema().length(); column++) {
        ColumnVector vector = batch.getData().getColumnVector(column);
        IntFunction<Object> values = values(vector);
        boolean read = wanted.test(column);
        columns.add(at -> read && !vector.isNullAt(at) ? values.apply(at) : null);
      }
    }

    private static IntFunction<Object> values(ColumnVector vector) {
      if (vector.getDataType() instanceof DecimalType) {
        return vector::getDecimal;
      }
      return switch (vector.getDataType().toString()) {
        case "string" -> vector::getString;
        case "double" -> vector::getDouble;
        case "float" -> vector::getFloat;
        case "long" -> vector::getLong;
        case "integer" -> vector::getInt;
        case "short" -> vector::getShort;
        case "byte" -> vector::getByte;
        case "boolean" -> vector::getBoolean;
        case "date" -> at -> LocalDate.ofEpochDay(vector.getInt(at));
        case "timestamp" -> at -> DateText.ofInstant(Math.floorDiv(vector.getLong(at), 1_000_000));
        case "timestamp_ntz" ->
            at -> LocalDate.ofEpochDay(Math.floorDiv(vector.getLong(at), 86_400_000_000L));
        default -> at -> ParquetCursor.NESTED;
      };
    }

    @Override
    public void close() throws IOException {
      batches.close();
    }
  }
}
