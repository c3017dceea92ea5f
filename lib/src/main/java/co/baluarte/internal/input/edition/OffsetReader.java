package co.baluarte.internal.input.edition;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.input.conf.Aliases;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.rulebook.DeltaFormula;
import co.baluarte.internal.method.rulebook.GeneralTerms;
import co.baluarte.internal.method.rulebook.MarginParameters;
import co.baluarte.internal.method.rulebook.OffsetRule;
import co.baluarte.internal.method.rulebook.Scope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads {@code offsets.csv} into rules between single buckets, expanding any {@code name:*}. */
final class OffsetReader {
  record FormulaDoesNotFit() implements Refusal {}

  record UnknownBucket(List<Message> hint) implements Refusal {}

  record PriorityTaken(long line) implements Refusal {}

  private record Rank(int list, int priority) {}

  private static final String ANY_SUFFIX = ":*";

  private final Map<String, MarginParameters> buckets = new LinkedHashMap<>();
  private final GeneralTerms terms;
  private final Aliases aliases;
  private final boolean inherited;

  /** An {@code inherited} table may name what has since been dropped, and that earns nothing. */
  OffsetReader(
      List<MarginParameters> parameters, GeneralTerms terms, Aliases aliases, boolean inherited) {
    this.inherited = inherited;
    this.terms = terms;
    this.aliases = aliases;
    parameters.stream()
        .filter(row -> !Double.isNaN(row.fluctuation()))
        .forEach(row -> row.buckets().forEach(bucket -> buckets.putIfAbsent(bucket, row)));
  }

  List<OffsetRule> read(List<RuleRow> rows) {
    List<OffsetRule> rules = new ArrayList<>();
    Map<Rank, OffsetRule> ranked = new HashMap<>();
    for (RuleRow row : rows) {
      OffsetRule rule = rule(row);
      OffsetRule tied =
          rule.credit() > 0
              ? ranked.putIfAbsent(new Rank(rule.list(), rule.priority()), rule)
              : null;
      // A proposal writes a rule with a wildcard as one row for each pair.
      if (tied != null && Stream.of(tied, rule).noneMatch(OffsetReader::isProposed)) {
        row.reject("priority", new PriorityTaken(tied.citation().origin().line()));
      }
      List<String> legsA = expand(row, "leg_a");
      List<String> legsB = expand(row, "leg_b");
      boolean sameSuffix = rule.legA().endsWith(ANY_SUFFIX) && rule.legB().endsWith(ANY_SUFFIX);
      for (String legA : legsA) {
        for (String legB : legsB) {
          if (!sameSuffix || suffix(legA).equals(suffix(legB))) {
            checkFormula(row, rule.formula(), legA, legB);
            rules.add(rule.between(legA, legB));
          }
        }
      }
    }
    return rules;
  }

  private static boolean isProposed(OffsetRule rule) {
    return rule.formula() != DeltaFormula.NONE
        && Stream.of("priority", "delta_b", "credit").anyMatch(rule.citation()::isChanged);
  }

  private static OffsetRule rule(RuleRow row) {
    row.refuseExcelDate("delta_a");
    row.refuseExcelDate("delta_b");
    double credit = row.required("credit", 0, 1);
    DeltaFormula formula =
        row.text("formula").isEmpty()
            ? DeltaFormula.NONE
            : row.choice("formula", DeltaFormula.class).orElse(DeltaFormula.NONE);
    boolean printed =
        formula == DeltaFormula.NONE || !(row.text("delta_a") + row.text("delta_b")).isEmpty();
    // The bulletins give no place in the order to some pairs that have no credit.
    int priority =
        credit == 0 && row.text("priority").isEmpty()
            ? Integer.MAX_VALUE
            : row.whole("priority", 1);
    return new OffsetRule(
        row.whole("list", 1),
        priority,
        row.text("leg_a"),
        row.text("leg_b"),
        printed ? row.required("delta_a", 1e-9, Double.MAX_VALUE) : Double.NaN,
        printed ? row.required("delta_b", 1e-9, Double.MAX_VALUE) : Double.NaN,
        credit,
        formula,
        row.citation());
  }

  private List<String> expand(RuleRow row, String column) {
    String leg = row.text(column);
    String prefix = leg.substring(0, leg.indexOf(':') + 1);
    List<String> found =
        leg.endsWith(ANY_SUFFIX)
            ? buckets.keySet().stream().filter(bucket -> bucket.startsWith(prefix)).toList()
            : Stream.of(leg, prefix + aliases.ticker(suffix(leg)))
                .filter(buckets::containsKey)
                .limit(1)
                .toList();
    if (found.isEmpty() && !inherited) {
      row.reject(column, new UnknownBucket(Spelling.hint(leg, buckets.keySet())));
    }
    return found;
  }

  private void checkFormula(RuleRow row, DeltaFormula formula, String legA, String legB) {
    Scope leg = requireNonNull(buckets.get(legA)).scope();
    Scope hedge = requireNonNull(buckets.get(legB)).scope();
    boolean hedgeIsIndex =
        hedge.product().isOnIndex() || hedge.underlying().equals(terms.indexFund());
    boolean hedgeFits = formula == DeltaFormula.INDEX ? hedgeIsIndex : hedge.product().isOnShare();
    if (formula != DeltaFormula.NONE && !(leg.product().isOnShare() && hedgeFits)) {
      row.reject("formula", new FormulaDoesNotFit());
    }
  }

  private static String suffix(String bucket) {
    return bucket.substring(bucket.indexOf(':') + 1);
  }
}
