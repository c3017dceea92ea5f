package co.baluarte.internal.store.record;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.testing.Installation;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoReplaysIT {
  @Test
  void everyRunOfTheDemoReplaysAfterItsInputsAndConfAreDeleted(@TempDir Path folder)
      throws Exception {
    Path home = folder.resolve("home");
    Path store = folder.resolve("store");
    for (String part : List.of("data", "conf")) {
      FileUtils.copyDirectory(
          Installation.CHECKOUT.resolve(part).toFile(), home.resolve(part).toFile());
    }
    Installation.baluarteWith(
            Map.of(
                "BALUARTE_JAVA_OPTS",
                "-Dbaluarte.home=" + home + " -Dbaluarte.log=" + folder.resolve("log")),
            "demo",
            "--store",
            store)
        .ok();
    FileUtils.deleteDirectory(home.toFile());

    Store demo = Installation.store(store);
    assertThat(demo.runIds().stream().map(id -> demo.run(id).orElseThrow().command()).distinct())
        .containsExactlyInAnyOrder("deltas", "stress", "why", "backtest", "fund", "disclosure");
    for (String run : demo.runIds()) {
      // The disclosure is made from the store, and reads no file of the data folder.
      boolean readsData = !demo.run(run).orElseThrow().command().equals("disclosure");
      assertThat(demo.run(run).orElseThrow().inputs().get(0).location())
          .startsWith(readsData ? home.toString() : "conf/");
      assertThat(Installation.baluarte("replay", run, "--store", store).ok())
          .startsWith("Every figure is the same");
    }
  }
}
