package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.input.bulletin.page.Place;
import co.baluarte.internal.method.finding.Message;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What could not be read for one edition, and what was read by a rule and not plainly. */
final class Notices {
  record UnreadLine() implements Message {}

  record UnreadFigure(Field column, String value) implements Message {}

  record UnknownRowName() implements Message {}

  record FiguresDisagree(String row, Field column, String first, String second)
      implements Message {}

  record MissingFigure(String row, Field column) implements Message {}

  private final Set<Notice> unread = new LinkedHashSet<>();
  private final Set<Notice> remarks = new LinkedHashSet<>();

  /** Bars the draft from runs until someone settles it. */
  void unread(Source source, Message why, String text) {
    unread.add(new Notice(source, why, text.replaceAll("[\\s\\p{Cc}]+", " ").strip()));
  }

  List<Notice> unread() {
    return inPageOrder(unread);
  }

  void remark(Source source, Message what) {
    remarks.add(new Notice(source, what, ""));
  }

  List<Notice> remarks() {
    return inPageOrder(remarks);
  }

  private static List<Notice> inPageOrder(Set<Notice> notices) {
    Comparator<Place> order = Comparator.comparingInt(Place::page).thenComparingInt(Place::line);
    return notices.stream()
        .sorted(Comparator.comparing(notice -> notice.source().place(), order))
        .toList();
  }
}
