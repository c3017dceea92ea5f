package co.baluarte.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import co.baluarte.internal.check.quality.CurveAudit;
import co.baluarte.internal.input.price.CurveRows;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.CurveRow;
import co.baluarte.internal.method.model.ScenarioRow;
import co.baluarte.testing.SharedFolder;
import co.baluarte.testing.TestBook;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CurvesTest {
  @TempDir Path folder;

  private Reading<CurveRow> read(String name, String text) {
    return Reading.of(InputKind.CURVES, Reading.write(folder, name, text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date,curve,tenor,rate\n2024-03-04,TES,10Y,0.0912\n",
        "date,curve,tenor,rate\n2024-03-04,tes,10y,9.12%\n",
        "date,curve,tenor,rate\n2024-03-04,TES,10 years,9.12\n",
        "Fecha;Curva;Plazo;Tasa (%)\n04/03/2024;TES;10 años;9,12\n",
        "date,TES_10Y\n2024-03-04,9.12\n",
        "Fecha;TES a 10 años\ndd/mm/aaaa;%\n04/03/2024;9,12\n",
        "date,TES:10Y,IBR overnight,TES 5Y\n2024-03-04,0.0912,0.12,\n"
      })
  void oneRateIsTheSameHoweverItIsWritten(String text) {
    assertThat(read("curves.csv", text).lines()).containsExactly("2024-03-04 TES:10Y 0.0912");
  }

  @Test
  void theCentralBanksZeroCouponFileIsReadAndItsUvrLeftOutWithANote() {
    String series = "\"Tasa de interés Cero Cupón, Títulos de Tesorería (TES), ";
    Reading<CurveRow> read =
        read(
            "tes.csv",
            "\"Periodo(MMM DD, AAAA)\";"
                + series
                + "pesos - 1 año\";"
                + series
                + "UVR - 1 año\"\n\"2024/03/04\";9,12;4,5\n");

    assertThat(read.lines()).containsExactly("2024-03-04 TES:1Y 0.0912");
    assertThat(read.diagnosis().findings())
        .anyMatch(
            note -> note.code().equals("rates_left_out") && note.english().contains("UVR - 1 año"));
  }

  @Test
  void theCentralBanksIbrWorkbookIsReadUntouched() {
    Reading<CurveRow> read =
        Reading.of(
            InputKind.CURVES,
            SharedFolder.file("market-data/downloads/banrep/Tasas de interés.xlsx"));

    assertThat(read.lines()).contains("2022-03-08 IBR:3M 0.05795");
    assertThat(read.rows().stream().map(row -> row.point().toString()).distinct())
        .containsExactlyInAnyOrder("IBR:1M", "IBR:3M", "IBR:6M", "IBR:12M");
    assertThat(read.diagnosis().findings()).noneMatch(Finding::isWarning);
  }

  @Test
  void bareTenorsTakeTheCurveOfTheFilesNameAndSaySo() {
    Reading<CurveRow> read = read("ibr.csv", "date,3M,6M\n2024-03-04,11.5,11.1\n");

    assertThat(read.lines()).containsExactly("2024-03-04 IBR:3M 0.115", "2024-03-04 IBR:6M 0.111");
    assertThat(read.findingCodes()).contains("curve_from_name");
  }

  @Test
  void aRateThatIsNotOursIsNeverTakenForACurve() {
    assertThat(read("tes uvr.csv", "date,1Y\n2024-03-04,4.5\n").problems())
        .anyMatch(text -> text.contains("neither the TES nor the IBR"));
    assertThat(read("ibr.csv", "date,IBR 3M,DTF 90 días\n2024-03-04,11.5,11.1\n").problem())
        .contains("DTF 90 días");
    assertThat(read("curves.csv", "date,curve,tenor,rate\n2024-03-04,DTF,3M,9%\n").problem())
        .contains("line 2", "DTF");
  }

  @Test
  void aTenorWithNoUnitOrARateOnAnotherScaleIsRefusedAtItsLine() {
    String header = "date,curve,tenor,rate\n2024-03-01,TES,1Y,0.09\n2024-03-01,TES,5Y,0.1\n";

    assertThat(read("a.csv", header + "2024-03-04,TES,10,0.09\n").problem())
        .contains("line 4", "like 90D, 3M or 10Y");
    assertThat(read("b.csv", header + "2024-03-04,TES,1Y,9.12\n").problem())
        .contains("line 4", "912%");
    assertThat(read("c.csv", header + "2024-03-04,TES,1Y,912%\n").problem())
        .contains("line 4", "over 100%");
  }

  @Test
  void equalRatesCountOnceAndOthersAreRefusedThoughTheTenorIsWrittenAnotherWay() {
    String first = "date,curve,tenor,rate\n2024-03-04,IBR,12M,9%\n2024-03-04,IBR,ON,12%\n";
    Diagnosis diagnosis = new Diagnosis();

    assertThat(
            CurveRows.merged(
                read("a.csv", first + "2024-03-04,IBR,1Y,0.09\n").accepted(), diagnosis))
        .hasSize(1);
    assertThat(diagnosis.findings()).extracting(Finding::code).containsExactly("tenors_unused");
    CurveRows.merged(read("b.csv", first + "2024-03-04,IBR,1Y,9.5%\n").accepted(), diagnosis);
    assertThat(diagnosis.problems())
        .singleElement()
        .asString()
        .contains("line 4", "is 0.09 at", "line 2");
  }

  @Test
  void theRealCurvesRaiseNoAlarmAndOneRateInTheWrongUnitDoes() {
    List<CurveRow> rows =
        new ArrayList<>(
            Reading.of(InputKind.CURVES, SharedFolder.file("market-data/curves.csv")).accepted());
    assertThat(audit(rows)).isEmpty();

    CurveRow right = rows.get(9000);
    rows.set(9000, new CurveRow(right.date(), right.point(), right.rate() / 100, right.origin()));
    assertThat(audit(rows))
        .extracting(Finding::code, Finding::subject)
        .containsExactly(tuple("suspect_rate", right.point().toString()));
  }

  private static List<Finding> audit(List<CurveRow> rows) {
    return CurveAudit.check(
        CurveRows.toCurves(rows, TestBook.CALENDAR, new Diagnosis()),
        LocalDate.of(2030, 1, 1),
        TestBook.CALENDAR);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"TES:10Y|150bp", "tes:10 años|150 pb", "TES:10Y|1,5%", "TES: 10y|0,015"})
  void aCurvesShockIsInBasisPointsOrAFraction(String target, String shock) {
    assertThat(scenario(target, shock).lines()).containsExactly("s TES:10Y 0.015");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "TES|150bp|this target is a price",
        "ECOPETROL|150bp|this target is a price",
        "IBR|1,5%|IBR:3M",
        "IBR:1D|50bp|a month or more",
        "TES:10|50bp|TES:10Y",
        "TES:10Y|1,5|with its unit"
      })
  void aShockThatMixesRatesAndPricesIsRefused(String target, String shock, String advice) {
    assertThat(scenario(target, shock).problem()).contains("line 2", advice);
  }

  private Reading<ScenarioRow> scenario(String target, String shock) {
    return Reading.of(
        InputKind.SCENARIOS,
        Reading.write(
            folder, "s.csv", "escenario;objetivo;choque\ns;" + target + ";" + shock + "\n"));
  }
}
