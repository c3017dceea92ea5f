package co.baluarte.internal.report;

import co.baluarte.internal.job.SignedFigures;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Document;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Verdict;
import co.baluarte.internal.report.output.HtmlPage;
import co.baluarte.internal.store.table.Fingerprint;
import co.baluarte.internal.store.table.Stored;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/**
 * What a pack knows of itself, for {@code sign} and for the pack that replaces it. It is written in
 * the page's head, so it travels with the page and the two cannot be parted by a kill.
 *
 * @param content a hash of all that the pack says, but for its note on what it replaces
 * @param figures a hash of its tables of figures
 * @param behind see {@link SignedFigures#behind}; none in a member's copy, which has no runs either
 * @param files each file's hash by name; the page's is taken without this record
 */
record PackRecord(
    String content,
    String figures,
    List<Card> cards,
    boolean provisional,
    Fingerprint behind,
    List<String> runs,
    Map<String, String> files) {
  /** A segment's answer on the first screen, and the main figures under it. */
  record Card(@Nullable Segment segment, String answer, List<Verdict.Fact> facts) {}

  private static final Set<String> MAIN_FACTS =
      Set.of("fund", "next_fund", "cover2", "own_margin", "own_loss", "margin", "difference");

  /** These tell of the runs, and may differ when no figure does. */
  private static final Set<String> SECTIONS_OF_NO_FIGURES =
      Set.of("doubts", "findings", "assumptions", "identity");

  private static final String TAG = "<meta name=\"baluarte-pack\" content=\"%s\">\n";
  private static final Pattern IN_PAGE = Pattern.compile(TAG.formatted("([0-9a-f]+)"));
  private static final ObjectMapper JSON =
      new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  /** With no files yet. {@code document} is the draft's, with its restatements. */
  static PackRecord of(Draft draft, Document document) {
    MessageDigest content = DigestUtils.getSha256Digest();
    MessageDigest figures = DigestUtils.getSha256Digest();
    DigestUtils.updateDigest(content, new HtmlPage(document).text());
    draft.attachments().values().forEach(content::update);
    for (Section section : document.sections()) {
      for (ReportTable table : section.tables()) {
        for (List<Cell> row : table.rows()) {
          String cells = table.key() + row;
          DigestUtils.updateDigest(content, cells);
          if (!SECTIONS_OF_NO_FIGURES.contains(section.key())) {
            DigestUtils.updateDigest(figures, cells);
          }
        }
      }
    }
    Sources sources = draft.sources();
    boolean isHouse = draft.audience().isHouse();
    return new PackRecord(
        HexFormat.of().formatHex(content.digest()),
        HexFormat.of().formatHex(figures.digest()),
        document.verdicts().stream().map(PackRecord::card).toList(),
        draft.isProvisional(),
        isHouse
            ? SignedFigures.behind(sources.store(), draft.kind(), draft.date())
            : Fingerprint.NONE,
        isHouse
            ? Stream.concat(sources.cited().stream(), sources.all().stream())
                .map(Stored::runId)
                .distinct()
                .toList()
            : List.of(),
        Map.of());
  }

  private static Card card(Verdict verdict) {
    return new Card(
        verdict.segment(),
        verdict.answer(),
        verdict.facts().stream().filter(fact -> MAIN_FACTS.contains(fact.key())).toList());
  }

  /** Empty for no page, for a trial's or an earlier release's, and if an edit destroyed it. */
  static Optional<PackRecord> read(Folder folder, String page) throws IOException {
    Matcher tag = IN_PAGE.matcher(bytesAsText(folder, page).orElse(""));
    try {
      return tag.find()
          ? Optional.of(JSON.readValue(HexFormat.of().parseHex(tag.group(1)), PackRecord.class))
          : Optional.empty();
    } catch (JsonProcessingException | IllegalArgumentException destroyed) {
      return Optional.empty();
    }
  }

  /** The page with this record in it, naming the pack's files as they are about to be written. */
  byte[] writtenIn(String page, Map<String, byte[]> contents) throws IOException {
    Map<String, String> hashes = new LinkedHashMap<>();
    contents.forEach((name, bytes) -> hashes.put(name, DigestUtils.sha256Hex(bytes)));
    byte[] json =
        JSON.writeValueAsBytes(
            new PackRecord(content, figures, cards, provisional, behind, runs, hashes));
    return new String(contents.get(page), StandardCharsets.UTF_8)
        .replaceFirst("</head>", TAG.formatted(HexFormat.of().formatHex(json)) + "</head>")
        .getBytes(StandardCharsets.UTF_8);
  }

  /**
   * The first of a page and its pack's other files that is missing, or is not as it was written.
   */
  Optional<String> firstAltered(Folder folder, String page) throws IOException {
    for (String name : names(page)) {
      if (!isAsWritten(folder, name)) {
        return Optional.of(name);
      }
    }
    return Optional.empty();
  }

  /** The page comes first. One that was renamed is not among its own files, and so is altered. */
  List<String> names(String page) {
    return Stream.concat(Stream.of(page), files.keySet().stream()).distinct().toList();
  }

  /** Whether one of its files is in the folder, just as it was written. */
  boolean isAsWritten(Folder folder, String name) throws IOException {
    return bytesAsText(folder, name)
        .map(text -> IN_PAGE.matcher(text).replaceFirst("").getBytes(StandardCharsets.ISO_8859_1))
        .filter(written -> DigestUtils.sha256Hex(written).equals(files.get(name)))
        .isPresent();
  }

  /** One character for each byte, so that any file can be read, whatever an editor made of it. */
  private static Optional<String> bytesAsText(Folder folder, String name) throws IOException {
    return folder.read(name).map(bytes -> new String(bytes, StandardCharsets.ISO_8859_1));
  }
}
