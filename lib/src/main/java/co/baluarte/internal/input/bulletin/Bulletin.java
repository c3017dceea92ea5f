package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.input.bulletin.page.Line;
import co.baluarte.internal.input.bulletin.page.PdfLines;
import co.baluarte.internal.input.bulletin.page.TextLines;
import co.baluarte.internal.input.file.UnreadableException;
import co.baluarte.internal.input.file.WholeText;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Origin;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A bulletin's number, the articles that it amends, the days that it says it takes effect, and the
 * pages that the file lacks.
 */
record Bulletin(
    String number,
    List<Article> articles,
    List<LocalDate> datesInForce,
    List<Integer> missingPages) {
  record BulletinIsScan() implements Refusal {}

  record NotABulletin() implements Refusal {}

  record BulletinTooLarge(int megabytes) implements Refusal {}

  record BulletinLacksPages(List<Integer> pages) implements Refusal {}

  private record Content(List<Line> lines, List<Integer> missingPages) {}

  private static final int MOST_MEGABYTES = 64;

  /** A scan may have a stamp or a page number as text, but not a paragraph. */
  private static final int FEWEST_LETTERS = 200;

  private static final Pattern ARTICLE_NUMBER = Pattern.compile("\\d+(?:\\.\\d+){2,}");

  static Bulletin read(Path file) {
    Content content = content(file);
    List<Line> lines = new ArrayList<>(content.lines());
    lines.removeIf(line -> line instanceof Line.Words && Phrase.PAGE_FURNITURE.isIn(line.text()));
    List<List<Line>> clauses = new ArrayList<>();
    String number = "";
    for (Line line : lines) {
      if (line instanceof Line.Words && Phrase.CLAUSE.isIn(line.text())) {
        clauses.add(new ArrayList<>());
      }
      if (clauses.isEmpty()) {
        number =
            Phrase.BULLETIN_NUMBER.find(line.text()).map(found -> found.group(1)).orElse(number);
      } else {
        clauses.get(clauses.size() - 1).add(line);
      }
    }
    List<Article> articles = new ArrayList<>();
    Set<LocalDate> dates = new TreeSet<>();
    for (List<Line> clause : clauses) {
      List<Article> restated = articlesIn(clause);
      articles.addAll(restated);
      String own =
          restated.isEmpty() || restated.get(0).table().isEmpty()
              ? Article.words(clause)
              : restated.get(0).clause();
      // "S.A." would end the sentence too soon.
      Phrase.IN_FORCE
          .all(own.replace("S.A.", "SA"))
          .forEach(found -> dates.addAll(datesIn(found.group(1))));
    }
    Bulletin bulletin = new Bulletin(number, articles, List.copyOf(dates), content.missingPages());
    if (articles.isEmpty()) {
      throw bulletin.lackOfPagesOr(new NotABulletin()).at(Origin.of(file.toString())).exception();
    }
    return bulletin;
  }

  /** What a bulletin seems not to say may be on a page that the file lacks. */
  Refusal lackOfPagesOr(Refusal other) {
    return missingPages.isEmpty() ? other : new BulletinLacksPages(missingPages);
  }

  static List<LocalDate> datesIn(String text) {
    List<LocalDate> dates = new ArrayList<>();
    for (MatchResult found : Phrase.DATE.all(text).toList()) {
      int month = Phrase.MONTHS.rank(found.group(2));
      int day = Integer.parseInt(found.group(1));
      if (month > 0) {
        LocalDate first = LocalDate.of(Integer.parseInt(found.group(3)), month, 1);
        if (day >= 1 && day <= first.lengthOfMonth()) {
          dates.add(first.withDayOfMonth(day));
        }
      }
    }
    return dates;
  }

  private static Content content(Path file) {
    try {
      if (Files.isDirectory(file)) {
        throw new UnreadableException(new NotABulletin());
      }
      if (Files.size(file) > MOST_MEGABYTES << 20) {
        throw new UnreadableException(new BulletinTooLarge(MOST_MEGABYTES));
      }
      byte[] bytes = Files.readAllBytes(file);
      String start =
          new String(bytes, 0, Math.min(1024, bytes.length), StandardCharsets.ISO_8859_1);
      if (start.matches("(?s)(.PNG|\u00ff\u00d8\u00ff|II\\*\\x00|MM\\x00\\*).*")) {
        throw new UnreadableException(new BulletinIsScan());
      }
      if (!start.contains("%PDF-")) {
        List<Line> lines = TextLines.of(WholeText.of(file, MOST_MEGABYTES << 20));
        return new Content(lines, MissingPages.ofText(lines));
      }
      PdfLines.Printed pdf = PdfLines.of(bytes);
      if (pdf.lines().stream().mapToInt(line -> line.text().length()).sum() < FEWEST_LETTERS) {
        throw new UnreadableException(new BulletinIsScan());
      }
      List<Line> all = Stream.concat(pdf.running().stream(), pdf.lines().stream()).toList();
      return new Content(pdf.lines(), MissingPages.ofPdf(all, pdf.pages()));
    } catch (IOException | RuntimeException e) {
      throw UnreadableException.problem(file.toString(), e).exception();
    }
  }

  /** A sentence may start a line with an article's number too, so the clause must have named it. */
  private static List<Article> articlesIn(List<Line> clause) {
    List<Article> articles = new ArrayList<>();
    String sentence = "";
    for (int at = 0; at < clause.size(); at++) {
      Line line = clause.get(at);
      Optional<MatchResult> title =
          Phrase.ARTICLE_TITLE.find(line instanceof Line.Words ? line.text() : "");
      if (title.isPresent()) {
        String number = title.get().group(2);
        sentence = articles.isEmpty() ? Article.words(clause.subList(0, at)) : sentence;
        boolean named = numbersIn(sentence).contains(number);
        if ((named || title.get().group(1) != null)
            && articles.stream().noneMatch(article -> article.number().equals(number))) {
          articles.add(new Article(number, sentence, line.place(), new ArrayList<>()));
        }
      }
      if (!articles.isEmpty()) {
        articles.get(articles.size() - 1).lines().add(line);
      }
    }
    if (articles.isEmpty()) {
      numbersIn(Article.words(clause)).stream()
          .limit(1)
          .forEach(
              number ->
                  articles.add(
                      new Article(number, Article.words(clause), clause.get(0).place(), clause)));
    }
    return articles;
  }

  private static List<String> numbersIn(String text) {
    return ARTICLE_NUMBER.matcher(text).results().map(MatchResult::group).toList();
  }
}
