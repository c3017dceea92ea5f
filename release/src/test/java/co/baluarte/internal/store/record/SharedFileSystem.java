package co.baluarte.internal.store.record;

import co.baluarte.internal.store.table.StoreLocation;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.DelegateToFileSystem;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * A local folder under a scheme of its own, so that the store takes no lock. As on HDFS, a rename
 * never replaces a file unasked.
 */
public final class SharedFileSystem extends RawLocalFileSystem {
  private static final String SCHEME = "shared";

  static StoreLocation location(Path folder) {
    return new StoreLocation(
        SCHEME + "://" + folder,
        Map.of(
            "fs." + SCHEME + ".impl",
            SharedFileSystem.class.getName(),
            "fs.AbstractFileSystem." + SCHEME + ".impl",
            Renaming.class.getName()));
  }

  @Override
  public URI getUri() {
    return URI.create(SCHEME + ":///");
  }

  @Override
  public String getScheme() {
    return SCHEME;
  }

  /** The same under Hadoop's other interface, through which Delta commits. */
  public static final class Renaming extends DelegateToFileSystem {
    public Renaming(URI uri, Configuration settings) throws IOException, URISyntaxException {
      super(uri, new SharedFileSystem(), settings, SCHEME, false);
    }

    @Override
    public void renameInternal(
        org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to, boolean overwrite)
        throws IOException {
      synchronized (Renaming.class) {
        super.renameInternal(from, to, overwrite);
      }
    }

    @Override
    public org.apache.hadoop.fs.FileStatus getFileLinkStatus(org.apache.hadoop.fs.Path path)
        throws IOException {
      return getFileStatus(path);
    }
  }
}
