package co.baluarte.internal.input.file;

import co.baluarte.internal.method.finding.Refusal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A password written into a URI. A run's addresses are kept for years, and printed in packs. */
public final class UriPassword {
  record PasswordInUri(String uri) implements Refusal {}

  /**
   * A user, a colon that starts no port, and all up to the last at sign, since a password may hold
   * one, or a slash. A bracket starts an IPv6 host.
   */
  private static final Pattern PASSWORD = Pattern.compile("(?s)(://[^/:\\[]*):(?!\\d*(?:/|$)).*@");

  private UriPassword() {}

  /** Null stands for an address that was not given. */
  public static void refuse(@Nullable String address) {
    if (address != null && PASSWORD.matcher(address).find()) {
      throw new PasswordInUri(hiddenIn(address)).exception();
    }
  }

  public static String hiddenIn(String address) {
    return PASSWORD.matcher(address).replaceFirst("$1:***@");
  }
}
