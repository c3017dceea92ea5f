package co.baluarte.internal.cli.print;

import co.baluarte.internal.input.edition.EditionFolder;
import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.input.edition.RuleTable;
import co.baluarte.internal.method.finding.AlikeFindings;
import co.baluarte.internal.method.finding.Catalogue;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.method.rulebook.Citation;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.report.EditionTitles;
import co.baluarte.internal.report.document.Wording;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says of each edition that it is valid, and what in it deserves a second look. */
public record EditionCheck(EditionLibrary rulebook, boolean everySpot, Terminal terminal) {
  private record Spot(String code, String text) {
    static Spot of(Finding finding) {
      return new Spot(finding.code(), finding.english());
    }
  }

  /** The user's editions come first, and the shipped ones then take a line each. */
  public void print(List<EditionFolder> folders) {
    Map<Boolean, List<EditionFolder>> byOwner =
        folders.stream().collect(Collectors.partitioningBy(rulebook::isUsersOwn));
    List<EditionFolder> own = byOwner.getOrDefault(true, List.of());
    own.forEach(folder -> describe(folder, true));
    for (EditionFolder shipped : byOwner.getOrDefault(false, List.of())) {
      if (own.isEmpty() || everySpot) {
        describe(shipped, false);
      } else {
        rulebook.check(shipped);
        printVerdict(shipped);
      }
    }
    if (!everySpot) {
      terminal.print("every_spot");
    }
  }

  /** A line for each table that an edition takes from an earlier one. */
  static void printInherited(EditionFolder folder, Terminal terminal) {
    for (RuleTable table : RuleTable.values()) {
      folder
          .holder(table)
          .filter(any -> !folder.has(table))
          .ifPresent(
              from ->
                  terminal
                      .out()
                      .println("  " + terminal.say("inherited", table.fileName(), from.inForce())));
    }
  }

  private void describe(EditionFolder folder, boolean newSpotsAlone) {
    List<Finding> spots = rulebook.check(folder);
    List<Finding> slips =
        folder
            .part()
            .segment()
            .flatMap(segment -> rulebook.inForce(segment, folder.inForce()))
            .map(Edition::slips)
            .orElse(List.of());
    EditionFolder previous = folder.previous();
    Set<Spot> known =
        newSpotsAlone && !everySpot && previous != null
            ? rulebook.check(previous).stream().map(Spot::of).collect(Collectors.toSet())
            : Set.of();
    List<Finding> fresh = spots.stream().filter(spot -> !known.contains(Spot.of(spot))).toList();
    printVerdict(folder);
    String bulletin = folder.id(new Diagnosis()).bulletin();
    if (!bulletin.isEmpty()) {
      terminal
          .out()
          .println(
              "  "
                  + Grid.printable(
                      terminal.language() == Language.EN
                          ? bulletin
                          : new EditionTitles(new Wording(terminal.language())).of(bulletin)));
    }
    printInherited(folder, terminal);
    Stream.concat(slips.stream(), (everySpot ? fresh : AlikeFindings.sumUp(fresh)).stream())
        .forEach(spot -> terminal.out().println(line(spot, folder)));
    if (previous != null && fresh.size() < spots.size()) {
      terminal
          .out()
          .println(
              "  " + terminal.say("known_spots", previous.inForce(), spots.size() - fresh.size()));
    }
    terminal.out().println();
  }

  private void printVerdict(EditionFolder folder) {
    List<Citation> cited = folder.citations();
    terminal.print(
        "edition_valid",
        folder.name(),
        cited.stream().mapToLong(Citation::settledCells).sum(),
        cited.stream().mapToLong(Citation::assumedCells).sum());
  }

  private String line(Finding spot, EditionFolder folder) {
    String place =
        spot.origin().line() == 0
            ? ""
            : " ("
                + Catalogue.place(spot.origin(), terminal.language())
                    .replace(folder.name() + "/", "")
                + ")";
    return Grid.printable(
        "  " + spot.code() + ": " + spot.observation().in(terminal.language()) + place);
  }
}
