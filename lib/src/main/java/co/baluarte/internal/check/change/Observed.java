package co.baluarte.internal.check.change;

/**
 * One measure on two days.
 *
 * @param change what is not explained, on the {@link Measure}'s scale
 * @param pesos the most that it could do to margin or cover 2
 */
record Observed(
    Measure measure, String subject, double now, double before, double change, double pesos) {

  /**
   * An amount that is expected within a range. One peso of it puts {@code stake} pesos at stake.
   */
  static Observed amount(
      Measure measure,
      String subject,
      double now,
      double before,
      double low,
      double high,
      double stake) {
    return new Observed(
        measure,
        subject,
        now,
        before,
        Measure.outside(now, low, high),
        stake * Math.abs(now - Measure.nearest(now, low, high)));
  }

  /** A part of a whole. The change is 1 if the part, or the rest, appears or vanishes. */
  static Observed part(
      Measure measure, String subject, double now, double before, double stakeOfWhole) {
    double step = Math.abs(now - before);
    double room = Math.min(Math.max(now, before), 1 - Math.min(now, before));
    return new Observed(
        measure, subject, now, before, step == 0 ? 0 : step / room, step * stakeOfWhole);
  }

  /** A change that builds up like a random walk, brought back to that of one day. */
  Observed overDays(int days) {
    return new Observed(measure, subject, now, before, change / Math.sqrt(days), pesos);
  }
}
