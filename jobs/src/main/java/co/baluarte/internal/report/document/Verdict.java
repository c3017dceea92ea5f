package co.baluarte.internal.report.document;

import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Segment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An answer on the first screen: of one segment, or with none, on the whole house's liquidity. */
public record Verdict(
    @Nullable Segment segment, Tone tone, String answer, List<Fact> facts, List<Notice> notices) {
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

  public String key() {
    return segment == null ? "liquidity" : segment.code();
  }

  public static String title(@Nullable Segment segment, Wording wording) {
    return segment == null ? wording.say("title.liquidity") : wording.name(segment);
  }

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
