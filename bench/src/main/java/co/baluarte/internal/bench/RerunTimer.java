package co.baluarte.internal.bench;

import co.baluarte.spark.Baluarte;
import java.time.LocalDate;

/**
 * Prints the seconds of one what-if as a whole run, on a warm JVM. It uses the released API alone,
 * so it runs on an earlier release's jars. Its arguments are a data folder, a member, an account,
 * an instrument, and any settings.
 */
public final class RerunTimer {
  private RerunTimer() {}

  public static void main(String[] words) throws Exception {
    Baluarte book = book(words).withTrade(words[1], words[2], words[3], 100);
    System.out.println(
        Timed.of(
                3,
                5,
                () -> book.stress(LocalDate.of(2023, 6, 9)).table("worst_cover").collectAsList())
            .seconds());
    System.exit(0);
  }

  static Baluarte book(String[] words) {
    Baluarte book = Baluarte.on(LocalSpark.session()).data(words[0]);
    for (int at = 4; at < words.length; at++) {
      String[] setting = words[at].split("=", 2);
      book = book.setting(setting[0], setting[1]);
    }
    return book;
  }
}
