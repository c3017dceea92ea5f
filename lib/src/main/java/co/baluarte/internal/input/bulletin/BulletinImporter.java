package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.input.bulletin.page.Place;
import co.baluarte.internal.input.conf.Aliases;
import co.baluarte.internal.input.edition.EditionFiles;
import co.baluarte.internal.input.edition.EditionFolder;
import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.input.edition.RuleTable;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.RulebookPart;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Drafts editions from a bulletin's PDF or text, or refuses it and writes nothing. */
public final class BulletinImporter {
  record BulletinWithoutParameters(List<String> articles) implements Refusal {}

  record BulletinWithoutDate() implements Refusal {}

  record BulletinWithSeveralDates(List<LocalDate> dates) implements Refusal {}

  record BulletinTooDamaged(int unread, String first) implements Refusal {}

  record UnreadArticle() implements Message {}

  record PagesMissing(int count, List<Integer> pages) implements Message {}

  private record Reading(Draft draft, Map<RuleTable, List<List<String>>> tables, int printedRows) {}

  /** With more unread than this, and than a quarter of the rows, the rest is not to be trusted. */
  private static final int MOST_UNREAD = 20;

  private final EditionLibrary library;
  private final Aliases aliases;

  public BulletinImporter(EditionLibrary library, Aliases aliases) {
    this.library = library;
    this.aliases = aliases;
  }

  /** Drafts the editions of a bulletin in a folder. */
  public BulletinImport draft(Path file, Path out, @Nullable LocalDate givenDate) {
    Origin origin = Origin.of(file.toString());
    Bulletin bulletin = Bulletin.read(file);
    Map<Boolean, List<Article>> byUse =
        bulletin.articles().stream()
            .collect(
                Collectors.partitioningBy(
                    article ->
                        Arrays.stream(Segment.values()).anyMatch(article::givesParametersOf)));
    List<Article> read = byUse.getOrDefault(true, List.of());
    List<Article> others = byUse.getOrDefault(false, List.of());
    if (read.isEmpty()) {
      throw bulletin
          .lackOfPagesOr(new BulletinWithoutParameters(numbers(others)))
          .at(origin)
          .exception();
    }
    LocalDate date = givenDate == null ? dateOf(bulletin, origin) : givenDate;
    List<Reading> readings = new ArrayList<>();
    for (Segment segment : Segment.values()) {
      List<Article> articles =
          read.stream().filter(article -> article.givesParametersOf(segment)).toList();
      if (!articles.isEmpty()) {
        readings.add(read(segment, articles, others, bulletin.missingPages(), date, out));
      }
    }
    readings.forEach(reading -> refuseIfUnfit(reading, bulletin, origin));
    String number = bulletin.number().isEmpty() ? "" : " no. " + bulletin.number();
    String name = "CRCC Boletín Normativo" + number + ", in force from " + date;
    readings.forEach(reading -> DraftFiles.write(reading.draft, name, file, reading.tables));
    return new BulletinImport(
        name, date, numbers(read), numbers(others), readings.stream().map(Reading::draft).toList());
  }

  /**
   * Reads a draft as a run would, which refuses a figure out of range, and gives its likely slips.
   */
  public List<Finding> check(Draft draft) {
    EditionFolder folder = draft.folder();
    return library
        .with(folder)
        .inForce(folder.part().segment().orElseThrow(), folder.inForce())
        .orElseThrow()
        .slips();
  }

  private Reading read(
      Segment segment,
      List<Article> articles,
      List<Article> others,
      List<Integer> missingPages,
      LocalDate date,
      Path out) {
    Notices notices = new Notices();
    // Nothing tells what a missing page held, so it bars the draft of every segment.
    if (!missingPages.isEmpty()) {
      Source source = new Source(articles.get(0).number(), new Place(missingPages.get(0), 0));
      notices.unread(source, new PagesMissing(missingPages.size(), missingPages), "");
    }
    others.stream()
        .filter(Article::seemsToHoldParameters)
        .forEach(article -> notices.unread(article.source(), new UnreadArticle(), ""));
    List<String> listed =
        Arrays.stream(Segment.values())
            .flatMap(any -> margined(any, date.minusDays(1)).stream())
            .map(Subject::underlying)
            .sorted()
            .toList();
    SegmentReader reader =
        new SegmentReader(segment, new Shares(aliases, listed), library.terms(date), notices);
    Map<RuleTable, List<List<String>>> tables = reader.read(articles, margined(segment, date));
    Draft draft =
        new Draft(
            library.draftIn(out, RulebookPart.of(segment), date),
            notices.unread(),
            notices.remarks());
    return new Reading(draft, tables, reader.printedRows());
  }

  private Set<Subject> margined(Segment segment, LocalDate date) {
    return library.inForce(segment, date).stream()
        .flatMap(edition -> edition.parameters().stream())
        .map(row -> new Subject(row.scope().product(), row.scope().underlying(), ""))
        .collect(Collectors.toSet());
  }

  private static LocalDate dateOf(Bulletin bulletin, Origin origin) {
    List<LocalDate> dates = bulletin.datesInForce();
    if (dates.size() != 1) {
      Refusal refusal =
          dates.isEmpty()
              ? bulletin.lackOfPagesOr(new BulletinWithoutDate())
              : new BulletinWithSeveralDates(dates);
      throw refusal.at(origin).exception();
    }
    return dates.get(0);
  }

  private static void refuseIfUnfit(Reading reading, Bulletin bulletin, Origin origin) {
    List<Notice> unread = reading.draft.unread();
    if (unread.size() > Math.max(MOST_UNREAD, reading.printedRows / 4)) {
      throw bulletin
          .lackOfPagesOr(new BulletinTooDamaged(unread.size(), unread.get(0).source().toString()))
          .at(origin)
          .exception();
    }
    EditionFiles.requireAbsent(reading.draft.folder());
  }

  private static List<String> numbers(List<Article> articles) {
    return articles.stream().map(Article::number).distinct().toList();
  }
}
