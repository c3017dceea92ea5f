package co.baluarte.internal.method.fund;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;

/** Who bears a named default in one segment. The layers add up to the uncovered loss. */
public record DefaultWaterfall(
    @Column(Column.SEGMENT) Segment segment,
    @Column(Column.SET) String scenarioSet,
    @Column("The defaulters' worst scenario over both segments") String scenario,
    @Column("Their loss above margin") long uncoveredLoss,
    @Column("Borne by their individual guarantees") long individualGuarantees,
    @Column("By their contributions") long defaultersContributions,
    @Column("By the house's own capital") long houseCapital,
    @Column("By the survivors' contributions") long survivorsContributions,
    @Column("What is left") long uncovered) {

  /** What one surviving member loses in it. */
  public record Survivor(
      @Column(Column.SEGMENT) Segment segment,
      @Column("Clearing member outside the defaulting groups") String member,
      @Column("Its contribution") long contribution,
      @Column("The part of it that is used") long cost) {}
}
