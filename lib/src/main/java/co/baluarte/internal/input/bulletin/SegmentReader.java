package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.input.edition.RuleTable;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.GeneralTerms;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Reads a bulletin's margin and stress articles for one segment. */
final class SegmentReader {
  record PartialAmendment() implements Message {}

  record SectionWithoutTable() implements Message {}

  record SectionsMissing(int before, int after) implements Message {}

  record NameInOneTable(String name) implements Message {}

  private record Part(RuleTable kind, Section section, List<Table> tables) {}

  private final Segment segment;
  private final Shares shares;
  private final Notices notices;
  private final Sheet margin = new Sheet();
  private final Sheet stress = new Sheet();
  private final Legs legs;
  private final List<Part> parts = new ArrayList<>();

  SegmentReader(Segment segment, Shares shares, GeneralTerms terms, Notices notices) {
    this.segment = segment;
    this.shares = shares;
    this.notices = notices;
    legs = new Legs(segment, shares, margin, terms);
  }

  /**
   * The rows of each table that the articles restate, under the table's columns.
   *
   * @param marginedBefore what the edition in force margins, for a bulletin that has only stress
   */
  Map<RuleTable, List<List<String>>> read(List<Article> articles, Set<Subject> marginedBefore) {
    articles.forEach(this::divide);
    boolean mayListNewShares =
        switch (segment) {
          case DERIVATIVES -> false;
          case EQUITIES -> true;
        };
    if (mayListNewShares) {
      admitNewShares();
    }
    Map<RuleTable, List<List<String>>> tables = new EnumMap<>(RuleTable.class);
    boolean hasMargin = parts.stream().anyMatch(part -> part.kind == RuleTable.PARAMETERS);
    if (hasMargin) {
      readFigures(margin, RuleTable.PARAMETERS, subject -> true);
      Gaps.inMargin(margin, notices);
      tables.put(RuleTable.OFFSETS, readCredits());
      tables.put(RuleTable.PARAMETERS, margin.cells(RuleTable.PARAMETERS));
    }
    Set<Subject> margined = hasMargin ? margin.rows().keySet() : marginedBefore;
    Optional<Part> stressArticle =
        parts.stream().filter(part -> part.kind == RuleTable.STRESS).findFirst();
    if (stressArticle.isPresent()) {
      Source source = stressArticle.get().section.source();
      readFigures(stress, RuleTable.STRESS, margined::contains);
      Gaps.inStress(stress, margin, source, notices);
      Gaps.inProducts(stress, margined, source, notices);
      tables.put(RuleTable.STRESS, stress.cells(RuleTable.STRESS));
    }
    Suspensions suspensions = new Suspensions(segment, shares, margined::contains, notices);
    parts.forEach(part -> suspensions.read(part.section));
    if (hasMargin || !suspensions.cells().isEmpty()) {
      tables.put(RuleTable.SUSPENSIONS, suspensions.cells());
    }
    return tables;
  }

  /** How many rows its tables have, read or not. */
  int printedRows() {
    return parts.stream()
        .flatMap(part -> part.tables.stream())
        .mapToInt(table -> table.rows().size())
        .sum();
  }

  private void divide(Article article) {
    if (Phrase.PARTIAL_AMENDMENT.isIn(article.clause())) {
      notices.unread(article.source(), new PartialAmendment(), article.clause());
    }
    int number = 0;
    for (Section section : Section.of(article)) {
      if (section.number() > number + 1) {
        notices.unread(section.source(), new SectionsMissing(number, section.number()), "");
      }
      number = section.number() > 0 ? section.number() : number;
      List<Table> tables =
          SectionTables.of(section, name -> legs.leg(name, section).isPresent(), notices);
      parts.add(new Part(article.table().orElseThrow(), section, tables));
    }
  }

  /** A new share is in several tables. A name that is in just one is as likely a misspelling. */
  private void admitNewShares() {
    Map<String, Source> admitted = new LinkedHashMap<>();
    List<Set<String>> sharesByTable = new ArrayList<>();
    List<Part> listings = parts.stream().filter(part -> !part.section.isOnOffsets()).toList();
    for (Part part : listings) {
      for (Table table : part.tables) {
        for (Table.Row row : table.mended(name -> shares.find(name).isPresent())) {
          if (row.hasFigures() && !row.wrapped() && shares.admit(table.label(row))) {
            admitted.put(table.label(row), part.section.at(row.place()));
          }
        }
      }
    }
    for (Part part : listings) {
      for (Table table : part.tables) {
        sharesByTable.add(
            table.rows().stream()
                .flatMap(row -> shares.find(table.label(row)).stream())
                .collect(Collectors.toSet()));
      }
    }
    admitted.forEach(
        (ticker, source) -> {
          if (sharesByTable.stream().filter(listed -> listed.contains(ticker)).count() < 2) {
            notices.unread(source, new NameInOneTable(ticker), "");
          }
        });
  }

  private void readFigures(Sheet sheet, RuleTable kind, Predicate<Subject> isMargined) {
    FigureTables reader = new FigureTables(sheet, kind, shares, isMargined, notices);
    for (Part part : parts) {
      if (part.kind == kind && !(kind == RuleTable.PARAMETERS && part.section.isOnOffsets())) {
        part.tables.forEach(table -> reader.read(part.section, table, segment));
        expectTable(part);
      }
    }
    sheet.setTerms(notices);
  }

  private List<List<String>> readCredits() {
    List<CreditList> lists = new ArrayList<>();
    for (Part part : parts) {
      if (part.kind == RuleTable.PARAMETERS && part.section.isOnOffsets()) {
        // A section of deltas belongs to the list before it.
        if (lists.isEmpty() || Phrase.LIST_HEADING.isIn(part.section.heading())) {
          lists.add(new CreditList(lists.size() + 1, legs, notices));
        }
        CreditTables reader =
            new CreditTables(part.section, lists.get(lists.size() - 1), legs, notices);
        part.tables.forEach(reader::read);
        if (!reader.readSentences()) {
          expectTable(part);
        }
      }
    }
    return lists.stream().flatMap(list -> list.finish().stream()).toList();
  }

  private void expectTable(Part part) {
    if (part.section.number() > 0 && part.tables.isEmpty()) {
      notices.unread(part.section.source(), new SectionWithoutTable(), part.section.heading());
    }
  }
}
