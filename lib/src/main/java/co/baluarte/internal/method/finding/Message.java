package co.baluarte.internal.method.finding;

import co.baluarte.internal.method.model.Language;
import java.io.Serializable;

/**
 * Something said to a user: a record whose name is its key in the {@link Catalogue}, and whose
 * components are its arguments.
 */
public interface Message extends Serializable {
  default String in(Language language) {
    return Catalogue.text(this, language);
  }
}
