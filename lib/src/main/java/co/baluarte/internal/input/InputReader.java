package co.baluarte.internal.input;

import co.baluarte.internal.input.file.Location;
import co.baluarte.internal.input.file.NamedColumn;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.price.PriceSources;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.input.table.Vocabulary;
import co.baluarte.internal.method.finding.AlikeFindings;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.threads.Parallel;
import java.io.File;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The one way in for every kind of input, in any format. */
public final class InputReader {
  private record Content(String sha256, Map<?, String> outside) {}

  private record Opening<R>(List<FileOpener.Opened<R>> tables, Diagnosis diagnosis) {
    static <R> Opening<R> of(FileOpener<R> opener, SourceFile file) {
      Diagnosis diagnosis = new Diagnosis();
      return new Opening<>(opener.open(file, diagnosis), diagnosis);
    }
  }

  record ExactCopy(String original) implements Refusal {}

  record PreferredNotRead() implements Refusal {}

  record NamedColumnNotFound(String header, String column) implements Warning {}

  private static final long PART_BYTES = 16L << 20;

  private final InputSources sources;
  private final ReadOptions options;
  private final Map<String, String> hadoopSettings;
  private final long partBytes;
  private final Set<NamedColumn> namesFound = ConcurrentHashMap.newKeySet();
  private @Nullable Vocabulary vocabulary;
  private PriceSources priceSources = PriceSources.NONE;

  public InputReader(
      InputSources sources, ReadOptions options, Map<String, String> hadoopSettings) {
    this(sources, options, hadoopSettings, PART_BYTES);
  }

  InputReader(
      InputSources sources,
      ReadOptions options,
      Map<String, String> hadoopSettings,
      long partBytes) {
    this.sources = sources;
    this.options = options;
    this.hadoopSettings = Map.copyOf(hadoopSettings);
    this.partBytes = partBytes;
  }

  /**
   * Settles, hashes and cuts the files of a kind. A file that is refused adds a problem and is left
   * out. Two kinds may be opened at once.
   */
  public <R> List<InputFile<R>> open(InputKind<R> kind, Diagnosis diagnosis) {
    if (!sources.has(kind)) {
      return List.of();
    }
    FileOpener<R> opener =
        new FileOpener<>(kind, options, hadoopSettings, sources.conf(), vocabulary(), partBytes);
    Diagnosis own = new Diagnosis();
    List<FileOpener.Opened<R>> opened = new ArrayList<>();
    for (Opening<R> file :
        Parallel.map(
            sources.files(kind, hadoopSettings, own), found -> Opening.of(opener, found))) {
      opened.addAll(file.tables());
      own.addAll(file.diagnosis());
    }
    namesFound.addAll(opener.namesFound);
    if (kind.equals(InputKind.PRICES)) {
      priceSources = rank(opened, own);
    } else if (kind.equals(InputKind.POSITIONS) || kind.equals(InputKind.COLLATERAL)) {
      refuseCopies(opened, own);
    }
    diagnosis.addFaultsOf(own);
    AlikeFindings.sumUp(own.findings()).forEach(diagnosis::add);
    return opened.stream().map(FileOpener.Opened::file).toList();
  }

  /** Every good row of a kind, in file order. */
  public <R> List<R> readAll(InputKind<R> kind, Diagnosis diagnosis) {
    List<R> rows = new ArrayList<>();
    open(kind, diagnosis)
        .forEach(file -> file.parts().forEach(part -> part.read(rows::add, diagnosis)));
    return rows;
  }

  /** A warning for each {@code --column} flag whose header no file opened so far has. */
  public List<Finding> unusedColumns() {
    return options.columns().stream()
        .filter(flag -> !namesFound.contains(flag))
        .map(flag -> new NamedColumnNotFound(flag.header(), flag.column()).about(flag.header()))
        .toList();
  }

  /** The standing of each price file, once prices have been opened. */
  public PriceSources priceSources() {
    return priceSources;
  }

  private synchronized Vocabulary vocabulary() {
    if (vocabulary == null) {
      vocabulary = Vocabulary.load(sources.conf());
    }
    return vocabulary;
  }

  private <R> PriceSources rank(List<FileOpener.Opened<R>> opened, Diagnosis diagnosis) {
    List<String> preferred =
        options.preferred().stream().map(path -> Location.of(path, Map.of()).address()).toList();
    Map<String, PriceSources.Source> standing = new HashMap<>();
    // Within a folder the user gave no order, so the exchange's daily files go before vendors'
    // copies.
    Comparator<FileOpener.Opened<R>> order =
        Comparator.<FileOpener.Opened<R>>comparingInt(one -> one.file().found().flag())
            .thenComparing(one -> !one.table().daily());
    for (FileOpener.Opened<R> one : opened.stream().sorted(order).toList()) {
      int preference =
          IntStream.range(0, preferred.size())
              .filter(at -> covers(preferred.get(at), one.file()))
              .findFirst()
              .orElse(PriceSources.NOT_PREFERRED);
      standing.put(
          one.file().name(),
          new PriceSources.Source(preference, one.table().shape(), standing.size()));
    }
    for (String path : diagnosis.hasProblems() ? List.<String>of() : preferred) {
      if (opened.stream().noneMatch(one -> covers(path, one.file()))) {
        diagnosis.add(new PreferredNotRead().at(Origin.of(path)));
      }
    }
    return new PriceSources(standing);
  }

  private static boolean covers(String path, InputFile<?> file) {
    String location = file.location().replace(File.separatorChar, '/').replace(":///", ":/") + "/";
    return location.startsWith(
        InputFinder.join(path.replace(File.separatorChar, '/').replace(":///", ":/"), ""));
  }

  /**
   * Rows of one position add up, so "positions (1).csv" beside its original would double the book.
   */
  private static <R> void refuseCopies(List<FileOpener.Opened<R>> opened, Diagnosis diagnosis) {
    Map<Content, InputFile<R>> originals = new HashMap<>();
    for (FileOpener.Opened<R> one : opened) {
      Content content = new Content(one.file().sha256(), one.table().outside());
      InputFile<R> original =
          one.table().hasRows() ? originals.putIfAbsent(content, one.file()) : null;
      if (original != null && !original.location().equals(one.file().location())) {
        diagnosis.add(new ExactCopy(original.name()).at(Origin.of(one.file().name())));
      }
    }
  }
}
