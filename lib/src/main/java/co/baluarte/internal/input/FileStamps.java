package co.baluarte.internal.input;

import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.file.Location;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.finding.Diagnosis;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Tells whether files have changed, by their names, sizes and times, without reading them. Equal
 * stamps mean that they have not. What cannot be listed gets a stamp that equals no other.
 */
public final class FileStamps {
  private record Stamp(String address, long bytes, Instant modified) {}

  private FileStamps() {}

  /** Of everything in a folder. */
  public static Object of(Path folder) {
    List<Stamp> stamps = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : files.toList()) {
        BasicFileAttributes seen = Files.readAttributes(file, BasicFileAttributes.class);
        stamps.add(new Stamp(file.toString(), seen.size(), seen.lastModifiedTime().toInstant()));
      }
    } catch (IOException | UncheckedIOException unlisted) {
      return new Object();
    }
    return stamps;
  }

  /** Of the files of one kind, and of what they are read under. */
  public static Object of(
      InputSources sources, InputKind<?> kind, Map<String, String> hadoopSettings) {
    Diagnosis diagnosis = new Diagnosis();
    List<Object> stamps = new ArrayList<>();
    try {
      for (SourceFile file : sources.files(kind, hadoopSettings, diagnosis)) {
        stamps.add(file.found());
        stamps.add(file.copy() == null ? stamps(file.location()) : file.copy().sha256());
      }
    } catch (IOException unlisted) {
      return new Object();
    }
    return diagnosis.hasProblems() ? new Object() : List.of(stamps, diagnosis.findings());
  }

  /** Of an installation's files, and of those that a data folder adds. */
  public static Object of(Conf conf) {
    return List.of(
        of(conf.folder()),
        conf.own().stream()
            .map(own -> List.of(own.place(), ByteBuffer.wrap(own.content())))
            .toList());
  }

  /** A Delta table changes only with its log. */
  private static List<Stamp> stamps(Location input) throws IOException {
    List<Location> files = List.of(input);
    if (input.isFolder()) {
      files = new ArrayList<>();
      for (Location child : input.children()) {
        files.addAll(child.name().equals(InputFinder.DELTA_LOG) ? child.children() : List.of());
      }
    }
    List<Stamp> stamps = new ArrayList<>();
    for (Location file : files) {
      stamps.add(new Stamp(file.address(), file.length(), file.modified()));
    }
    return stamps;
  }
}
