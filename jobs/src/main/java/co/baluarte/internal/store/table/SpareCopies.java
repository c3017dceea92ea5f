package co.baluarte.internal.store.table;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import org.slf4j.LoggerFactory;

/**
 * Second names for the files that a run is replacing, kept until it completes. If it is killed,
 * they are still the last completed run's, and yet a VACUUM would take them.
 */
public final class SpareCopies {
  private static final String FOLDER = "_spare";

  private SpareCopies() {}

  public static void make(DeltaLog log, List<DataFile> files) throws IOException {
    for (String file : paths(log, files)) {
      copyIfLacking(log.store(), file, FOLDER + "/" + file);
    }
  }

  public static void putBack(DeltaLog log, List<DataFile> files) {
    try {
      for (String file : paths(log, files)) {
        copyIfLacking(log.store(), FOLDER + "/" + file, file);
      }
    } catch (IOException e) {
      throw StoreException.unwritten(log.store(), e);
    }
  }

  public static void discard(StoreLocation store) throws IOException {
    store.delete(FOLDER);
  }

  private static List<String> paths(DeltaLog log, List<DataFile> files) {
    return files.stream()
        .flatMap(file -> file.parts().stream())
        .map(part -> log.table().name() + "/" + part)
        .toList();
  }

  private static void copyIfLacking(StoreLocation store, String from, String to)
      throws IOException {
    try {
      if (!store.exists(to) && store.exists(from)) {
        store.duplicate(from, to);
      }
    } catch (FileNotFoundException e) {
      // With no lock, a run that has just completed may discard the folder. It also decides the
      // race.
      LoggerFactory.getLogger(SpareCopies.class).debug("No spare copy of {}", from, e);
    }
  }
}
