package co.baluarte.internal.input.file;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.JulianFields;
import java.util.HexFormat;
import java.util.function.Function;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** Turns one Parquet column's values into objects, and puts each in the column's place in a row. */
final class ParquetColumn extends PrimitiveConverter {
  private final PrimitiveTypeName physical;
  private final @Nullable LogicalTypeAnnotation logical;
  private final Function<Object, @Nullable Object> conversion;
  private final @Nullable Object[] row;
  private final int place;
  private @Nullable Object[] dictionary = new Object[0];

  ParquetColumn(
      PrimitiveType field,
      Function<Object, @Nullable Object> conversion,
      @Nullable Object[] row,
      int place) {
    physical = field.getPrimitiveTypeName();
    logical = field.getLogicalTypeAnnotation();
    this.conversion = conversion;
    this.row = row;
    this.place = place;
  }

  void addNull() {
    row[place] = null;
  }

  private void add(Object value) {
    row[place] = conversion.apply(value);
  }

  @Override
  public boolean hasDictionarySupport() {
    return true;
  }

  /** Converts each entry once, so that the rows that repeat it share one object. */
  @Override
  public void setDictionary(Dictionary entries) {
    dictionary = new Object[entries.getMaxId() + 1];
    for (int id = 0; id < dictionary.length; id++) {
      switch (physical) {
        case INT32 -> addInt(entries.decodeToInt(id));
        case INT64 -> addLong(entries.decodeToLong(id));
        case FLOAT -> addFloat(entries.decodeToFloat(id));
        case DOUBLE -> addDouble(entries.decodeToDouble(id));
        case BOOLEAN -> addBoolean(entries.decodeToBoolean(id));
        default -> addBinary(entries.decodeToBinary(id));
      }
      dictionary[id] = row[place];
    }
  }

  @Override
  public void addValueFromDictionary(int id) {
    row[place] = dictionary[id];
  }

  @Override
  public void addBoolean(boolean value) {
    add(value);
  }

  @Override
  public void addDouble(double value) {
    add(value);
  }

  @Override
  public void addFloat(float value) {
    add(value);
  }

  @Override
  public void addInt(int value) {
    boolean unsigned = logical instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
    addLong(unsigned ? Integer.toUnsignedLong(value) : value);
  }

  @Override
  public void addLong(long value) {
    if (logical instanceof DateLogicalTypeAnnotation) {
      add(LocalDate.ofEpochDay(value));
    } else if (logical instanceof TimestampLogicalTypeAnnotation timestamp) {
      ChronoUnit unit =
          switch (timestamp.getUnit()) {
            case MILLIS -> ChronoUnit.MILLIS;
            case MICROS -> ChronoUnit.MICROS;
            case NANOS -> ChronoUnit.NANOS;
          };
      Instant time = Instant.EPOCH.plus(value, unit);
      add(timestamp.isAdjustedToUTC() ? time : LocalDateTime.ofInstant(time, ZoneOffset.UTC));
    } else if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      add(BigDecimal.valueOf(value, decimal.getScale()));
    } else {
      add(value);
    }
  }

  @Override
  public void addBinary(Binary value) {
    if (physical == PrimitiveTypeName.INT96) {
      // Spark writes a time as a Julian day and the nanoseconds since its midnight.
      NanoTime time = NanoTime.fromBinary(value);
      LocalDate day = LocalDate.EPOCH.with(JulianFields.JULIAN_DAY, time.getJulianDay());
      add(day.atStartOfDay().toInstant(ZoneOffset.UTC).plusNanos(time.getTimeOfDayNanos()));
    } else if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      add(new BigDecimal(new BigInteger(value.getBytes()), decimal.getScale()));
    } else if (logical instanceof UUIDLogicalTypeAnnotation) {
      add(HexFormat.of().formatHex(value.getBytes()));
    } else {
      add(value.toStringUsingUTF8());
    }
  }
}
