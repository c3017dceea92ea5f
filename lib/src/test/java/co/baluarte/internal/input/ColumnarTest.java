package co.baluarte.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.input.table.InputPart;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.model.PriceRow;
import io.delta.kernel.internal.deletionvectors.Base85Codec;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.example.data.simple.NanoTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parquet files and Delta tables. */
class ColumnarTest {
  private static final int AUGUST_31 = (int) LocalDate.of(2022, 8, 31).toEpochDay();

  @TempDir Path temporary;

  private Path folder() {
    return temporary.resolve("2026 [v2] 100% #1");
  }

  @Test
  void typedColumnsOverSeveralRowGroups() throws IOException {
    int count = 300_100;
    Path file =
        ParquetFiles.write(
            folder().resolve("book.parquet"),
            "required int32 date (DATE); required binary member (STRING); required binary account"
                + " (STRING); required binary instrument (STRING); required int64 quantity;"
                + " optional double trade_price; repeated int32 tags;",
            count,
            (row, at) -> {
              row.append("date", AUGUST_31)
                  .append("member", "M" + at % 3)
                  .append("account", "A" + at / 3)
                  .append("instrument", "eco")
                  .append("quantity", (long) -at);
              if (at % 5 == 0) {
                row.append("trade_price", at + 0.5);
              }
            });
    Diagnosis diagnosis = new Diagnosis();
    List<InputPart<PositionRow>> parts =
        new InputReader(
                InputSources.of(null, Map.of(InputKind.POSITIONS, List.of(file.toString()))),
                ReadOptions.DEFAULT,
                Map.of())
            .open(InputKind.POSITIONS, diagnosis)
            .get(0)
            .parts();
    List<PositionRow> rows = new ArrayList<>();
    parts.forEach(part -> SerializationUtils.roundtrip(part).read(rows::add, diagnosis));
    assertThat(parts).hasSize(2);
    assertThat(diagnosis.problems()).isEmpty();
    assertThat(
            rows.equals(
                IntStream.range(0, count)
                    .mapToObj(
                        at ->
                            new PositionRow(
                                LocalDate.of(2022, 8, 31),
                                "M" + at % 3,
                                "A" + at / 3,
                                "ECOPETROL",
                                -at,
                                AccountType.CLIENT,
                                Market.CASH,
                                at % 5 == 0 ? at + 0.5 : Double.NaN,
                                null,
                                new Origin(file.toString(), at + 1L)))
                    .toList()))
        .isTrue();
  }

  /**
   * The second version of pages also brings the delta encodings. Pages of 777 rows end in the
   * middle of a batch.
   */
  @ParameterizedTest
  @CsvSource({"PARQUET_1_0,true", "PARQUET_1_0,false", "PARQUET_2_0,true", "PARQUET_2_0,false"})
  void everyKindOfPage(WriterVersion version, boolean dictionary) throws IOException {
    int count = 5000;
    Path file =
        ParquetFiles.write(
            folder().resolve("prices.parquet"),
            "required int32 date (DATE); optional binary instrument (STRING); required int64 close;"
                + " optional double volume;",
            count,
            style ->
                style
                    .withWriterVersion(version)
                    .withDictionaryEncoding(dictionary)
                    .withPageRowCountLimit(777),
            (row, at) -> {
              row.append("date", AUGUST_31)
                  .append("instrument", "S" + at / 4)
                  .append("close", 1000L + at);
              if (at % 3 == 0) {
                row.append("volume", at % 30 + 0.5);
              }
            });
    Diagnosis diagnosis = new Diagnosis();
    List<PriceRow> rows =
        Reading.of(InputKind.PRICES, file).reader().readAll(InputKind.PRICES, diagnosis);
    assertThat(diagnosis.problems()).isEmpty();
    assertThat(rows.stream().map(row -> row.instrument() + " " + row.close() + " " + row.volume()))
        .containsExactlyElementsOf(
            IntStream.range(0, count)
                .mapToObj(
                    at ->
                        "S"
                            + at / 4
                            + " "
                            + (1000.0 + at)
                            + " "
                            + (at % 3 == 0 ? at % 30 + 0.5 : Double.NaN))
                .toList());
  }

