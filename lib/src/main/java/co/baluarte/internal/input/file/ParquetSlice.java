package co.baluarte.internal.input.file;

import co.baluarte.internal.method.finding.Refusal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.Type;

/**
 * A run of a Parquet file's row groups.
 *
 * @param columns the names to read, in order; one that the file lacks is blank
 * @param constants the values of a Delta table's partition columns
 * @param rowsBefore how many rows of the table come before these
 */
record ParquetSlice(
    Location location,
    List<String> columns,
    Map<String, String> constants,
    int fromGroup,
    int toGroup,
    long rowsBefore)
    implements Slice {
  record UnreadableCompression() implements Refusal {}

  /** Small row groups are joined up to this many rows, since each slice reads the footer again. */
  private static final long LEAST_ROWS = 250_000;

  private static final Set<CompressionCodecName> UNREADABLE =
      Set.of(CompressionCodecName.BROTLI, CompressionCodecName.LZO);

  static RawTable table(Location location) throws IOException {
    try (ParquetFileReader file = reader(location)) {
      List<Type> fields = file.getFileMetaData().getSchema().getFields();
      if (fields.size() > Limits.COLUMNS) {
        throw Limits.tooManyColumns(0);
      }
      if (file.getRowGroups().stream()
          .flatMap(group -> group.getColumns().stream())
          .anyMatch(column -> UNREADABLE.contains(column.getCodec()))) {
        throw new UnreadableException(new UnreadableCompression());
      }
      List<String> names = fields.stream().map(Type::getName).toList();
      Set<Integer> text =
          IntStream.range(0, names.size())
              .filter(column -> isText(fields.get(column)))
              .boxed()
              .collect(Collectors.toSet());
      return new RawTable(
          "", '\0', names, text, slices(location, file.getRowGroups(), names, Map.of(), 0));
    }
  }

  static List<Slice> slices(
      Location location,
      List<BlockMetaData> groups,
      List<String> columns,
      Map<String, String> constants,
      long rowsBefore) {
    List<Slice> slices = new ArrayList<>();
    long before = rowsBefore;
    int from = 0;
    do {
      int to = from;
      long rows = 0;
      while (to < groups.size() && rows < LEAST_ROWS) {
        rows += groups.get(to++).getRowCount();
      }
      slices.add(new ParquetSlice(location, columns, constants, from, to, before));
      before += rows;
      from = to;
    } while (from < groups.size());
    return slices;
  }

  static ParquetFileReader reader(Location location) throws IOException {
    return ParquetRows.open(
        location instanceof HadoopLocation remote
            ? HadoopInputFile.fromPath(
                remote.path(), HadoopLocation.configuration(remote.settings()))
            : new LocalInputFile(Path.of(location.address())));
  }

  static boolean isFlat(Type field) {
    return field.isPrimitive() && !field.isRepetition(Type.Repetition.REPEATED);
  }

  private static boolean isText(Type field) {
    return isFlat(field)
        && switch (field.asPrimitiveType().getPrimitiveTypeName()) {
          case BOOLEAN, BINARY, FIXED_LEN_BYTE_ARRAY ->
              !(field.getLogicalTypeAnnotation() instanceof DecimalLogicalTypeAnnotation);
          default -> false;
        };
  }

  @Override
  public Cursor open(IntPredicate wanted) throws IOException {
    return new ParquetCursor(reader(location), this, wanted);
  }
}
