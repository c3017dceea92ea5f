package co.baluarte.internal.job;

import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.load.JobInputs;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.rulebook.EditionId;
import co.baluarte.internal.method.rulebook.RulebookPart;
import co.baluarte.internal.store.record.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/** What a run rests on, and what of that differs from a stored run. */
public record Provenance(List<JobInputs.Used> files, List<EditionId> editionIds, Conf conf) {
  /** How a run's inputs list a file by which its data folder added to {@code conf/}. */
  public static final String OWN = "own conf/";

  private static final List<String> CONF_FILES =
      List.of("closures.csv", "aliases.csv", "headers.csv");

  /** An input or an edition that is not what a stored run had. */
  public record Change(Kind kind, String what) {
    public enum Kind implements Coded {
      GONE,
      CHANGED,
      NEW
    }

    public Message line() {
      return new ChangedSinceRun(kind, what);
    }
  }

  record ChangedSinceRun(Change.Kind kind, String what) implements Line {}

  public List<Run.EditionUsed> editions() {
    return editionIds.stream()
        .map(id -> new Run.EditionUsed(id.toString(), id.bulletin(), id.sha256()))
        .toList();
  }

  public List<Run.InputUsed> inputs() {
    return Stream.of(
            files.stream().map(Provenance::inputFile),
            CONF_FILES.stream().map(this::confFile),
            conf.own().stream().map(own -> confFile(OWN + own.name(), own.content())))
        .flatMap(Function.identity())
        .toList();
  }

  public List<Change> changesSince(Run run) {
    Map<String, String> then = new TreeMap<>();
    Map<String, String> now = new TreeMap<>();
    run.inputs().forEach(input -> then.put(input.kind() + " " + input.location(), input.sha256()));
    inputs().forEach(input -> now.put(input.kind() + " " + input.location(), input.sha256()));
    List<Change> changes = new ArrayList<>();
    then.keySet().stream()
        .filter(input -> !now.containsKey(input))
        .forEach(input -> changes.add(new Change(Change.Kind.GONE, input)));
    run.editions().forEach(edition -> then.put("edition " + edition.edition(), edition.sha256()));
    // The first release had the general terms in its code, so its runs list none.
    boolean listsTerms = run.editions().stream().anyMatch(used -> used.isOf(RulebookPart.GENERAL));
    editions().stream()
        .filter(edition -> listsTerms || !edition.isOf(RulebookPart.GENERAL))
        .forEach(edition -> now.put("edition " + edition.edition(), edition.sha256()));
    now.forEach(
        (name, hash) -> {
          if (!hash.equals(then.get(name))) {
            changes.add(
                new Change(then.containsKey(name) ? Change.Kind.CHANGED : Change.Kind.NEW, name));
          }
        });
    return changes;
  }

  private static Run.InputUsed inputFile(JobInputs.Used used) {
    return new Run.InputUsed(
        used.kind().name(),
        used.file().location(),
        used.file().sha256(),
        used.rows(),
        used.file().found(),
        null);
  }

  private Run.InputUsed confFile(String name) {
    try {
      return confFile("conf/" + name, Files.readAllBytes(conf.path(name)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Run.InputUsed confFile(String place, byte[] content) {
    return new Run.InputUsed(
        "conf",
        place,
        DigestUtils.sha256Hex(content),
        new String(content, StandardCharsets.ISO_8859_1).lines().count() - 1,
        null,
        null);
  }
}