  @Test
  void timestampsDecimalsFloatsAndText() throws IOException {
    long midnight = AUGUST_31 * 86_400L;
    // Midnight in Greenwich and in Bogotá, and half past eight in the evening in Bogotá.
    long[] seconds = {midnight, midnight + 5 * 3600, midnight + 25 * 3600 + 1800};
    ParquetFiles.write(
        folder().resolve("a.parquet"),
        "required int64 date (TIMESTAMP(MICROS,true)); required int64 ISA (DECIMAL(10,2));",
        3,
        (row, at) -> row.append("date", seconds[at] * 1_000_000).append("ISA", 122_833L));
    ParquetFiles.write(
        folder().resolve("b.parquet"),
        "required int96 date; required float ISA;",
        1,
        (row, at) -> row.append("date", new NanoTime(2_459_823, 0)).append("ISA", 1228.33f));
    ParquetFiles.write(
        folder().resolve("c.parquet"),
        "required binary Fecha (STRING); required binary ISA (STRING);",
        1,
        (row, at) -> row.append("Fecha", "31/08/2022").append("ISA", "1.228,33"));
    ParquetFiles.write(
        folder().resolve("date=2022-08-31/instrument=ISA/part-0.parquet"),
        "required double close;",
        1,
        (row, at) -> row.append("close", 1228.33));
    assertThat(Reading.of(InputKind.PRICES, folder()).lines())
        .hasSize(6)
        .containsOnly("2022-08-31 ISA 1228.33");
    assertThat(Reading.of(InputKind.PRICES, "file:" + folder()).lines())
        .hasSize(6)
        .containsOnly("2022-08-31 ISA 1228.33");
  }

  @Test
  void aLongAccountNumberKeepsEveryDigit() throws IOException {
    Path file =
        ParquetFiles.write(
            folder().resolve("m.parquet"),
            "required int64 member;",
            1,
            (row, at) -> row.append("member", 9_007_199_254_740_993L));
    assertThat(Reading.of(InputKind.MEMBERS, file).lines()).containsExactly("9007199254740993");
  }

  @Test
  void aDeltaTableGivesItsLiveFilesWithTheirPartitions() throws IOException {
    commit(
        0,
        "{'protocol':{'minReaderVersion':1,'minWriterVersion':2}}",
        metadata(false),
        add("old 100%.parquet", "", "2022-08-30", ""));
    String before = hash();
    commit(
        1,
        "{'remove':{'path':'old%20100%25.parquet','dataChange':true}}",
        add("new 100%.parquet", "", "2022-08-31", ""));
    assertThat(Reading.of(InputKind.PRICES, folder()).lines())
        .containsExactly("2022-08-31 S0 10", "2022-08-31 S1 11", "2022-08-31 S2 12");
    assertThat(hash()).isNotEqualTo(before).isEqualTo(hash());
  }

  @Test
  void deletionVectorsAndColumnMappingAreHonoured() throws IOException {
    // The protocol's portable format: a magic number, one bitmap, its key, then Roaring's form of
    // the set {1}.
    byte[] bitmap =
        ByteBuffer.allocate(34)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(1_681_511_377)
            .putLong(1)
            .putInt(0)
            .putInt(12_346)
            .putInt(1)
            .putInt(0)
            .putInt(16)
            .putShort((short) 1)
            .array();
    String vector =
        ",'deletionVector':{'storageType':'i','pathOrInlineDv':'"
            + Base85Codec.encodeBytes(bitmap)
            + "','sizeInBytes':34,'cardinality':1}";
    commit(
        0,
        "{'protocol':{'minReaderVersion':3,'minWriterVersion':7,'readerFeatures':['deletionVectors','columnMapping'],'writerFeatures':['deletionVectors','columnMapping']}}",
        metadata(true),
        add("a 100%.parquet", "col-", "2022-08-31", vector));
    Reading<PriceRow> reading = Reading.of(InputKind.PRICES, folder());
    assertThat(reading.lines()).containsExactly("2022-08-31 S0 10", "2022-08-31 S2 12");
    List<Long> lines = new ArrayList<>();
    SerializationUtils.roundtrip(
            reading.reader().open(InputKind.PRICES, new Diagnosis()).get(0).parts().get(0))
        .read(row -> lines.add(row.origin().line()), new Diagnosis());
    assertThat(lines).containsExactly(1L, 3L);
  }

