package co.baluarte.internal.check.doubt;

import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.Settings;

/** The pesos above which a doubt is worth raising in one segment on one day. */
public record Materiality(double pesos) {
  /**
   * Cover 2 is taken as no less than this share of margin, or on a calm book every peso would be a
   * doubt (assumption).
   */
  private static final double LEAST_COVER = 0.1;

  /**
   * The setting's share of the smaller of margin and cover 2. With no stress run, give the gross
   * margin and a cover 2 of 0.
   */
  public static Materiality of(Settings settings, double margin, double cover2) {
    return new Materiality(
        settings.doubtMateriality() * Math.min(margin, Math.max(cover2, LEAST_COVER * margin)));
  }

  public boolean passes(double stake) {
    return stake > pesos;
  }

  public boolean passes(Finding doubt) {
    return passes(doubt.pesos());
  }
}
