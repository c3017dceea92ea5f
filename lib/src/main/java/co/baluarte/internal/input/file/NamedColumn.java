package co.baluarte.internal.input.file;

import co.baluarte.internal.method.finding.Refusal;
import java.io.Serializable;

/** A file's name for one of our columns, written like {@code close=PRE_CIE}. */
public record NamedColumn(String column, String header) implements Serializable {
  record NotANamedColumn(String text) implements Refusal {}

  public static NamedColumn parse(String text) {
    String[] parts = text.split("=", 2);
    if (parts.length < 2 || parts[0].isBlank() || parts[1].isBlank()) {
      throw new NotANamedColumn(text).exception();
    }
    return new NamedColumn(parts[0].strip(), parts[1].strip());
  }

  @Override
  public String toString() {
    return column + "=" + header;
  }
}
