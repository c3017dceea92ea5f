package co.baluarte.internal.input.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;

/** Bytes that can be read more than once. */
public interface Bytes extends Serializable {
  InputStream open(long offset) throws IOException;

  long length() throws IOException;
}
