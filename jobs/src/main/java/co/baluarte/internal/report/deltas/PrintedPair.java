package co.baluarte.internal.report.deltas;

import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.GeneralTerms;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import co.baluarte.internal.report.document.PlainText;
import co.baluarte.internal.report.document.Wording;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** A pair as the bulletin prints it: the index or fund first, but of two classes the leg first. */
record PrintedPair(HedgeRatio ratio, GeneralTerms terms, Wording wording) {
  /** The bulletin's order: classes of one issuer, then the index, then the funds. */
  static final Comparator<PrintedPair> IN_ORDER =
      Comparator.comparing((PrintedPair pair) -> !pair.isClasses())
          .thenComparing(PrintedPair::isOnOtherFund)
          .thenComparing(PrintedPair::name);

  String first() {
    return wording.ticker(isClasses() ? ratio.leg() : hedge());
  }

  String second() {
    return wording.ticker(isClasses() ? hedge() : ratio.leg());
  }

  String name() {
    return first() + " / " + second();
  }

  boolean isSamePair(HedgeRatio other) {
    return is(other.segment(), other.leg(), other.hedge());
  }

  boolean is(Segment segment, String leg, String hedge) {
    return segment == ratio.segment() && leg.equals(ratio.leg()) && hedge.equals(ratio.hedge());
  }

  /** The delta that margin uses: the printed one, and with none the month's own. */
  Cell inUse() {
    return ratio.publishedLeg() == null ? recalibrated() : printed();
  }

  Cell printed() {
    return delta(ratio.publishedLeg(), ratio.publishedHedge());
  }

  Cell recalibrated() {
    return delta(ratio.deltaLeg(), ratio.deltaHedge());
  }

  private boolean isClasses() {
    return !terms.isIndexOrFund(ratio.hedge());
  }

  private boolean isOnOtherFund() {
    return terms.funds().contains(ratio.hedge()) && !terms.indexFund().equals(ratio.hedge());
  }

  /** The equities bulletin heads the index's deltas with the fund that is held. */
  private String hedge() {
    return switch (ratio.segment()) {
      case DERIVATIVES -> ratio.hedge();
      case EQUITIES -> ratio.hedge().equals(Product.INDEX) ? terms.indexFund() : ratio.hedge();
    };
  }

  private Cell delta(@Nullable Number leg, @Nullable Number hedge) {
    if (leg == null || hedge == null) {
      return Cell.EMPTY;
    }
    String first = PlainText.of(isClasses() ? leg : hedge);
    return Cell.text(Format.RATIO, first + "/" + PlainText.of(isClasses() ? hedge : leg));
  }
}
