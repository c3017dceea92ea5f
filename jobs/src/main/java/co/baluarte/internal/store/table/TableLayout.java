package co.baluarte.internal.store.table;

import io.delta.kernel.Snapshot;
import io.delta.kernel.types.FieldMetadata;
import io.delta.kernel.types.StructField;
import io.delta.kernel.types.StructType;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * A table's columns as they are stored, set against those that we need.
 *
 * @param format the store format up to which it has been given columns; 0 if it does not say
 */
public record TableLayout(
    StoreTable<?> table, StructType schema, List<String> partitions, int format) {
  static final String FORMAT_PROPERTY = "baluarte.formatVersion";

  public static TableLayout of(StoreTable<?> table, Snapshot snapshot) {
    return new TableLayout(
        table,
        snapshot.getSchema(),
        snapshot.getPartitionColumnNames(),
        NumberUtils.toInt(snapshot.getTableProperties().get(FORMAT_PROPERTY)));
  }

  /** What a new table has. */
  static StructType schemaOf(StoreTable<?> table) {
    return new StructType(table.fields().stream().map(TableLayout::column).toList())
        .add(column(StoreTable.RUN_ID, ColumnType.STRING, StoreTable.RUN_ID_COMMENT));
  }

  static StructField column(Field field) {
    return column(field.name(), field.type(), field.comment());
  }

  /** Whether it has every column that its format should, and our partitions. */
  public boolean isOurs() {
    return partitions.equals(table.partitions())
        && due().entrySet().stream()
            .allMatch(
                column ->
                    has(column.getKey())
                        && column.getValue().fits(schema.get(column.getKey()).getDataType()));
  }

  /** Whether files hold our columns under our names and types. */
  boolean storesColumnsPlainly() {
    return isOurs()
        && due().entrySet().stream()
            .allMatch(column -> isPlain(schema.get(column.getKey()), column.getValue()));
  }

  /** Our columns alone. */
  StructType readSchema() {
    return new StructType(due().keySet().stream().filter(this::has).map(schema::get).toList());
  }

  /** The columns that came after its format. */
  public List<Field> toAdd() {
    return table.fields().stream().filter(field -> field.since() > Math.max(1, format)).toList();
  }

  public boolean has(String column) {
    return schema.indexOf(column) >= 0;
  }

  private Map<String, ColumnType> due() {
    Map<String, ColumnType> columns = table.columns();
    toAdd().forEach(field -> columns.remove(field.name()));
    return columns;
  }

  private static boolean isPlain(StructField stored, ColumnType type) {
    return KernelInternals.physicalName(stored).equals(stored.getName())
        && stored.getDataType().equals(type.delta());
  }

  private static StructField column(String name, ColumnType type, String comment) {
    return new StructField(
        name, type.delta(), true, FieldMetadata.builder().putString("comment", comment).build());
  }
}
