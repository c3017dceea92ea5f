package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.stream.Stream;

/** Reads the sentences by which a bulletin suspends the clearing of a share or its contracts. */
final class Suspensions {
  record UnreadSuspension() implements Message {}

  record SuspensionDatesDiffer(String row, LocalDate first, LocalDate second) implements Message {}

  private record Suspended(LocalDate since, Source source) {}

  private final Map<Subject, Suspended> found = new LinkedHashMap<>();
  private final Segment segment;
  private final Shares shares;
  private final Predicate<Subject> isMargined;
  private final Notices notices;

  Suspensions(Segment segment, Shares shares, Predicate<Subject> isMargined, Notices notices) {
    this.segment = segment;
    this.shares = shares;
    this.isMargined = isMargined;
    this.notices = notices;
  }

  void read(Section section) {
    String words = section.words();
    boolean understood = true;
    for (MatchResult sentence : Phrase.SUSPENSION.all(words).toList()) {
      understood &= read(sentence, section.source());
    }
    String rest = Phrase.SUSPENSION_CAVEAT.removeFrom(Phrase.SUSPENSION.removeFrom(words));
    if (!understood || Phrase.SUSPENSION_WORD.isIn(rest)) {
      notices.unread(section.source(), new UnreadSuspension(), words);
    }
  }

  List<List<String>> cells() {
    List<List<String>> rows = new ArrayList<>();
    found.forEach(
        (subject, suspended) ->
            rows.add(
                List.of(
                    subject.product().code(),
                    subject.underlying(),
                    suspended.since.toString(),
                    suspended.source.toString(),
                    "",
                    "",
                    "")));
    return rows;
  }

  private boolean read(MatchResult sentence, Source source) {
    List<LocalDate> dates = Bulletin.datesIn(sentence.group(3));
    boolean understood = dates.size() == 1;
    for (String name : sentence.group(2).split(",? y |, ", -1)) {
      List<Subject> subjects =
          shares.find(name).map(ticker -> subjects(sentence.group(1), ticker)).orElse(List.of());
      understood &= !subjects.isEmpty();
      if (dates.size() == 1) {
        subjects.forEach(subject -> add(subject, new Suspended(dates.get(0), source)));
      }
    }
    return understood;
  }

  private List<Subject> subjects(String operations, String ticker) {
    return switch (segment) {
      case DERIVATIVES -> derivativesOn(operations, ticker);
      case EQUITIES ->
          ProductNames.inHeading(operations, segment).stream()
              .map(market -> new Subject(market, ticker, ""))
              .toList();
    };
  }

  private List<Subject> derivativesOn(String operations, String ticker) {
    return Stream.of(Product.STOCK_FUTURE_DELIVERY, Product.STOCK_FUTURE_CASH, Product.STOCK_OPTION)
        .filter(
            product ->
                (product.isOption() ? Phrase.OPTION_ON_SHARE : Phrase.FUTURE_ON_SHARE)
                    .isIn(operations))
        .map(product -> new Subject(product, ticker, ""))
        .filter(isMargined)
        .toList();
  }

  private void add(Subject subject, Suspended suspended) {
    Suspended first = found.putIfAbsent(subject, suspended);
    if (first != null && !first.since.equals(suspended.since)) {
      notices.remark(
          suspended.source,
          new SuspensionDatesDiffer(subject.toString(), first.since, suspended.since));
    }
  }
}
