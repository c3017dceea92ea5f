package co.baluarte.internal.store.kept;

import co.baluarte.internal.store.table.StoreLocation;
import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Optional;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.commons.io.output.TaggedOutputStream;
import org.slf4j.LoggerFactory;

/**
 * Files under {@code _inputs/}, each named by its content's hash and compressed with Zstandard.
 *
 * <p>One that resembles an earlier file is stored as a patch, with a whole file as its dictionary.
 * It then starts with a skippable frame that names that base, so {@code zstd -d --patch-from} opens
 * it too.
 */
record ContentStore(StoreLocation store) {
  /** A patch and its base are both held in memory. */
  static final int MOST_BYTES_PATCHED = 128 << 20;

  private static final int SKIPPABLE_FRAME = 0x184D2A50;
  private static final int FAST = 1;
  private static final int STANDARD = 3;
  private static final int WINDOW_LOG = 28;

  /** {@code spent} is the size of the earlier patches on the same base. */
  private record Patch(String base, long spent) {}

  String file(String key) {
    return "_inputs/" + key.substring(0, 2) + "/" + key + ".zst";
  }

  boolean hasWhole(String key) throws IOException {
    return store.exists(file(key)) && copy(key, OutputStream.nullOutputStream());
  }

  /**
   * Copies a file out. Gives false if it is missing or is not what its name says. A failure of
   * {@code out} is thrown.
   */
  boolean copy(String key, OutputStream out) throws IOException {
    MessageDigest digest = DigestUtils.getSha256Digest();
    TaggedOutputStream tagged = new TaggedOutputStream(out);
    try (InputStream in = new DigestInputStream(open(key), digest)) {
      IOUtils.copyLarge(in, tagged, new byte[1 << 16]);
    } catch (IOException e) {
      tagged.throwIfCauseOf(e);
      return false;
    }
    // An unpacked copy has Zstandard's own checksum alone.
    return key.contains("-") || HexFormat.of().formatHex(digest.digest()).equals(key);
  }

  /** Stores nothing if {@code content} throws. */
  void put(String key, IOConsumer<OutputStream> content) throws IOException {
    write(
        key,
        out -> {
          try (OutputStream packed =
              new ZstdOutputStreamNoFinalizer(CloseShieldOutputStream.wrap(out), FAST)
                  .setChecksum(true)) {
            content.accept(packed);
          }
        });
  }

  /** The same, as a patch if that is worth it. */
  void putLike(String key, byte[] content, Optional<String> earlier) throws IOException {
    // A damaged file may be the base of others, so it comes back whole.
    byte[] packed =
        earlier
            .filter(other -> !store.exists(file(key)))
            .flatMap(other -> patch(content, other))
            .orElseGet(() -> compress(content, new byte[0]));
    write(key, out -> out.write(packed));
  }

  private void write(String key, IOConsumer<OutputStream> content) throws IOException {
    if (store.exists(file(key)) && !hasWhole(key)) {
      store.delete(file(key));
    }
    store.write(file(key), content);
  }

  private InputStream open(String key) throws IOException {
    Optional<Patch> patch = patchOf(key);
    if (patch.isPresent() && patch.get().base().equals(key)) {
      throw new IOException("It names itself as its base");
    }
    byte[] base = patch.isPresent() ? read(patch.get().base()) : new byte[0];
    ZstdInputStreamNoFinalizer in =
        new ZstdInputStreamNoFinalizer(store.read(file(key))).setLongMax(WINDOW_LOG);
    return patch.isPresent() ? in.setDict(base) : in;
  }

  private byte[] read(String key) throws IOException {
    try (InputStream in = open(key)) {
      return in.readAllBytes();
    }
  }

  /** Patches grow as their base ages. Once they add up to its size, a new base is cheaper. */
  private Optional<byte[]> patch(byte[] content, String earlier) {
    try {
      Patch patch =
          patchOf(earlier)
              .map(last -> new Patch(last.base(), last.spent() + store.size(file(earlier))))
              .orElse(new Patch(earlier, 0));
      long whole = store.size(file(patch.base()));
      if (patch.spent() >= whole || whole > MOST_BYTES_PATCHED) {
        return Optional.empty();
      }
      byte[] base;
      try (InputStream in = open(patch.base())) {
        base = in.readNBytes(MOST_BYTES_PATCHED + 1);
      }
      return Optional.of(base)
          .filter(bytes -> bytes.length <= MOST_BYTES_PATCHED)
          .map(bytes -> compress(content, bytes))
          .filter(packed -> packed.length < whole / 2)
          .map(packed -> framed(patch, packed));
    } catch (IOException e) {
      LoggerFactory.getLogger(ContentStore.class)
          .warn("Cannot read {}, so the new file is kept whole", earlier, e);
      return Optional.empty();
    }
  }

  private static byte[] compress(byte[] content, byte[] base) {
    try (ZstdCompressCtx zstd = new ZstdCompressCtx().setLevel(STANDARD).setChecksum(true)) {
      if (base.length > 0) {
        // The tables must index all of the base, or most matches in it are missed.
        int bits = Math.max(16, Math.min(24, 32 - Integer.numberOfLeadingZeros(base.length)));
        zstd.setWindowLog(WINDOW_LOG).setHashLog(bits).setChainLog(bits).loadDict(base);
      }
      return zstd.compress(content);
    }
  }

  private static byte[] framed(Patch patch, byte[] packed) {
    byte[] label = (patch.base() + " " + patch.spent()).getBytes(StandardCharsets.US_ASCII);
    return ByteBuffer.allocate(8 + label.length + packed.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(SKIPPABLE_FRAME)
        .putInt(label.length)
        .put(label)
        .put(packed)
        .array();
  }

  private Optional<Patch> patchOf(String key) throws IOException {
    try (DataInputStream in = new DataInputStream(store.read(file(key)))) {
      if (Integer.reverseBytes(in.readInt()) != SKIPPABLE_FRAME) {
        return Optional.empty();
      }
      String label =
          new String(
              in.readNBytes(Integer.reverseBytes(in.readInt()) & 0xff), StandardCharsets.US_ASCII);
      if (!label.matches("[\\w-]{64,} \\d{1,18}")) {
        throw new IOException("Its first frame is damaged");
      }
      return Optional.of(
          new Patch(
              label.substring(0, label.indexOf(' ')),
              Long.parseLong(label.substring(label.indexOf(' ') + 1))));
    }
  }
}
