package co.baluarte.internal.store.record;

import co.baluarte.internal.check.basis.Basis;
import co.baluarte.internal.check.change.BookChange;
import co.baluarte.internal.check.change.OpenInterest;
import co.baluarte.internal.method.backtest.BacktestDay;
import co.baluarte.internal.method.backtest.BacktestResult;
import co.baluarte.internal.method.backtest.Breach;
import co.baluarte.internal.method.book.Resource;
import co.baluarte.internal.method.calibration.CalibratedFigure;
import co.baluarte.internal.method.calibration.MemberSensitivity;
import co.baluarte.internal.method.calibration.Sensitivity;
import co.baluarte.internal.method.calls.CallTrigger;
import co.baluarte.internal.method.calls.MarginCall;
import co.baluarte.internal.method.collateral.AccountCollateral;
import co.baluarte.internal.method.collateral.CollateralCover;
import co.baluarte.internal.method.compare.CoverChange;
import co.baluarte.internal.method.compare.CreditImpact;
import co.baluarte.internal.method.compare.DeltaImpact;
import co.baluarte.internal.method.compare.MarginImpact;
import co.baluarte.internal.method.compare.ReconciledMargin;
import co.baluarte.internal.method.fund.Contribution;
import co.baluarte.internal.method.fund.DefaultFund;
import co.baluarte.internal.method.fund.DisclosedItem;
import co.baluarte.internal.method.fund.Disclosure;
import co.baluarte.internal.method.fund.FundAlert;
import co.baluarte.internal.method.fund.FundTest;
import co.baluarte.internal.method.fund.ReverseStress;
import co.baluarte.internal.method.fund.StressCall;
import co.baluarte.internal.method.fund.SurvivorCost;
import co.baluarte.internal.method.fund.Waterfall;
import co.baluarte.internal.method.hedge.Approval;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.hedge.HedgeTest;
import co.baluarte.internal.method.liquidity.Liquidity;
import co.baluarte.internal.method.margin.LargePosition;
import co.baluarte.internal.method.stress.AccountRisk;
import co.baluarte.internal.method.stress.Concentration;
import co.baluarte.internal.method.stress.Cover;
import co.baluarte.internal.method.stress.GroupRisk;
import co.baluarte.internal.method.stress.HedgeFailure;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.MemberStress;
import co.baluarte.internal.method.stress.ScenarioShock;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.method.stress.WrongWay;
import co.baluarte.internal.store.table.StoreTable;
import java.util.List;
import java.util.stream.Stream;

/** Every table of the store. Names and columns are fixed once released. */
public final class Tables {
  public static final StoreTable<HedgeRatio> HEDGE_RATIOS =
      table("hedge_ratios", HedgeRatio.class, "month").keyedBy("segment", "leg", "hedge");
  public static final StoreTable<HedgeTest> HEDGE_TESTS =
      table("hedge_tests", HedgeTest.class, "month").keyedBy("segment", "leg", "hedge", "delta");
  public static final StoreTable<MarginImpact> MARGIN_IMPACT =
      table("margin_impact", MarginImpact.class, "month", "comparison")
          .keyedBy("segment", "member");

