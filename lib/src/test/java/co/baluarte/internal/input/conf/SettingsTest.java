package co.baluarte.internal.input.conf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import co.baluarte.internal.method.model.FundRule;
import co.baluarte.internal.method.model.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsTest {
  @Test
  void aFlagOverridesAFileWhichOverridesTheDefaults(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("mine.properties"),
            "\uFEFFfund.rule = average\r\nfund.buffer=12,5%\r\nfund.floor=5\r\n");
    Settings settings =
        SettingsReader.load(List.of(file), List.of("fund.floor=7", "haircut.isa=0.3"));
    assertThat(
            List.of(
                settings.fundRule(),
                settings.fundBuffer(),
                settings.fundFloor(),
                settings.oneGroupAlert(),
                settings.haircuts()))
        .containsExactly(FundRule.AVERAGE, 0.125, 7L, 0.45, Map.of("ISA", 0.3));
  }

  @Test
  void everyFaultIsNamedWithItsRemedy() {
    assertThatThrownBy(
            () ->
                SettingsReader.load(
                    List.of(),
                    List.of("fund.flor=1", "fund.house_capital=5.000", "fund.buffer=10", "alert")))
        .hasMessageContainingAll(
            "Did you mean fund.floor?",
            "\"5.000\"",
            "whole pesos",
            "like 0.45 or 45%",
            "Write name=value");
  }
}
