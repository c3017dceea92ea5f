package co.baluarte.internal.report;

import co.baluarte.internal.method.fund.Disclosure;
import co.baluarte.internal.method.fund.SegmentFund;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.report.document.Document;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Verdict;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.record.Restatement;
import co.baluarte.internal.store.record.Signature;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a pack's first page says of its past: what was restated, and which pack it replaces. */
record PackHistory(Draft draft) {
  private static final int REASONS_ON_FIRST_PAGE = 3;

  /**
   * The draft's document with a table of the restatements of its 12 months. The latest of those
   * that bear on its fund are on the first page too.
   */
  Document withRestatements() {
    Document document = draft.document();
    Wording wording = document.wording();
    List<Restatement> year =
        draft
            .sources()
            .store()
            .read(
                Tables.RESTATEMENTS,
                Partitions.between(Disclosure.yearStart(draft.date()), draft.date()))
            .stream()
            .sorted(
                Comparator.comparing(Restatement::restatedAt)
                    .reversed()
                    .thenComparing(Restatement::date))
            .toList();
    if (year.isEmpty()) {
      return document;
    }
    Section section = new Section(wording, "restatements");
    ReportTable table = section.table("restatements");
    LocalDate windowStart = SegmentFund.windowStart(YearMonth.from(draft.date()));
    Map<String, Set<String>> byReason = new LinkedHashMap<>();
    for (Restatement row : year) {
      String what =
          wording.say("restated." + row.figures().code(), row.date(), YearMonth.from(row.date()));
      // A reason is free text, and may name another member.
      String reason = draft.audience().isHouse() ? row.reason() : wording.say("restated.withheld");
      table.row(what, LocalDate.ofInstant(row.restatedAt(), ZoneOffset.UTC), reason);
      if (!row.date().isBefore(windowStart)) {
        byReason.computeIfAbsent(reason, key -> new LinkedHashSet<>()).add(what);
      }
    }
    List<Section> sections = new ArrayList<>(document.sections());
    sections.add(
        (int) sections.stream().takeWhile(one -> !one.key().equals("findings")).count(), section);
    return document.with(
        byReason.entrySet().stream()
            .limit(REASONS_ON_FIRST_PAGE)
            .map(
                one ->
                    wording.say(
                        "history.restated",
                        one.getValue().iterator().next(),
                        one.getValue().size() - 1,
                        one.getKey()))
            .toList(),
        sections);
  }

  /**
   * The note on the pack that is being replaced.
   *
   * @param keptAs where its first file now is
   * @param before its record, if it has one
   */
  List<String> replacing(
      String keptAs, @Nullable PackRecord before, boolean edited, PackRecord now) {
    Wording wording = draft.document().wording();
    List<String> lines = new ArrayList<>();
    lines.add(
        wording.say(
            keptAs.endsWith(".csv") ? "history.replaces_disclosure" : "history.replaces", keptAs));
    if (edited) {
      lines.add(wording.say("history.edited"));
    }
    if (before != null) {
      lines.addAll(changes(before, now, wording));
    } else if (!keptAs.endsWith(".csv")) {
      lines.add(wording.say("history.unknown"));
    }
    String signers =
        draft.sources().store().read(Tables.SIGNATURES, Partitions.on(draft.date())).stream()
            .filter(one -> one.pack() == draft.kind() && draft.audience().isHouse())
            .sorted(Comparator.comparing(Signature::signedAt))
            .map(Signature::signedBy)
            .distinct()
            .collect(Collectors.joining(", "));
    if (!signers.isEmpty()) {
      lines.add(wording.say("history.signed", signers));
    }
    return lines;
  }

  private static List<String> changes(PackRecord before, PackRecord now, Wording wording) {
    List<String> lines = new ArrayList<>();
    // The card on liquidity has no segment.
    for (Segment segment : Arrays.copyOf(Segment.values(), Segment.values().length + 1)) {
      Map<String, String> then = shown(before, segment, wording);
      Map<String, String> since = shown(now, segment, wording);
      String moves =
          Stream.concat(since.keySet().stream(), then.keySet().stream())
              .distinct()
              .filter(label -> !Objects.equals(then.get(label), since.get(label)))
              .map(
                  label ->
                      wording.say(
                          "history.moved",
                          label,
                          then.getOrDefault(label, "–"),
                          since.getOrDefault(label, "–")))
              .collect(Collectors.joining(" "));
      if (!moves.isEmpty()) {
        lines.add(Verdict.title(segment, wording) + ". " + moves);
      }
    }
    if (lines.isEmpty()) {
      lines.add(
          wording.say(
              before.figures().equals(now.figures()) ? "history.same" : "history.other_figures"));
    }
    if (before.provisional() != now.provisional()) {
      lines.add(
          wording.say(now.provisional() ? "history.now_provisional" : "history.was_provisional"));
    }
    return lines;
  }

  /** A segment's verdict and main figures, by label. */
  private static Map<String, String> shown(
      PackRecord pack, @Nullable Segment segment, Wording wording) {
    Map<String, String> shown = new LinkedHashMap<>();
    for (PackRecord.Card card : pack.cards()) {
      if (card.segment() == segment) {
        shown.put(wording.say("history.verdict"), wording.say("history.quoted", card.answer()));
        card.facts().forEach(fact -> shown.put(fact.label(), fact.value()));
      }
    }
    return shown;
  }
}
