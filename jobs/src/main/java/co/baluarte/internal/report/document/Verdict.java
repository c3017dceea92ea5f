package co.baluarte.internal.report.document;

import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Segment;
import java.util.List;

/** One segment's answer on the first screen. */
public record Verdict(
    Segment segment, Tone tone, String answer, List<Fact> facts, List<Notice> notices) {
  /** Whether the answer is welcome. */
  public enum Tone implements Coded {
    GOOD,
    /** Enough, but above an alert threshold. */
    ALERT,
    BAD,
    OPEN
  }

  /** A labelled figure or name under the answer. */
  public record Fact(String key, String label, String value) {}

  /** The same answer, resting on an open doubt. It is never green. */
  public Verdict provisional(Wording wording) {
    return new Verdict(
        segment,
        tone == Tone.GOOD ? Tone.OPEN : tone,
        wording.say("answer.provisional", answer),
        facts,
        notices);
  }
}
