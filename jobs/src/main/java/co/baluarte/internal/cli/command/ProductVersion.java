package co.baluarte.internal.cli.command;

import co.baluarte.internal.job.Recorder;
import picocli.CommandLine;

/** The version of Baluarte that is running. */
final class ProductVersion implements CommandLine.IVersionProvider {

  @Override
  public String[] getVersion() {
    return new String[] {"Baluarte " + Recorder.productVersion()};
  }
}
