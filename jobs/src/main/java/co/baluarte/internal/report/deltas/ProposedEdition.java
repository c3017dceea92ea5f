package co.baluarte.internal.report.deltas;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.input.cell.CsvText;
import co.baluarte.internal.input.edition.EditionFiles;
import co.baluarte.internal.input.edition.EditionFolder;
import co.baluarte.internal.input.edition.RuleRow;
import co.baluarte.internal.input.edition.RuleTable;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.hedge.HedgePair;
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
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** An edition with a month's recalibrated deltas in place of its own. */
record ProposedEdition(
    Edition base,
    EditionFolder folder,
    YearMonth month,
    List<HedgeRatio> ratios,
    String runId,
    boolean synthetic) {
  private static final List<String> OFFSET_COLUMNS =
      List.of(
          "list,priority,leg_a,leg_b,delta_a,delta_b,credit,formula,article,mark,scanned,note"
              .split(",", -1));

  /**
   * The month's first day, unless the base edition starts later: dated earlier, the proposal would
   * bring that edition's other tables forward, and then be replaced by it.
   */
  LocalDate inForce() {
    return folder.inForce().isAfter(month.atDay(1)) ? folder.inForce() : month.atDay(1);
  }

  /** Each file's bytes, by its path in a rulebook folder. */
  SortedMap<String, byte[]> files() {
    SortedMap<String, byte[]> files = new TreeMap<>();
    for (RuleTable table : RuleTable.values()) {
      if (table == RuleTable.EDITION || table == RuleTable.OFFSETS || folder.has(table)) {
        files.put(folder.part().code() + "/" + inForce() + "/" + table.fileName(), content(table));
      }
    }
    return files;
  }

  private byte[] content(RuleTable table) {
    try {
      return switch (table) {
        case EDITION -> title();
        case OFFSETS ->
            EditionFiles.csv(
                OFFSET_COLUMNS,
                folder.rows(table, new Diagnosis()).stream()
                    .flatMap(this::offsets)
                    .map(cells -> cells.stream().map(CsvText::inert).toList())
                    .toList());
        default -> Files.readAllBytes(folder.path().resolve(table.fileName()));
      };
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private byte[] title() {
    EditionId id = base.id();
    String what = id + " with the deltas recalibrated for " + month;
    String basis = id.bulletin() + " (SHA-256 " + id.sha256() + ").";
    return EditionFiles.title(
        label() + "PROPOSAL, not a CRCC bulletin: " + what,
        id,
        "From run " + runId + ". It is based on: " + basis);
  }

  /** A row with a formula and a wildcard becomes one row for each pair, as their deltas differ. */
  private Stream<List<String>> offsets(RuleRow row) {
    List<OffsetRule> rules =
        base.offsets().stream()
            .filter(rule -> rule.citation().origin().equals(row.citation().origin()))
            .toList();
    if (rules.size() > 1 && rules.get(0).formula() != DeltaFormula.NONE) {
      return rules.stream().map(rule -> line(rule, rule.legA(), rule.legB()));
    }
    return rules.stream().limit(1).map(rule -> line(rule, row.text("leg_a"), row.text("leg_b")));
  }

  private List<String> line(OffsetRule rule, String legA, String legB) {
    Citation citation = rule.citation();
    String deltaA = rule.hasPrintedDelta() ? Decimals.plain(rule.deltaA()) : "";
    String deltaB = rule.hasPrintedDelta() ? Decimals.plain(rule.deltaB()) : "";
    double credit = rule.credit();
    String mark = citation.mark();
    String note = citation.note();
    HedgeRatio ratio = recalibrated(rule).orElse(null);
    if (ratio != null) {
      String was =
          rule.hasPrintedDelta()
              ? "delta_a was " + deltaA + " and delta_b " + deltaB + ". "
              : "no delta was printed. ";
      note = (label() + "Proposed for " + month + "; " + was + note).strip();
      if (requireNonNull(ratio.deltaHedge()) == 0) {
        // A hedge that rounds to nothing forms no spread.
        credit = 0;
        mark = (mark + " proposed:credit").strip();
      } else {
        deltaA = String.valueOf(ratio.deltaLeg());
        deltaB = String.valueOf(ratio.deltaHedge());
        String others = mark.replaceAll("\\w+:delta_[ab] ?", "").strip();
        mark = (others + " proposed:delta_a proposed:delta_b").strip();
      }
    }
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
        mark,
        citation.scanned(),
        note);
  }

  private Optional<HedgeRatio> recalibrated(OffsetRule rule) {
    if (rule.formula() == DeltaFormula.NONE || rule.credit() == 0) {
      return Optional.empty();
    }
    HedgePair pair = HedgePair.of(base, rule);
    return ratios.stream()
        .filter(row -> row.segment() == base.segment() && row.deltaHedge() != null)
        .filter(row -> row.leg().equals(pair.leg()) && row.hedge().equals(pair.hedge()))
        .findFirst();
  }

  private String label() {
    return synthetic ? "SYNTHETIC DATA. " : "";
  }
}
