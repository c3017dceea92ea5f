package co.baluarte.internal.input.file;

import java.io.ByteArrayInputStream;
import java.io.InputStream;

/** Bytes that are already in memory. */
public record HeldBytes(byte[] bytes) implements Bytes {
  @Override
  public InputStream open(long offset) {
    return new ByteArrayInputStream(bytes, (int) offset, bytes.length);
  }

  @Override
  public long length() {
    return bytes.length;
  }
}
