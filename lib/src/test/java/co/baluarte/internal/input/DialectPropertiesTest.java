package co.baluarte.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PositionRow;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.apache.commons.io.file.PathUtils;

/** Tables written by the JDK's formatters in random dialects, whole and damaged. */
class DialectPropertiesTest {
  private static final List<String> NAMES =
      List.of(
          "MUÑOZ",
          "Peña, S.A.",
          "O'Neil",
          "say \"hi\"",
          "a;b",
          "007",
          "7",
          "Total",
          "=1+1",
          "x|y",
          "2.450");
  private static final List<List<String>> HEADERS =
      List.of(
          List.of("date", "member", "account", "instrument", "quantity", "trade_price"),
          List.of("Fecha", "Miembro", "Cuenta", "Nemotécnico", "Cantidad", "Precio de negociación"),
          List.of("FECHA", "MIEMBRO", "CUENTA", "NEMOTECNICO", "CANTIDAD", "PRECIO_PACTADO"));

  private Path folder;

  private record Written(byte[] bytes, List<String> rows) {}

  @BeforeProperty
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("dialects");
  }

  @AfterProperty
  void removeFolder() throws IOException {
    PathUtils.deleteDirectory(folder);
  }

  @Property(tries = 400, seed = "20220831")
  void anyDialectReadsBackEqual(@ForAll long seed) throws IOException {
    Written table = table(new Random(seed));
    assertThat(
            Reading.of(InputKind.POSITIONS, Reading.write(folder, "book.csv", table.bytes()))
                .lines())
        .isEqualTo(table.rows());
  }

  @Property(tries = 800, seed = "20200316")
  void damagedTextGivesRowsOrARefusal(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String prices =
        pick(
            random,
            List.of(
                "Price,Close,High\nTicker,EC,EC\nDate,,\n2022-08-31,7.5,8\n",
                "Fecha;ECO;ISA\n31/08/2022;2.257,0;19170\n1/09/2022;2.210;-\n",
                "VALOR,VIGENCIADESDE,VIGENCIAHASTA\n4388.02,27/08/2022,29/08/2022\n"));
    boolean book = random.nextBoolean();
    InputKind<?> kind = book ? InputKind.POSITIONS : InputKind.PRICES;
    Reading<?> reading =
        Reading.of(
            kind,
            Reading.write(
                folder,
                "ISA.csv",
                damaged(
                    book ? table(random).bytes() : prices.getBytes(StandardCharsets.UTF_8),
                    random)));
    assertRowsOrRefusal(reading);
    // The catch-all for a library's failure must not be hiding a fault of the text parser.
    assertThat(reading.problems())
        .noneMatch(
            problem ->
                problem.matches(".*(out of bounds|Index \\d|because \"|input string|reach\\.).*"));
  }

  @Property(tries = 300, seed = "20140422")
  void damagedBinaryFormatsGiveRowsOrARefusal(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String format = pick(random, List.of("xlsx", "xls", "parquet"));
    byte[] whole =
        format.equals("parquet")
            ? Files.readAllBytes(
                ParquetFiles.write(
                    folder.resolve("whole"),
                    "required int32 date (DATE); optional double ISA;",
                    3,
                    (row, at) -> row.append("date", 19_235 + at).append("ISA", 5.0)))
            : Workbooks.of(
                format, new Workbooks.Sheet("S", List.of("date", "ISA"), List.of(44804, 5)));
    assertRowsOrRefusal(
        Reading.of(
            InputKind.PRICES, Reading.write(folder, "prices." + format, damaged(whole, random))));
  }

  private static void assertRowsOrRefusal(Reading<?> reading) {
    assertThat(reading.rows().size() + reading.problems().size() + reading.findingCodes().size())
        .isPositive();
    assertThat(reading.diagnosis().problems())
        .allSatisfy(
            problem -> {
              assertThat(List.of(problem.file(), problem.cause(), problem.remedy()))
                  .doesNotContain("");
              assertThat(problem.toString()).doesNotContainPattern("\\p{Cntrl}");
            });
  }

  private static byte[] damaged(byte[] whole, Random random) {
    byte[] bytes =
        random.nextInt(4) == 0 ? Arrays.copyOf(whole, random.nextInt(whole.length)) : whole.clone();
    for (int faults = 1 + random.nextInt(4); faults > 0 && bytes.length > 0; faults--) {
      bytes[random.nextInt(bytes.length)] =
          (byte)
              (random.nextBoolean()
                  ? random.nextInt(256)
                  : "\"\n\r,;.-(e% ".charAt(random.nextInt(11)));
    }
    return bytes;
  }

  private static Written table(Random random) throws IOException {
    Locale locale = pick(random, List.of(Locale.US, Locale.forLanguageTag("es-CO"), Locale.FRANCE));
    DecimalFormat numbers =
        new DecimalFormat(
            pick(
                random,
                List.of(
                    "0.##",
                    "#,##0.##",
                    "#,##0.00;(#,##0.00)",
                    "$ #,##0.00",
                    "0.##;0.##-",
                    "0.############E0")),
            DecimalFormatSymbols.getInstance(locale));
    DateTimeFormatter dates =
        DateTimeFormatter.ofPattern(
            pick(
                random,
                List.of(
                    "yyyy-MM-dd",
                    "d/MM/yyyy",
                    "M/d/yy",
                    "dd.MM.yyyy",
                    "yyyy/MM/dd",
                    "d-MMM-yyyy",
                    "yyyyMMdd",
                    "yyyy-MM-dd' 00:00:00'")),
            locale.equals(Locale.FRANCE) ? Locale.US : locale);
    List<List<String>> records = new ArrayList<>(List.of(pick(random, HEADERS)));
    List<String> rows = new ArrayList<>();
    for (int row = 0, count = 1 + random.nextInt(12); row < count; row++) {
      // The first row proves the dialect, with a day past the 12th and a price in cents.
      LocalDate date =
          LocalDate.of(
              2000 + random.nextInt(30),
              1 + random.nextInt(12),
              row == 0 ? 25 : 1 + random.nextInt(28));
      PositionRow position =
          new PositionRow(
              date,
              pick(random, NAMES),
              pick(random, NAMES),
              "ISA",
              random.nextInt(2_000_000) / (int) Math.pow(10, random.nextInt(6)) - 50,
              AccountType.CLIENT,
              Market.CASH,
              (row == 0 ? 225_725 : 1 + random.nextInt(10_000_000)) / 100.0,
              null,
              Origin.NOWHERE);
      rows.add(Reading.line(position));
      records.add(
          List.of(
              dates.format(date),
              position.member(),
              position.account(),
              "ISA",
              numbers.format(position.quantity()),
              numbers.format(position.tradePrice())));
    }
    return new Written(encoded(text(records, random), random), rows);
  }

  private static String text(List<List<String>> records, Random random) {
    String separator = pick(random, List.of(",", ";", "\t", "|"));
    String end = pick(random, List.of("\n", "\r\n", "\r", "\n\n"));
    boolean quoteAll = random.nextBoolean();
    List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3, 4, 5));
    Collections.shuffle(order, random);
    return records.stream()
        .map(
            cells ->
                order.stream()
                    .map(cells::get)
                    .map(
                        cell ->
                            quoteAll || cell.contains(separator) || cell.contains("\"")
                                ? '"' + cell.replace("\"", "\"\"") + '"'
                                : cell)
                    .collect(Collectors.joining(separator)))
        .collect(
            Collectors.joining(
                end,
                pick(
                    random,
                    List.of("", "sep=" + separator + end, "Informe diario, agosto" + end + end)),
                pick(random, List.of("", end, end + "Fuente: CRCC" + end))));
  }

  private static byte[] encoded(String text, Random random) throws IOException {
    String encoding = pick(random, List.of("UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"));
    byte[] bytes =
        (encoding.equals("windows-1252") ? text.replace('\u202f', '\u00a0') : text)
            .getBytes(Charset.forName(encoding));
    if (random.nextInt(5) > 0) {
      return bytes;
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
