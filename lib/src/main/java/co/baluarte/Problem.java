package co.baluarte;

import java.io.Serializable;
import java.util.StringJoiner;

/**
 * One reason why an input or a request was refused.
 *
 * @param file the file at fault, or empty when no file is
 * @param line its line or row, counted from 1, or 0 when the whole file is meant
 * @param column the column's name, or empty
 * @param value the text at fault, or empty
 * @param cause what is wrong
 * @param remedy what to do about it
 */
public record Problem(
    String file, long line, String column, String value, String cause, String remedy)
    implements Serializable {
  @Override
  public String toString() {
    StringJoiner place = new StringJoiner(", ", "", ": ").setEmptyValue("");
    if (!file.isEmpty()) {
      place.add(file);
    }
    if (line > 0) {
      place.add("line " + line);
    }
    if (!column.isEmpty()) {
      place.add("column " + column);
    }
    if (!value.isEmpty()) {
      place.add("value \"" + value + "\"");
    }
    return place + cause + " " + remedy;
  }
}
