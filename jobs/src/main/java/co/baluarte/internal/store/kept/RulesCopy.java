package co.baluarte.internal.store.kept;

import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.conf.OwnFile;
import co.baluarte.internal.input.edition.EditionFolder;
import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.input.edition.RuleTable;
import co.baluarte.internal.method.rulebook.RulebookPart;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A run's rules as one archive laid out like {@code conf/}, with the user's editions among the
 * shipped ones.
 */
public record RulesCopy(byte[] archive) {
  /**
   * The folder of what the data folder added, each file in a numbered folder, since two may have
   * one name.
   */
  private static final String OWN = "own";

  /** The rules of an archive that has been unpacked into a folder. */
  static Conf unpacked(Path folder) {
    List<OwnFile> own = new ArrayList<>();
    for (int at = 0; Files.isDirectory(folder.resolve(OWN + "/" + at)); at++) {
      own.addAll(OwnFile.in(folder.resolve(OWN + "/" + at).toString(), Map.of()));
    }
    return new Conf(folder, own);
  }

  public static RulesCopy of(Conf conf, EditionLibrary editions) {
    Map<String, byte[]> files = new TreeMap<>();
    try (Stream<Path> shipped = Files.list(Conf.shipped().folder())) {
      for (String name :
          shipped
              .filter(Files::isRegularFile)
              .map(file -> file.getFileName().toString())
              .toList()) {
        files.put(name, Files.readAllBytes(conf.path(name)));
      }
      for (EditionFolder edition :
          Arrays.stream(RulebookPart.values())
              .flatMap(part -> editions.folders(part).stream())
              .toList()) {
        for (RuleTable table : Arrays.stream(RuleTable.values()).filter(edition::has).toList()) {
          String name =
              "rulebook/"
                  + edition.part().code()
                  + "/"
                  + edition.inForce()
                  + "/"
                  + table.fileName();
          files.put(name, Files.readAllBytes(edition.path().resolve(table.fileName())));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    for (int at = 0; at < conf.own().size(); at++) {
      files.put(OWN + "/" + at + "/" + conf.own().get(at).name(), conf.own().get(at).content());
    }
    return new RulesCopy(PlainZip.of(files));
  }
}
