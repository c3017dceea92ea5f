package co.baluarte.internal.job;

import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.store.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/** What a run rested on, and what of that has changed since. */
public final class Provenance {
  private static final List<String> CONF_FILES =
      List.of("closures.csv", "aliases.csv", "headers.csv");

  private Provenance() {}

  public static List<Run.EditionUsed> editions(JobContext context) {
    return context.editions().stream()
        .map(id -> new Run.EditionUsed(id.toString(), id.bulletin(), id.sha256()))
        .toList();
  }

  public static List<Run.InputUsed> inputs(JobContext context) {
    return Stream.concat(
            context.inputs().used().stream(), CONF_FILES.stream().map(Provenance::confFile))
        .toList();
  }

  /** One line for each input or edition that is not what a stored run had. */
  public static List<String> changes(Run run, JobContext context) {
    Map<String, String> then = new TreeMap<>();
    Map<String, String> now = new TreeMap<>();
    run.inputs().forEach(input -> then.put(input.kind() + " " + input.location(), input.sha256()));
    inputs(context)
        .forEach(input -> now.put(input.kind() + " " + input.location(), input.sha256()));
    List<String> changes = new ArrayList<>();
    then.keySet().stream()
        .filter(input -> !now.containsKey(input))
        .forEach(input -> changes.add("No longer read: " + input));
    run.editions().forEach(edition -> then.put("edition " + edition.edition(), edition.sha256()));
    editions(context).forEach(edition -> now.put("edition " + edition.edition(), edition.sha256()));
    now.forEach(
        (name, hash) -> {
          if (!hash.equals(then.get(name))) {
            changes.add(
                (then.containsKey(name) ? "Changed since the run: " : "New since the run: ")
                    + name);
          }
        });
    return changes;
  }

  private static Run.InputUsed confFile(String name) {
    try {
      byte[] content = Files.readAllBytes(Conf.path(name));
      return new Run.InputUsed(
          "conf",
          "conf/" + name,
          DigestUtils.sha256Hex(content),
          new String(content, StandardCharsets.ISO_8859_1).lines().count() - 1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
