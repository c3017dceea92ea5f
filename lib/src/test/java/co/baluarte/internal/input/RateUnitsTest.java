package co.baluarte.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.finding.Diagnosis;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RateUnitsTest {
  @ParameterizedTest
  @ValueSource(strings = {"0.0725", "7.25", "7.25%", "7.25E-02", "7.25E+00", "0.725E+01"})
  void aCurvesUnitIsJudgedByItsValuesAndNotTheirFirstDigit(String rate, @TempDir Path folder)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("curves.csv"),
            "date,curve,tenor,rate\n2023-05-08,IBR,1M," + rate + "\n");
    InputReader reader =
        new InputReader(
            InputSources.of(null, Map.of(InputKind.CURVES, List.of(file.toString()))),
            ReadOptions.DEFAULT,
            Map.of());

    assertThat(reader.readAll(InputKind.CURVES, new Diagnosis()))
        .singleElement()
        .matches(row -> Math.abs(row.rate() - 0.0725) < 1e-12);
  }
}
