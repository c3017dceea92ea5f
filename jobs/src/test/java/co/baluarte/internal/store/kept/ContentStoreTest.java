package co.baluarte.internal.store.kept;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import co.baluarte.internal.store.table.StoreLocation;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContentStoreTest {
  @Test
  void aYearOfAGrowingFileTakesAFewCopiesAndEveryDayComesBack(@TempDir Path folder)
      throws IOException {
    ContentStore contents = new ContentStore(new StoreLocation(folder.toString(), Map.of()));
    // Random bytes do not compress, so a whole copy of a day is its length.
    byte[] history = new byte[(2500 + 250) * 100];
    new Random(1).nextBytes(history);
    Map<String, byte[]> days = new LinkedHashMap<>();
    Optional<String> earlier = Optional.empty();
    for (int day = 1; day <= 250; day++) {
      byte[] content = Arrays.copyOf(history, (2500 + day) * 100);
      String key = DigestUtils.sha256Hex(content);
      contents.putLike(key, content, earlier);
      days.put(key, content);
      earlier = Optional.of(key);
    }

    // Patches of 100, 200, ... bytes add up to a base after about 72 days: four bases, and patches
    // for three and a bit.
    assertThat(FileUtils.sizeOfDirectory(folder.toFile())).isLessThan(8L * history.length);
    for (Map.Entry<String, byte[]> day : days.entrySet()) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      assertThat(contents.copy(day.getKey(), out)).isTrue();
      assertThat(Arrays.mismatch(out.toByteArray(), day.getValue())).isEqualTo(-1);
    }
  }

  @Test
  void anArchiveCannotWriteOutsideItsFolder(@TempDir Path folder) {
    byte[] archive = PlainZip.of(Map.of("../outside.csv", new byte[1]));

    assertThatThrownBy(
            () -> PlainZip.extract(new ByteArrayInputStream(archive), folder.resolve("conf")))
        .hasMessageContaining("outside its folder");
    assertThat(folder.resolve("outside.csv")).doesNotExist();
  }
}
