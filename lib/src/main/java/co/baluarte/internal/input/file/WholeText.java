package co.baluarte.internal.input.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** A small text file, in whichever of the inputs' encodings it was saved. */
public final class WholeText {
  private WholeText() {}

  /** No more than the first {@code limit} bytes, since the file may be compressed. */
  public static String of(Path file, int limit) throws IOException {
    TextBytes text = TextBytes.of(LocalLocation.of(file.toString()));
    try (InputStream in = text.open(0)) {
      return new String(in.readNBytes(limit), Encoding.of(text, null));
    }
  }
}
