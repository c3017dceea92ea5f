package co.baluarte.internal.cli.flag;

import co.baluarte.internal.store.record.StoredFinding;
import java.util.Collection;
import picocli.CommandLine.Option;

/** The flag that lets a scheduler stop on a doubt. */
public final class StrictFlag {
  public static final int OPEN_DOUBTS = 3;

  @Option(names = "--strict", description = "Exit with 3 if a doubt is open, after doing the work.")
  private boolean strict;

  /** The exit status of a command that has done its work. */
  public int status(Collection<StoredFinding> findings) {
    return strict ? strictStatus(findings) : 0;
  }

  public static int strictStatus(Collection<StoredFinding> findings) {
    return findings.stream().anyMatch(StoredFinding::isOpenDoubt) ? OPEN_DOUBTS : 0;
  }
}