  public static final StoreTable<DeltaImpact> DELTA_IMPACT =
      table("delta_impact", DeltaImpact.class, "month").keyedBy("segment", "leg", "hedge");
  public static final StoreTable<CreditImpact> CREDIT_IMPACT =
      table("credit_impact", CreditImpact.class, "month").keyedBy("segment", "leg", "hedge");
  public static final StoreTable<Sensitivity> SENSITIVITY =
      table("sensitivity", Sensitivity.class, "month").keyedBy("segment", "change");
  public static final StoreTable<MemberSensitivity> MEMBER_SENSITIVITY =
      table("member_sensitivity", MemberSensitivity.class, "month")
          .keyedBy("segment", "change", "member");
  public static final StoreTable<CalibratedFigure> CALIBRATION =
      table("calibration", CalibratedFigure.class, "month")
          .keyedBy("segment", "fluctuation", "subject");
  public static final StoreTable<AccountRisk> ACCOUNT_RISK =
      table("account_risk", AccountRisk.class, "date").keyedBy("segment", "member", "account");
  public static final StoreTable<MemberRisk> MEMBER_RISK =
      table("member_risk", MemberRisk.class, "date").keyedBy("segment", "member");
  public static final StoreTable<MemberStress> MEMBER_STRESS =
      table("member_stress", MemberStress.class, "date")
          .keyedBy("segment", "scenario_set", "scenario", "member");
  public static final StoreTable<Cover> COVER =
      table("cover", Cover.class, "date").keyedBy("segment", "scenario_set", "scenario");
  public static final StoreTable<WorstCover> WORST_COVER =
      table("worst_cover", WorstCover.class, "date").keyedBy("segment", "scenario_set");
  public static final StoreTable<ScenarioShock> SCENARIO_SHOCKS =
      table("scenario_shocks", ScenarioShock.class, "date")
          .keyedBy("segment", "scenario_set", "family");
  public static final StoreTable<HedgeFailure> HEDGE_FAILURE =
      table("hedge_failure", HedgeFailure.class, "date").keyedBy("segment");
  public static final StoreTable<LargePosition> LARGE_POSITIONS =
      table("large_positions", LargePosition.class, "date").keyedBy("member", "account", "subject");
  public static final StoreTable<Concentration> CONCENTRATION =
      table("concentration", Concentration.class, "date").keyedBy("member", "share");
  public static final StoreTable<CallTrigger> CALL_TRIGGERS =
      table("call_triggers", CallTrigger.class, "date").keyedBy("segment", "margin_group");
  public static final StoreTable<MarginCall> MARGIN_CALLS =
      table("margin_calls", MarginCall.class, "date").keyedBy("segment", "member", "account");
  public static final StoreTable<AccountCollateral> ACCOUNT_COLLATERAL =
      table("account_collateral", AccountCollateral.class, "date")
          .keyedBy("segment", "member", "account");
  public static final StoreTable<CollateralCover> COLLATERAL_COVER =
      table("collateral_cover", CollateralCover.class, "date").keyedBy("segment", "scenario_set");
  public static final StoreTable<Resource> RESOURCES = table("resources", Resource.class, "date");
  public static final StoreTable<WorstCover> GUARANTEED_COVER =
      table("guaranteed_cover", WorstCover.class, "date").keyedBy("segment", "scenario_set");
  public static final StoreTable<GroupRisk> GROUP_RISK =
      table("group_risk", GroupRisk.class, "date")
          .keyedBy("segment", "scenario_set", "member_group");
  public static final StoreTable<WrongWay> WRONG_WAY =
      table("wrong_way", WrongWay.class, "date").keyedBy("segment", "scenario_set");
  public static final StoreTable<Liquidity> LIQUIDITY =
      table("liquidity", Liquidity.class, "date").keyedBy("scenario_set", "day");
  public static final StoreTable<ReconciledMargin> MARGIN_RECONCILIATION =
      table("margin_reconciliation", ReconciledMargin.class, "date")
          .keyedBy("segment", "member", "account");
  public static final StoreTable<StressCall> STRESS_CALLS =
      table("stress_calls", StressCall.class, "month").keyedBy("date", "segment", "member_group");
  public static final StoreTable<DisclosedItem> DISCLOSURE_ITEMS =
      table("disclosure_items", DisclosedItem.class, "date");
  public static final StoreTable<CoverChange> COVER_CHANGE =
      table("cover_change", CoverChange.class, "to_date", "from_date")
          .keyedBy("segment", "scenario_set");

  public static final StoreTable<DefaultFund> DEFAULT_FUND =
      table("default_fund", DefaultFund.class, "month").keyedBy("segment", "rule");
  public static final StoreTable<Contribution> FUND_CONTRIBUTIONS =
      table("fund_contributions", Contribution.class, "month").keyedBy("segment", "member");
  public static final StoreTable<Waterfall> WATERFALL =
      table("waterfall", Waterfall.class, "month").keyedBy("segment", "date");
  public static final StoreTable<SurvivorCost> SURVIVOR_COSTS =
      table("survivor_costs", SurvivorCost.class, "month").keyedBy("segment", "date", "member");
  public static final StoreTable<FundAlert> FUND_ALERTS =
      table("fund_alerts", FundAlert.class, "month").keyedBy("segment", "date", "defaults");
  public static final StoreTable<FundTest> FUND_TEST =
      table("fund_test", FundTest.class, "month").keyedBy("date", "segment");
  public static final StoreTable<Disclosure> DISCLOSURE =
      table("disclosure", Disclosure.class, "date").keyedBy("segment");
  public static final StoreTable<ReverseStress> REVERSE_STRESS =
      table("reverse_stress", ReverseStress.class, "month")
          .keyedBy("segment", "scenario_set", "scenario");

