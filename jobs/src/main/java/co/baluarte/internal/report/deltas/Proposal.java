package co.baluarte.internal.report.deltas;

import co.baluarte.RefusedException;
import co.baluarte.internal.input.edition.AmendedOffsets;
import co.baluarte.internal.input.edition.EditionFolder;
import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.job.RunRequest;
import co.baluarte.internal.job.StoredRequest;
import co.baluarte.internal.method.hedge.HedgePair;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.EditionId;
import co.baluarte.internal.method.rulebook.RulebookPart;
import co.baluarte.internal.report.Folder;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.table.Stored;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes the deltas that a pack asks about as a rulebook folder, from the very editions that the
 * run used.
 */
record Proposal(
    Stored<Run> run,
    YearMonth month,
    List<Segment> segments,
    List<HedgeRatio> asked,
    List<Path> movedRulebooks) {
  /**
   * Adds its files to the pack. Returns the section that says where the proposal is, or why there
   * is none.
   */
  Section write(String stem, Folder out, Map<String, byte[]> pack, Wording wording) {
    Section section = new Section(wording, "proposal");
    SortedMap<String, byte[]> files = new TreeMap<>();
    for (Segment segment : segments.stream().sorted().toList()) {
      edition(segment, section, wording)
          .filter(AmendedOffsets::changesAnything)
          .ifPresent(
              edition -> {
                // Dated before its base, it would bring that one's other tables forward, and then
                // be replaced by it.
                LocalDate from =
                    Collections.max(List.of(edition.folder().inForce(), month.atDay(1)));
                String what = edition.base().id() + " with the deltas recalibrated for " + month;
                edition
                    .tables(
                        label() + "PROPOSAL, not a CRCC bulletin: " + what,
                        "From run " + run.runId() + ".")
                    .forEach(
                        (table, bytes) ->
                            files.put(segment.code() + "/" + from + "/" + table.fileName(), bytes));
                section.note(
                    "note.proposal", segment, wording.names(edition.base().id().toString()), from);
              });
    }
    if (section.notices().isEmpty()) {
      section.note("note.no_proposal");
    }
    if (!files.isEmpty()) {
      String name = freeName(stem, out, files);
      files.forEach((file, bytes) -> pack.put(name + "/" + file, bytes));
      section.note("note.proposal_use", name);
    }
    return section;
  }

  /**
   * The date of the first edition, going back, with the very deltas that the month's prints. Empty
   * if it prints none, or is gone.
   */
  Optional<LocalDate> printedSince(Segment segment) {
    try {
      EditionLibrary rulebook = rulebook();
      Optional<Edition> printed =
          rulebook
              .inForce(segment, editionDate())
              .filter(
                  edition ->
                      isTheOneUsed(edition.id(), editionDate())
                          && !printedDeltas(edition).isEmpty());
      return Stream.iterate(
              printed,
              Optional::isPresent,
              edition ->
                  rulebook.inForce(segment, edition.orElseThrow().id().inForce().minusDays(1)))
          .map(Optional::orElseThrow)
          .takeWhile(edition -> printedDeltas(edition).equals(printedDeltas(printed.orElseThrow())))
          .map(edition -> edition.id().inForce())
          .min(Comparator.naturalOrder());
    } catch (RefusedException toldWithTheProposal) {
      return Optional.empty();
    }
  }

  private static Map<String, Double> printedDeltas(Edition edition) {
    return HedgePair.of(edition).stream()
        .filter(pair -> !Double.isNaN(pair.publishedLeg()))
        .collect(
            Collectors.toMap(HedgePair::name, pair -> pair.publishedHedge() / pair.publishedLeg()));
  }

  private String label() {
    return run.row().synthetic() ? "SYNTHETIC DATA. " : "";
  }

  private LocalDate editionDate() {
    return Objects.requireNonNullElse(rules().edition(), month.atEndOfMonth());
  }

  private EditionLibrary rulebook() {
    return new EditionLibrary(movedRulebooks.isEmpty() ? rules().rulebooks() : movedRulebooks);
  }

  private Optional<AmendedOffsets> edition(Segment segment, Section section, Wording wording) {
    LocalDate end = month.atEndOfMonth();
    LocalDate used = editionDate();
    try {
      EditionLibrary rulebook = rulebook();
      Optional<Edition> base =
          rulebook.inForce(segment, used).filter(edition -> isTheOneUsed(edition.id(), used));
      if (base.isPresent()) {
        EditionFolder folder = rulebook.folderInForce(RulebookPart.of(segment), used).orElseThrow();
        if (rulebook.folderInForce(RulebookPart.of(segment), end).equals(Optional.of(folder))) {
          return Optional.of(
              new AmendedOffsets(
                  base.get(),
                  folder,
                  asked,
                  Map.of(),
                  "proposed",
                  label() + "Proposed for " + month + ";"));
        }
        String command = "baluarte deltas --month " + month + " --data DIR";
        section.warn(
            command, "warning.pinned", segment, wording.names(base.get().id().toString()), month);
        return Optional.empty();
      }
    } catch (RefusedException unreadable) {
      if (!movedRulebooks.isEmpty()) {
        throw unreadable;
      }
    }
    section.warn(
        "baluarte report --month " + month + " --rulebook DIR", "warning.edition_changed", segment);
    return Optional.empty();
  }

  /** A run over many months lists many editions; the month's is the newest in force by then. */
  private boolean isTheOneUsed(EditionId id, LocalDate date) {
    return run.row().editions().stream()
        .filter(edition -> edition.isOf(id.part()) && !edition.inForce().isAfter(date))
        .max(Comparator.comparing(Run.EditionUsed::edition))
        .filter(used -> used.edition().equals(id.toString()) && used.sha256().equals(id.sha256()))
        .isPresent();
  }

  private RunRequest.RuleChoice rules() {
    return StoredRequest.rulesOf(run.row()).orElse(RunRequest.RuleChoice.DEFAULT);
  }

  /** An earlier proposal may have been edited, or used by a run, so it is never changed. */
  private String freeName(String stem, Folder out, SortedMap<String, byte[]> files) {
    return IntStream.iterate(1, number -> number + 1)
        .mapToObj(number -> stem + (number == 1 ? "" : "-v" + number))
        .filter(name -> !out.has(name) || holdsJust(out, name, files))
        .findFirst()
        .orElseThrow();
  }

  private static boolean holdsJust(Folder out, String name, SortedMap<String, byte[]> files) {
    try {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        if (!Arrays.equals(out.read(name + "/" + file.getKey()).orElse(null), file.getValue())) {
          return false;
        }
      }
      return out.filesIn(name).size() == files.size();
    } catch (IOException missing) {
      return false;
    }
  }
}
