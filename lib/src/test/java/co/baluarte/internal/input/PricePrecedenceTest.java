package co.baluarte.internal.input;

import static co.baluarte.internal.input.Reading.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.price.QuoteRows;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.Quotes;
import co.baluarte.internal.method.model.PriceRow;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two rows for one date and instrument, in one file or in several. */
class PricePrecedenceTest {
  private static final BusinessCalendar CALENDAR =
      new BusinessCalendar(Set.of(), Set.of(), Set.of());

  @TempDir Path folder;
  private final Diagnosis diagnosis = new Diagnosis();

  private Path longTable(String name, String... rows) {
    return write(folder, name, "date,instrument,close,volume\n" + String.join("\n", rows) + "\n");
  }

  private Path vendor(String name, int close) {
    return write(folder, name + "/ISA.csv", "Date,Close\n2022-08-31," + close + "\n");
  }

  private Path daily(String name, int close) {
    return write(
        folder, name + "/RV_20220831.csv", "Nemotécnico;Último precio\nISA;" + close + "\n");
  }

  private Quotes quotes(List<String> preferred, Object... paths) {
    Reading<PriceRow> reading =
        Reading.of(
            InputKind.PRICES,
            new ReadOptions(null, null, null, List.of(), preferred, List.of()),
            paths);
    QuoteRows rows = new QuoteRows("ISA");
    reading.accepted().forEach(rows::add);
    return rows.toQuotes(CALENDAR, reading.reader().priceSources(), diagnosis);
  }

  @Test
  void equalClosesCountOnceAndZeroIsNone() {
    Quotes quotes =
        quotes(
            List.of(),
            longTable(
                "a.csv",
                "2022-08-31,ISA,5,",
                "2022-08-31,ISA,5.0,7",
                "2022-08-30,ISA,0,3",
                "2022-08-28,ISA,9,",
                "2022-08-31,ISA,0,"));
    assertThat(quotes.closes()).containsExactly(Double.NaN, 5);
    assertThat(quotes.volumes()).containsExactly(3, 7);
    assertThat(diagnosis.problems()).isEmpty();
    assertThat(diagnosis.findings())
        .extracting(Finding::code, finding -> finding.origin().line())
        .containsExactly(tuple("zero_close", 4L));
  }

  @Test
  void differentClosesInOneFileAreRefusedWhateverIsPreferred() {
    Path file = longTable("a.csv", "2022-08-31,ISA,5,", "2022-08-31,ISA,6,");
    quotes(List.of(file.toString()), file);
    assertThat(diagnosis.problems())
        .singleElement()
        .asString()
        .contains("a.csv, line 3", "value \"6\"", "5 in " + file + ", line 2");
  }

  @Test
  void soAreThoseOfTwoLongTablesOrOfOneLayout() {
    quotes(
        List.of(),
        longTable("a.csv", "2022-08-31,ISA,5,"),
        write(folder, "b.csv", "fecha;nemo;cierre\n2022-08-31;ISA;6\n"));
    quotes(List.of(), vendor("c", 5), vendor("d", 6));
    assertThat(diagnosis.problems())
        .hasSize(2)
        .allMatch(problem -> problem.remedy().contains("--prefer PATH"));
  }

  @Test
  void otherSourcesAreRankedWithAFinding() {
    assertThat(quotes(List.of(), vendor("a", 1), daily("b", 2)).closes()).containsExactly(1);
    assertThat(diagnosis.findings())
        .singleElement()
        .extracting(Finding::english)
        .asString()
        .contains("Sources disagree", "100.00%");
    assertThat(quotes(List.of(), folder).closes()).containsExactly(2);
    assertThat(quotes(List.of(), vendor("a", 1), longTable("c.csv", "2022-08-31,ISA,3,")).closes())
        .containsExactly(3);
    assertThat(
            quotes(List.of(folder + "/d"), vendor("a", 1), folder + "/c.csv", vendor("d", 4))
                .closes())
        .containsExactly(4);
    assertThat(diagnosis.problems()).isEmpty();
  }

  @Test
  void preferringAFileThatIsNotGivenIsRefused() {
    assertThat(
            Reading.of(
                    InputKind.PRICES,
                    new ReadOptions(null, null, null, List.of(), List.of(folder + "/a"), List.of()),
                    vendor("ab", 1))
                .problem())
        .contains("--prefer");
  }

  @Test
  void theOrderOfAddingAndMergingDoesNotMatter() {
    Reading<PriceRow> reading =
        Reading.of(
            InputKind.PRICES,
            vendor("a", 1),
            daily("b", 2),
            longTable("c.csv", "2022-08-30,ISA,3,1", "2022-08-30,ISA,3,2", "2022-08-29,ISA,0,"),
            write(folder, "d.csv", "date,instrument,volatility\n2022-08-31,ISA,0.25\n"));
    Random random = new Random(1);
    Set<String> results = new HashSet<>();
    for (int trial = 0; trial < 30; trial++) {
      Collections.shuffle(reading.accepted(), random);
      List<QuoteRows> tasks = List.of(new QuoteRows("ISA"), new QuoteRows("ISA"));
      reading.rows().forEach(row -> tasks.get(random.nextInt(2)).add(row));
      tasks.get(0).addAll(SerializationUtils.roundtrip(tasks.get(1)));
      Diagnosis own = new Diagnosis();
      Quotes quotes = tasks.get(0).toQuotes(CALENDAR, reading.reader().priceSources(), own);
      assertThat(quotes.closes()).containsExactly(3, 1);
      assertThat(quotes.optionTerms().get(quotes.days()[1]).volatility()).isEqualTo(0.25);
      results.add(
          Arrays.deepToString(
              new Object[] {
                quotes.days(),
                quotes.volumes(),
                quotes.files(),
                quotes.fileOf(),
                quotes.lineOf(),
                own.findings()
              }));
    }
    assertThat(results).hasSize(1);
  }
}
