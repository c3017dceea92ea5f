package co.baluarte.internal.check.doubt;

import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.Settings;

/** The pesos above which a doubt is worth raising in one segment on one day. */
public record Materiality(double pesos) {
  /**
   * Cover 2 counts as at least this fraction of margin. Otherwise, on a book with no loss above
   * margin, a single peso would be material (assumption).
   */
  private static final double LEAST_COVER = 0.1;

  /**
   * The threshold is the fraction in the settings, times the smaller of margin and cover 2. A run
   * with no stress results passes its gross margin and a cover 2 of 0.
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
