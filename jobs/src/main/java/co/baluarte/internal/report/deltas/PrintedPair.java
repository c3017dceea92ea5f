package co.baluarte.internal.report.deltas;

import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.rulebook.GeneralTerms;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import co.baluarte.internal.report.document.PlainText;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** A pair as the bulletin prints it: the index or fund first, but of two classes the leg first. */
record PrintedPair(HedgeRatio ratio, GeneralTerms terms) {
  /** The bulletin's order: classes of one issuer, then the index, then the funds. */
  static final Comparator<PrintedPair> IN_ORDER =
      Comparator.comparing((PrintedPair pair) -> !pair.isClasses())
          .thenComparing(PrintedPair::isOnOtherFund)
          .thenComparing(PrintedPair::name);

  String first() {
    return isClasses() ? ratio.leg() : hedge();
  }

  String second() {
    return isClasses() ? hedge() : ratio.leg();
  }

  String name() {
    return first() + " / " + second();
  }

  boolean isSamePair(HedgeRatio other) {
    return other.segment() == ratio.segment()
        && other.leg().equals(ratio.leg())
        && other.hedge().equals(ratio.hedge());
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