  public static final StoreTable<BacktestResult> BACKTEST =
      table("backtest", BacktestResult.class, "to_date", "from_date", "scope")
          .keyedBy("segment", "subject");
  public static final StoreTable<BacktestDay> BACKTEST_DAYS =
      table("backtest_days", BacktestDay.class, "date").keyedBy("segment");
  public static final StoreTable<Breach> BACKTEST_BREACHES =
      table("backtest_breaches", Breach.class, "date").keyedBy("segment", "member", "account");

  public static final StoreTable<Basis> DAY_BASIS =
      table("day_basis", Basis.class, "date").keyedBy("kind", "subject");
  public static final StoreTable<OpenInterest> OPEN_INTEREST =
      table("open_interest", OpenInterest.class, "date");
  public static final StoreTable<BookChange> BOOK_CHANGES =
      table("book_changes", BookChange.class, "date").keyedBy("segment", "measure", "subject");
  public static final StoreTable<StoredFinding> FINDINGS =
      table("findings", StoredFinding.class, "date", "command");
  public static final StoreTable<Decision> DECISIONS =
      table("decisions", Decision.class, "date", "command");
  // Each row has a partition of its own, so that no later run replaces it.
  public static final StoreTable<Signature> SIGNATURES =
      table("signatures", Signature.class, "date", "id");
  public static final StoreTable<Approval> APPROVALS =
      table("approvals", Approval.class, "month", "id");
  public static final StoreTable<Restatement> RESTATEMENTS =
      table("restatements", Restatement.class, "date", "id");
  public static final StoreTable<Run> RUNS = table("runs", Run.class).keyedBy("sequence");

  /** All but {@code runs}, which says which versions of these belong to completed runs. */
  public static final List<StoreTable<?>> RESULTS =
      List.of(
          HEDGE_RATIOS,
          HEDGE_TESTS,
          MARGIN_IMPACT,
          DELTA_IMPACT,
          CREDIT_IMPACT,
          SENSITIVITY,
          MEMBER_SENSITIVITY,
          CALIBRATION,
          ACCOUNT_RISK,
          MEMBER_RISK,
          MEMBER_STRESS,
          COVER,
          WORST_COVER,
          SCENARIO_SHOCKS,
          HEDGE_FAILURE,
          LARGE_POSITIONS,
          CONCENTRATION,
          CALL_TRIGGERS,
          MARGIN_CALLS,
          ACCOUNT_COLLATERAL,
          COLLATERAL_COVER,
          RESOURCES,
          GUARANTEED_COVER,
          GROUP_RISK,
          WRONG_WAY,
          LIQUIDITY,
          MARGIN_RECONCILIATION,
          DAY_BASIS,
          OPEN_INTEREST,
          BOOK_CHANGES,
          COVER_CHANGE,
          DEFAULT_FUND,
          FUND_CONTRIBUTIONS,
          WATERFALL,
          SURVIVOR_COSTS,
          FUND_ALERTS,
          FUND_TEST,
          STRESS_CALLS,
          DISCLOSURE,
          DISCLOSURE_ITEMS,
          REVERSE_STRESS,
          BACKTEST,
          BACKTEST_DAYS,
          BACKTEST_BREACHES,
          FINDINGS,
          DECISIONS,
          SIGNATURES,
          APPROVALS,
          RESTATEMENTS);

  public static final List<StoreTable<?>> ALL =
      Stream.concat(RESULTS.stream(), Stream.<StoreTable<?>>of(RUNS)).toList();

  private Tables() {}

  private static <R> StoreTable<R> table(String name, Class<R> rowType, String... partitions) {
    return new StoreTable<>(name, rowType, List.of(partitions), List.of());
  }
}
