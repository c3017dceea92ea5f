package co.baluarte.internal.input.edition;

import co.baluarte.internal.input.cell.CsvText;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.model.Decimals;
import co.baluarte.internal.method.rulebook.Citation;
import co.baluarte.internal.method.rulebook.DeltaFormula;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.EditionId;
import co.baluarte.internal.method.rulebook.OffsetRule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An edition with some pairs' deltas and credits changed, and every other figure as it was.
 *
 * @param deltas the pairs that take their recalibrated delta
 * @param credits the pairs that take another credit
 * @param mark {@code proposed} or {@code approved}, with which each changed cell is marked
 * @param reason what each changed row's note begins with
 */
public record AmendedOffsets(
    Edition base,
    EditionFolder folder,
    List<HedgeRatio> deltas,
    Map<HedgeRatio, Double> credits,
    String mark,
    String reason) {

  private static final List<String> OFFSET_COLUMNS =
      List.of(
          "list,priority,leg_a,leg_b,delta_a,delta_b,credit,formula,article,mark,scanned,note"
              .split(",", -1));

  /** Whether it differs from its base, which may lack some of the pairs. */
  public boolean changesAnything() {
    return base.offsets().stream().anyMatch(this::changes);
  }

  /** The base's own tables come along, since an edition of the same date takes the base's place. */
  public Map<RuleTable, byte[]> tables(String bulletin, String note) {
    Map<RuleTable, byte[]> tables = new EnumMap<>(RuleTable.class);
    try {
      for (RuleTable table : RuleTable.values()) {
        if (folder.has(table)) {
          tables.put(table, Files.readAllBytes(folder.path().resolve(table.fileName())));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    EditionId id = base.id();
    String basis =
        " It is based on " + id + " (SHA-256 " + id.sha256() + "): " + id.bulletin() + ".";
    tables.put(RuleTable.EDITION, EditionFiles.title(bulletin, id, note + basis));
    tables.put(
        RuleTable.OFFSETS,
        EditionFiles.csv(
            OFFSET_COLUMNS,
            folder.rows(RuleTable.OFFSETS, new Diagnosis()).stream()
                .flatMap(this::offsets)
                .map(cells -> cells.stream().map(CsvText::inert).toList())
                .toList()));
    return tables;
  }

  /**
   * A row with a wildcard becomes one row for each pair if any of them changes. They share its
   * priority.
   */
  private Stream<List<String>> offsets(RuleRow row) {
    List<OffsetRule> rules =
        base.offsets().stream()
            .filter(rule -> rule.citation().origin().equals(row.citation().origin()))
            .toList();
    if (rules.size() > 1 && rules.stream().anyMatch(this::changes)) {
      return rules.stream().map(rule -> line(rule, rule.legA(), rule.legB(), List.of("priority")));
    }
    return rules.stream()
        .limit(1)
        .map(rule -> line(rule, row.text("leg_a"), row.text("leg_b"), List.of()));
  }

  private List<String> line(OffsetRule rule, String legA, String legB, List<String> alsoChanged) {
    Citation citation = rule.citation();
    String deltaA = rule.hasPrintedDelta() ? Decimals.plain(rule.deltaA()) : "";
    String deltaB = rule.hasPrintedDelta() ? Decimals.plain(rule.deltaB()) : "";
    double credit = newCredit(rule).orElse(rule.credit());
    List<String> changed = new ArrayList<>(alsoChanged);
    String was = "";
    HedgeRatio ratio = newDelta(rule).orElse(null);
    if (ratio != null && ratio.recalibratedUnits() == 0) {
      // A hedge that rounds to nothing forms no spread.
      credit = 0;
    } else if (ratio != null) {
      was = " delta_a was " + deltaA + " and delta_b " + deltaB + ".";
      deltaA = String.valueOf(ratio.deltaLeg());
      deltaB = String.valueOf(ratio.deltaHedge());
      changed.addAll(List.of("delta_a", "delta_b"));
    }
    if (credit != rule.credit()) {
      was += " The credit was " + Decimals.percent(rule.credit()) + ".";
      changed.add("credit");
    }
    Stream<String> otherMarks =
        Arrays.stream(citation.mark().split(" ", -1))
            .filter(cell -> !changed.contains(cell.substring(cell.indexOf(':') + 1)));
    return List.of(
        String.valueOf(rule.list()),
        rule.priority() == Integer.MAX_VALUE ? "" : String.valueOf(rule.priority()),
        legA,
        legB,
        deltaA,
        deltaB,
        Decimals.percent(credit),
        rule.formula() == DeltaFormula.NONE ? "" : rule.formula().code(),
        citation.article(),
        Stream.concat(otherMarks, changed.stream().map(column -> mark + ":" + column))
            .collect(Collectors.joining(" "))
            .strip(),
        citation.scanned(),
        was.isEmpty() ? citation.note() : (reason + was + " " + citation.note()).strip());
  }

  private boolean changes(OffsetRule rule) {
    return newDelta(rule).isPresent() || newCredit(rule).isPresent();
  }

  /** A rule that prints no delta follows each month's recalibration, and is left to do so. */
  private Optional<HedgeRatio> newDelta(OffsetRule rule) {
    return deltas.stream()
        .filter(ratio -> rule.credit() > 0 && rule.hasPrintedDelta() && ratio.isOf(base, rule))
        .findFirst();
  }

  private Optional<Double> newCredit(OffsetRule rule) {
    return credits.entrySet().stream()
        .filter(pair -> rule.credit() > 0 && pair.getKey().isOf(base, rule))
        .map(Map.Entry::getValue)
        .findFirst();
  }
}
