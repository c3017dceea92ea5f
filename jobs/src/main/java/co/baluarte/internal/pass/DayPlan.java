package co.baluarte.internal.pass;

import co.baluarte.internal.method.calls.ExtraordinaryCalls;
import co.baluarte.internal.method.collateral.CollateralPlan;
import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.stress.SegmentStress;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that tasks need to know of one day. */
public record DayPlan(
    Valuation valuation,
    List<SegmentStress> segments,
    List<ExtraordinaryCalls> calls,
    @Nullable CollateralPlan collateral)
    implements Serializable {
  public List<MarginModel> models() {
    return segments.stream().map(SegmentStress::model).toList();
  }
}
