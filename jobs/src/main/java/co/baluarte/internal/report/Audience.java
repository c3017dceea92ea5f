package co.baluarte.internal.report;

import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.report.document.Wording;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Whom a report is for.
 *
 * @param member null for the house's own copy
 */
public record Audience(Language language, @Nullable String member) {
  public boolean isHouse() {
    return member == null;
  }

  public static Audience house(Language language) {
    return new Audience(language, null);
  }

  /** Like {@code stress-2023-06-09-es}. Members whose names differ never share a file. */
  public String fileName(String pack) {
    String name = pack + "-" + language.code();
    if (member == null) {
      return name;
    }
    if (member.matches("[A-Z0-9_-]{1,40}")) {
      return name + "-" + member;
    }
    String plain = StringUtils.stripAccents(member).replaceAll("[^A-Za-z0-9]+", "_");
    String hash = DigestUtils.sha256Hex(member).substring(0, 6);
    return name + "-" + StringUtils.left(plain, 40) + "-" + hash;
  }

  public String subtitle(Wording wording, String text) {
    return member == null ? text : wording.say("subtitle.member", member) + " " + text;
  }
}
