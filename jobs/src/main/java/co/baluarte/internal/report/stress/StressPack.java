package co.baluarte.internal.report.stress;

import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.report.Audience;
import co.baluarte.internal.report.ClosingSections;
import co.baluarte.internal.report.DoubtsSection;
import co.baluarte.internal.report.Draft;
import co.baluarte.internal.report.Folder;
import co.baluarte.internal.report.Pack;
import co.baluarte.internal.report.PackFolder;
import co.baluarte.internal.report.Sources;
import co.baluarte.internal.report.document.Document;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Verdict;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.record.DoubtCase;
import co.baluarte.internal.store.record.Signature;
import co.baluarte.internal.store.record.Store;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A day's stress pack: the page, the workbook and the disclosure. */
public final class StressPack {

  private StressPack() {}

  /** With no date, the last that is stored. */
  public static Pack write(Store store, @Nullable LocalDate wanted, Language language, Folder out) {
    return new PackFolder(out).write(draft(store, wanted, language));
  }

  public static Draft draft(Store store, @Nullable LocalDate wanted, Language language) {
    LocalDate date = store.stressedDay(wanted);
    Sources sources = new Sources(store);
    StressDay day = new StressDay(sources, date, language);
    Wording wording = day.wording();

    ScenarioSections scenarios = new ScenarioSections(day);
    AccountSections accounts = new AccountSections(day);
    DisclosureSection disclosure = new DisclosureSection(day);
    LiquiditySection liquidity = new LiquiditySection(day);
    List<Section> sections =
        new ArrayList<>(
            List.of(
                new CoverSection(day).build(),
                new MemberSection(day).build(),
                scenarios.byMember(),
                scenarios.historical(),
                new FundSection(day).build(),
                liquidity.build(),
                new ReverseSection(day).build(),
                new WhySection(day).build(),
                accounts.lists().largePositions(),
                accounts.collateral(),
                accounts.calls(),
                new BacktestSection(day).build(),
                disclosure.section()));
    new ReconciliationSection(day)
        .build()
        .ifPresent(section -> sections.add(sections.size() - 1, section));

    // Only now is it known which runs the pack rests on.
    List<Verdict> verdicts =
        Stream.concat(
                day.segments().stream().map(segment -> new Headline(day, segment).verdict()),
                liquidity.card().stream())
            .toList();
    sections.add(1, new DoubtsSection(sources, wording).build(date).inSummary());
    sections.add(1, new CallsSection(day).build());
    ClosingSections closing = new ClosingSections(sources, wording);
    sections.addAll(closing.build("stress"));
    List<ReportTable> disclosed =
        new DisclosureFiles(
                date,
                disclosure.entries(),
                sources.verdicts().items(date),
                sources.synthetic(),
                sources.isTrial(),
                DoubtCase.open(sources.doubts()))
            .addTo(disclosure.section());
    String title = wording.say("title.stress", date);
    String subtitle = wording.say("subtitle.stress", sources.cited().get(0).runId());
    Document document =
        new Document(
            wording,
            title,
            subtitle,
            sources.banner(wording),
            verdicts,
            closing.caveats(),
            sections);
    Map<String, byte[]> files = new LinkedHashMap<>();
    for (ReportTable table : disclosed) {
      byte[] csv = DisclosureFiles.csv(table).getBytes(StandardCharsets.UTF_8);
      files.put(sources.fileName("disclosure-" + date) + "-" + table.key() + ".csv", csv);
    }
    return new Draft(
        Signature.Kind.STRESS, date, Audience.house(language), document, files, sources);
  }
}
