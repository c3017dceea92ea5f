package co.baluarte.internal.store.table;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Spark's reader is the judge of what was written, and of the statistics by which it skips row
 * groups.
 */
class CellWriteSupportTest {
  private static final int ROWS = CellWriteSupport.ROWS_IN_GROUP + 1000;

  @Test
  void sparkReadsBackRunsNullsAndValuesTooManyForADictionary(@TempDir Path folder)
      throws IOException {
    Map<String, ColumnType> columns = new LinkedHashMap<>();
    columns.put("id", ColumnType.INT);
    columns.put("name", ColumnType.STRING);
    columns.put("amount", ColumnType.BIGINT);
    columns.put("share", ColumnType.DOUBLE);
    columns.put("open", ColumnType.BOOLEAN);
    columns.put("nothing", ColumnType.STRING);
    columns.put("day", ColumnType.DATE);
    columns.put("time", ColumnType.TIMESTAMP);
    Path file = folder.resolve("rows.parquet");
    try (ParquetWriter<Object[]> writer =
        CellWriteSupport.open(new LocalOutputFile(file), columns)) {
      for (int id = 0; id < ROWS; id++) {
        writer.write(
            new Object[] {
              id,
              id % 7 == 0 ? null : "año " + id / 1000,
              id % 5 == 0 ? null : -3L * (id / 2),
              id % 3 / 4.0,
              id % 11 == 0 ? null : id % 4 < 2,
              null,
              LocalDate.EPOCH.plusDays(id / 50_000),
              Instant.ofEpochSecond(id)
            });
      }
    }

    Dataset<Row> read = SharedSpark.session().read().parquet(file.toString());
    assertThat(
            read.where(
                    """
                    name <=> if(id % 7 = 0, null, concat('año ', id div 1000)) and amount <=> if(id % 5 = 0, null, -3 * (id div 2))
                    and share = id % 3 / 4 and open <=> if(id % 11 = 0, null, id % 4 < 2) and nothing is null
                    and unix_date(day) = id div 50000 and unix_seconds(time) = id
                    """)
                .select("id")
                .distinct()
                .count())
        .isEqualTo(ROWS);
    // Of the last 1,000 ids, from 125,000 on, the 142 from 125,006 to 125,993 are multiples of 7.
    assertThat(read.where("name = 'año 125'").count()).isEqualTo(1000 - 142);
    assertThat(read.where("amount is null").count()).isEqualTo(ROWS / 5);
  }
}
