package co.baluarte.internal.job;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstalledEditionsTest {
  @Test
  void theyAreReadAgainOnlyOnceAFileHasChanged(@TempDir Path folder) throws IOException {
    FileUtils.copyDirectory(Checkout.ROOT.resolve("conf").toFile(), folder.toFile());
    Conf conf = new Conf(folder, List.of());
    EditionLibrary first = InstalledEditions.of(conf);
    assertThat(InstalledEditions.of(conf)).isSameAs(first);

    Files.setLastModifiedTime(
        folder.resolve("rulebook/equities/2023-02-09/stress.csv"), FileTime.fromMillis(0));

    assertThat(InstalledEditions.of(conf)).isNotSameAs(first);
  }
}
