package co.baluarte.internal.cli.command;

import java.util.Objects;
import picocli.CommandLine;

/** The version of Baluarte that is running. */
final class ProductVersion implements CommandLine.IVersionProvider {
  static String number() {
    return Objects.requireNonNullElse(
        ProductVersion.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  @Override
  public String[] getVersion() {
    return new String[] {"Baluarte " + number()};
  }
}