  @Test
  void aPartOfADeltaTableIsRefusedOnceAsItMayHoldRemovedRows() throws IOException {
    commit(
        0,
        "{'protocol':{'minReaderVersion':1,'minWriterVersion':2}}",
        metadata(false),
        add("date=2022-08-31/old.parquet", "", "2022-08-31", ""));
    commit(
        1,
        "{'remove':{'path':'date=2022-08-31/old.parquet','dataChange':true}}",
        add("date=2022-08-31/new.parquet", "", "2022-08-31", ""));
    Path partition = folder().resolve("date=2022-08-31");
    Path link = Files.createSymbolicLink(temporary.resolve("date=2022-08-31"), partition);

    for (Object part :
        List.of(partition, "file:" + partition, partition.resolve("old.parquet"), link)) {
      assertThat(Reading.of(InputKind.PRICES, part).problem())
          .contains("a file of the Delta table", folder().toString(), "the table's own folder");
    }
    assertThat(Reading.of(InputKind.PRICES, folder()).lines()).hasSize(3);
  }

  @Test
  void aTableThatACatalogManagesIsRefused() throws IOException {
    commit(
        0,
        "{'commitInfo':{'inCommitTimestamp':1,'timestamp':1}}",
        "{'protocol':{'minReaderVersion':3,'minWriterVersion':7,'readerFeatures':['catalogManaged'],'writerFeatures':['catalogManaged','inCommitTimestamp']}}",
        metadata(false),
        add("a.parquet", "", "2022-08-31", ""));

    assertThat(Reading.of(InputKind.PRICES, folder()).problem())
        .contains("A catalog manages this Delta table", "Read it through the catalog");
  }

  private String hash() {
    return Reading.of(InputKind.PRICES, folder())
        .reader()
        .open(InputKind.PRICES, new Diagnosis())
        .get(0)
        .sha256();
  }

  private void commit(int version, String... actions) {
    Reading.write(
        folder(),
        "_delta_log/" + "0".repeat(19) + version + ".json",
        String.join("\n", actions).replace('\'', '"'));
  }

  private static String metadata(boolean mapped) {
    List<String> names = List.of("date", "instrument", "close");
    List<String> types = List.of("date", "string", "double");
    String fields =
        IntStream.range(0, 3)
            .mapToObj(
                at ->
                    "{'name':'"
                        + names.get(at)
                        + "','type':'"
                        + types.get(at)
                        + "','nullable':true,'metadata':{"
                        + (mapped
                            ? "'delta.columnMapping.id':"
                                + (at + 1)
                                + ",'delta.columnMapping.physicalName':'col-"
                                + names.get(at)
                                + "'"
                            : "")
                        + "}}")
            .collect(Collectors.joining(","));
    return "{'metaData':{'id':'t','format':{'provider':'parquet','options':{}},'schemaString':'"
        + ("{'type':'struct','fields':[" + fields + "]}").replace("'", "\\'")
        + "','partitionColumns':['date'],'configuration':{"
        + (mapped ? "'delta.columnMapping.mode':'name'" : "")
        + "}}}";
  }

  private String add(String name, String prefix, String date, String more) throws IOException {
    Path file =
        ParquetFiles.write(
            folder().resolve(name),
            "optional binary "
                + prefix
                + "instrument (STRING); optional double "
                + prefix
                + "close;",
            3,
            (row, at) ->
                row.append(prefix + "instrument", "S" + at).append(prefix + "close", 10.0 + at));
    return "{'add':{'path':'"
        + name.replace("%", "%25").replace(" ", "%20")
        + "','partitionValues':{'"
        + prefix
        + "date':'"
        + date
        + "'},'size':"
        + Files.size(file)
        + ",'modificationTime':0,'dataChange':true"
        + more
        + "}}";
  }
}
