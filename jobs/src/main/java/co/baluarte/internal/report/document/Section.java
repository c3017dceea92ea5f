package co.baluarte.internal.report.document;

import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.report.chart.Chart;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One part of a report: notices, then charts, then tables, then a list. */
public final class Section {
  private final Wording wording;
  private final String key;
  private final Set<Notice> notices = new LinkedHashSet<>();
  private final List<Chart> charts = new ArrayList<>();
  private final List<ReportTable> tables = new ArrayList<>();
  private final List<String> items = new ArrayList<>();

  private boolean inSummary;

  public Section(Wording wording, String key) {
    this.wording = wording;
    this.key = key;
  }

  public void note(String sentence, Object... arguments) {
    add(new Notice(Notice.Level.NOTE, wording.say(sentence, arguments), ""));
  }

  public void missing(String command, String sentence, Object... arguments) {
    add(new Notice(Notice.Level.MISSING, wording.say(sentence, arguments), command));
  }

  public void warn(String command, String sentence, Object... arguments) {
    add(new Notice(Notice.Level.WARNING, wording.say(sentence, arguments), command));
  }

  public void add(Notice notice) {
    notices.add(notice);
  }

  public void add(Chart chart) {
    charts.add(chart);
  }

  public void addItems(String list) {
    items.addAll(wording.list(list));
  }

  public ReportTable table(String name) {
    return table(name, null);
  }

  public ReportTable table(String name, @Nullable Segment segment) {
    ReportTable table = new ReportTable(wording, name, segment);
    tables.add(table);
    return table;
  }

  /** Puts it before the signatures. The sections that are not there form an annex. */
  public Section inSummary() {
    inSummary = true;
    return this;
  }

  public boolean isInSummary() {
    return inSummary;
  }

  public String key() {
    return key;
  }

  public String title() {
    return wording.say("section." + key);
  }

  public List<Notice> notices() {
    return List.copyOf(notices);
  }

  public List<Chart> charts() {
    return charts;
  }

  public List<ReportTable> tables() {
    return tables;
  }

  public List<String> items() {
    return items;
  }
}
