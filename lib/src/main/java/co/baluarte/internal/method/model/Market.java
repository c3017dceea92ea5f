package co.baluarte.internal.method.model;

/** Where a share was traded. */
public enum Market implements Coded {
  CASH,
  REPO,
  TTV;

  public Product product() {
    return switch (this) {
      case CASH -> Product.CASH;
      case REPO -> Product.REPO;
      case TTV -> Product.TTV;
    };
  }
}
