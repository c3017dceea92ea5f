package co.baluarte.release;

import io.delta.storage.LocalLogStore;
import java.io.IOException;
import java.util.Iterator;
import org.apache.hadoop.conf.Configuration;

/** Stands for a log store that a site brings in a jar of its own. */
public final class SiteLogStore extends LocalLogStore {
  public SiteLogStore(Configuration hadoop) {
    super(hadoop);
  }

  @Override
  public void write(
      org.apache.hadoop.fs.Path path,
      Iterator<String> actions,
      Boolean overwrite,
      Configuration hadoop)
      throws IOException {
    System.err.println("The site commits " + path);
    super.write(path, actions, overwrite, hadoop);
  }
}
