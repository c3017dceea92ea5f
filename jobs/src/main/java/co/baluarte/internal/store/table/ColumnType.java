package co.baluarte.internal.store.table;

import io.delta.kernel.types.BooleanType;
import io.delta.kernel.types.DataType;
import io.delta.kernel.types.DateType;
import io.delta.kernel.types.DoubleType;
import io.delta.kernel.types.IntegerType;
import io.delta.kernel.types.LongType;
import io.delta.kernel.types.StringType;
import io.delta.kernel.types.TimestampType;
import java.lang.invoke.MethodType;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** The types that a column may have, under their SQL names. */
public enum ColumnType {
  DATE,
  TIMESTAMP,
  STRING,
  BIGINT,
  INT,
  DOUBLE,
  BOOLEAN;

  /** Enums are stored by their code, and lists as JSON. */
  static ColumnType of(Class<?> type) {
    Class<?> boxed = MethodType.methodType(type).wrap().returnType();
    return Map.<Class<?>, ColumnType>of(
            LocalDate.class,
            DATE,
            Instant.class,
            TIMESTAMP,
            Long.class,
            BIGINT,
            Integer.class,
            INT,
            Double.class,
            DOUBLE,
            Boolean.class,
            BOOLEAN)
        .getOrDefault(boxed, STRING);
  }

  DataType delta() {
    return switch (this) {
      case DATE -> DateType.DATE;
      case TIMESTAMP -> TimestampType.TIMESTAMP;
      case STRING -> StringType.STRING;
      case BIGINT -> LongType.LONG;
      case INT -> IntegerType.INTEGER;
      case DOUBLE -> DoubleType.DOUBLE;
      case BOOLEAN -> BooleanType.BOOLEAN;
    };
  }

  /** Whether a table's column can hold this type. An administrator may widen an integer. */
  boolean fits(DataType stored) {
    return delta().equals(stored) || (this == INT && LongType.LONG.equals(stored));
  }

  /** A cell from the bits that Parquet and Kernel give for a whole number, a date or a time. */
  Object ofWhole(long bits) {
    return switch (this) {
      case DATE -> LocalDate.ofEpochDay(bits);
      case TIMESTAMP -> Instant.EPOCH.plus(bits, ChronoUnit.MICROS);
      case INT -> Integer.valueOf(Math.toIntExact(bits));
      default -> Long.valueOf(bits);
    };
  }

  Type parquet(String name) {
    return switch (this) {
      case DATE ->
          Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.dateType()).named(name);
      case TIMESTAMP ->
          Types.optional(PrimitiveTypeName.INT64)
              .as(LogicalTypeAnnotation.timestampType(true, LogicalTypeAnnotation.TimeUnit.MICROS))
              .named(name);
      case STRING ->
          Types.optional(PrimitiveTypeName.BINARY)
              .as(LogicalTypeAnnotation.stringType())
              .named(name);
      case BIGINT -> Types.optional(PrimitiveTypeName.INT64).named(name);
      case INT -> Types.optional(PrimitiveTypeName.INT32).named(name);
      case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE).named(name);
      case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN).named(name);
    };
  }
}
