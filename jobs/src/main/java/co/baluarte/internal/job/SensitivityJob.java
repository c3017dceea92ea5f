package co.baluarte.internal.job;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.load.Loader;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.calibration.MemberSensitivity;
import co.baluarte.internal.method.calibration.Sensitivity;
import co.baluarte.internal.method.compare.CreditImpact;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.ChangedRulebook;
import co.baluarte.internal.method.rulebook.Rulebook;
import co.baluarte.internal.spark.SparkScope;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What each change of the rules, and each proposed credit alone, would do on a month's last book.
 */
record SensitivityJob(SparkScope spark, Loader loader, Rules rules, RunJournal journal) {

  record ChangingOneThing() implements Line {}

  record Result(
      List<Sensitivity> segments, List<MemberSensitivity> members, List<CreditImpact> credits) {

    static final Result NONE = new Result(List.of(), List.of(), List.of());
  }

  Result run(DistributedBook book, LocalDate day, YearMonth month, List<HedgeRatio> ratios) {
    journal.step(new ChangingOneThing());
    RuleVariants variants = new RuleVariants(spark, loader, book);
    journal.refuseIfProblems();
    Prices prices = book.outline().prices();
    Map<Sensitivity.Change, Integer> changes = new EnumMap<>(Sensitivity.Change.class);
    for (Sensitivity.Change change : Sensitivity.Change.values()) {
      changes.put(
          change,
          variants.stress(
              under(change, ratios, prices, month),
              valuation(day, month, change),
              change.moveDays(variants.usualMoveDays())));
    }
    Map<HedgeRatio, Integer> credits = new LinkedHashMap<>();
    Sensitivity.Change credit = Sensitivity.Change.PROPOSED_CREDITS;
    for (HedgeRatio ratio : ratios.stream().filter(HedgeRatio::proposesCredit).toList()) {
      credits.put(
          ratio,
          variants.margin(
              under(credit, List.of(ratio), prices, month), valuation(day, month, credit)));
    }

    Result result = new Result(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (Segment segment : Segment.values()) {
      changes.forEach(
          (change, variant) ->
              variants
                  .of(variant, segment)
                  .ifPresent(
                      figures -> {
                        result
                            .segments()
                            .add(
                                new Sensitivity(
                                    month.atDay(1),
                                    segment,
                                    change,
                                    day,
                                    figures.margin(),
                                    figures.cover2()));
                        figures
                            .members()
                            .forEach(
                                row ->
                                    result
                                        .members()
                                        .add(
                                            new MemberSensitivity(
                                                month.atDay(1),
                                                segment,
                                                change,
                                                row.member(),
                                                row.margin())));
                      }));
    }
    int unchanged = requireNonNull(changes.get(Sensitivity.Change.NONE));
    credits.forEach(
        (ratio, variant) ->
            variants
                .of(variant, ratio.segment())
                .ifPresent(
                    figures -> {
                      long before = variants.of(unchanged, ratio.segment()).orElseThrow().margin();
                      result
                          .credits()
                          .add(
                              new CreditImpact(
                                  ratio.month(),
                                  ratio.segment(),
                                  ratio.leg(),
                                  ratio.hedge(),
                                  figures.margin() - before));
                    }));
    return result;
  }

  private Rulebook under(
      Sensitivity.Change change, List<HedgeRatio> ratios, Prices prices, YearMonth month) {
    return new ChangedRulebook(
        rules.rulebook(), edition -> change.of(edition, ratios, prices, month));
  }

  private Valuation valuation(LocalDate day, YearMonth month, Sensitivity.Change change) {
    return new Valuation(day, day, rules.editionDate(month.atEndOfMonth()), month, change.deltas());
  }
}
