package co.baluarte.internal.input.conf;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Origin;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A folder like {@code conf/}. A file that it lacks, being older than that file, is the jar's.
 *
 * @param own what a data folder adds to its files
 */
public record Conf(Path folder, List<OwnFile> own) {
  record OwnTableLacksColumns(List<String> columns) implements Refusal {}

  /** The system property by which the launcher names the installation's folder. */
  public static final String HOME_PROPERTY = "baluarte.home";

  private static final String IN_JAR = "/co/baluarte";
  private static final Path PACKAGED = packaged();

  /** The installation's own when there is one, else the jar's. */
  public static Conf installed() {
    String home = System.getProperty(HOME_PROPERTY);
    return home == null ? shipped() : new Conf(Path.of(home, "conf"), List.of());
  }

  public static Conf shipped() {
    return new Conf(PACKAGED.resolve("conf"), List.of());
  }

  public Path path(String name) {
    Path own = folder.resolve(name);
    return Files.exists(own) ? own : shipped().folder.resolve(name);
  }

  public Conf with(List<OwnFile> added) {
    return new Conf(folder, added);
  }

  List<OwnFile> own(String name) {
    return own.stream().filter(file -> file.name().equals(name)).toList();
  }

  /**
   * The lines that a data folder adds to a table, which must have some columns. They win over the
   * installation's.
   */
  public List<TextTable.Line> ownLines(String name, List<String> columns, Diagnosis diagnosis) {
    List<TextTable.Line> lines = new ArrayList<>();
    for (OwnFile file : own(name)) {
      TextTable table = TextTable.read(file, diagnosis);
      if (table.header().containsAll(columns)) {
        lines.addAll(table.lines());
      } else {
        diagnosis.add(new OwnTableLacksColumns(columns).at(Origin.of(file.place())));
      }
    }
    return lines;
  }

  /** The installation's lines of a table. */
  public List<TextTable.Line> lines(String name, Diagnosis diagnosis) {
    return TextTable.read(path(name), diagnosis).lines();
  }

  /** A table that is part of the program, and that no installation changes. */
  public static List<TextTable.Line> bundled(String name) {
    return TextTable.read(PACKAGED.resolve("internal").resolve(name), new Diagnosis()).lines();
  }

  private static Path packaged() {
    try {
      Path code = Path.of(Conf.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      return Files.isDirectory(code)
          ? code.resolve(IN_JAR.substring(1))
          : FileSystems.newFileSystem(code).getPath(IN_JAR);
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("Cannot open the jar that holds the shipped rulebook", e);
    }
  }
}
