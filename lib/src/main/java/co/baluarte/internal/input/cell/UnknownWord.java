package co.baluarte.internal.input.cell;

import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import java.util.List;

/** A cell that must hold one of some words holds another. */
public record UnknownWord(String column, List<Message> hint, List<String> words)
    implements Refusal {
  public static UnknownWord among(List<String> words, String column, String typed) {
    return new UnknownWord(column.replace('_', ' '), Spelling.hint(typed, words), words);
  }
}
