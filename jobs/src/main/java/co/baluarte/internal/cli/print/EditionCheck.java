package co.baluarte.internal.cli.print;

import co.baluarte.internal.input.edition.EditionFolder;
import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.input.edition.RuleTable;
import co.baluarte.internal.method.finding.AlikeFindings;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.rulebook.Citation;
import co.baluarte.internal.method.rulebook.Edition;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says of each edition that it is valid, and what in it deserves a second look. */
public record EditionCheck(EditionLibrary rulebook, boolean everySpot, PrintWriter out) {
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
        out.println(verdict(shipped));
      }
    }
    if (!everySpot) {
      out.println("--all lists every weak spot.");
    }
  }

  /** A line for each table that an edition takes from an earlier one. */
  static Stream<String> inherited(EditionFolder folder) {
    return Arrays.stream(RuleTable.values())
        .filter(table -> !folder.has(table))
        .flatMap(
            table ->
                folder.holder(table).stream()
                    .map(
                        from ->
                            "  "
                                + table.fileName()
                                + " is left out, so that of "
                                + from.inForce()
                                + " stands."));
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
    out.println(verdict(folder));
    String bulletin = folder.id(new Diagnosis()).bulletin();
    if (!bulletin.isEmpty()) {
      out.println("  " + Grid.printable(bulletin));
    }
    inherited(folder).forEach(out::println);
    Stream.concat(slips.stream(), (everySpot ? fresh : AlikeFindings.sumUp(fresh)).stream())
        .forEach(spot -> out.println(line(spot, folder)));
    if (previous != null && fresh.size() < spots.size()) {
      out.println(
          "  Weak spots that "
              + previous.inForce()
              + " has too: "
              + (spots.size() - fresh.size())
              + ".");
    }
    out.println();
  }

  private static String verdict(EditionFolder folder) {
    List<Citation> cited = folder.citations();
    return String.format(
        Locale.ROOT,
        "%s is valid. Cells settled from a damaged scan: %d. Cells assumed: %d.",
        Grid.printable(folder.name()),
        cited.stream().mapToLong(Citation::settledCells).sum(),
        cited.stream().mapToLong(Citation::assumedCells).sum());
  }

  private static String line(Finding spot, EditionFolder folder) {
    String place =
        spot.origin().line() == 0
            ? ""
            : " (" + spot.origin().toString().replace(folder.name() + "/", "") + ")";
    return Grid.printable("  " + spot.code() + ": " + spot.english() + place);
  }
}
