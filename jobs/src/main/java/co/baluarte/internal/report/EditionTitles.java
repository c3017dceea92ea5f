package co.baluarte.internal.report;

import co.baluarte.internal.job.ApprovalJob;
import co.baluarte.internal.report.document.Wording;
import java.text.MessageFormat;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * An edition's title in the reader's language. Those that Baluarte ships or writes are in English,
 * and a user's own stays as written.
 */
public record EditionTitles(Wording wording) {

  private static final String SYNTHETIC = "(?:SYNTHETIC DATA\\. )?";

  /** The words of each kind of title, and the pattern whose groups fill them. */
  private static final Map<String, Pattern> KINDS =
      Map.of(
          "bulletin.numbered",
              Pattern.compile("CRCC (Boletín \\w+) no\\. (\\d+), in force from (\\S+)"),
          "bulletin.dated",
              Pattern.compile("CRCC (Boletín \\w+) no\\. (\\d+) of (\\S+), in force from (\\S+)"),
          "bulletin.article",
              Pattern.compile(
                  "CRCC amendment of article ([\\d.]+) of the Circular Única, in force from"
                      + " (\\S+)"),
          "bulletin.articles",
              Pattern.compile(
                  "CRCC amendment of articles ([\\d.]+) and ([\\d.]+) of the Circular Única, in"
                      + " force from (\\S+)"),
          "bulletin.approved",
              Pattern.compile(
                  SYNTHETIC + MessageFormat.format(ApprovalJob.TITLE, "(\\S+)", "(.+?)", "(.+)")),
          "bulletin.proposal",
              Pattern.compile(SYNTHETIC + "PROPOSAL, not a CRCC bulletin: (\\S+) .*"));

  public String of(String title) {
    for (Map.Entry<String, Pattern> kind : KINDS.entrySet()) {
      Matcher found = kind.getValue().matcher(title);
      if (found.matches()) {
        return wording.say(
            kind.getKey(),
            IntStream.rangeClosed(1, found.groupCount())
                .mapToObj(found::group)
                .map(wording::names)
                .toArray());
      }
    }
    return title;
  }
}
