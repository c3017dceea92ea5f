package co.baluarte.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.Cover;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.testing.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PageInBrowserTest {
  /** A4 less the page's margins: 186 mm at 96 pixels to the inch. */
  private static final int PRINTED_WIDTH = 703;

  private static Browser browser;

  @BeforeAll
  static void start() {
    browser = Browser.start();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--date=2023-06-09, es, stress-2023-06-09, 9",
    "--date=2023-06-09, en, stress-2023-06-09, 9",
    "--month=2023-06, es, deltas-2023-06, 39",
    "--month=2023-06, en, deltas-2023-06, 39"
  })
  void chartsDrawWithACleanConsoleAndNothingFetched(
      String pack, String language, String name, int charts, @TempDir Path out) throws Exception {
    Cli.ok("report", "--store", Fixtures.demo(), pack, "--lang", language, "--out", out);
    Path page = out.resolve(name + "-" + language + ".html");
    browser.open(page);
    assertThat(
            browser.texts(
                """
                [...document.querySelectorAll('figure')].map(figure => [...figure.querySelectorAll('rect, .line')].some(shape => {
                  const style = getComputedStyle(shape);
                  return shape.getBoundingClientRect().width > 10 && (shape.tagName === 'rect' ? style.fill : style.stroke) === style.color;
                }))\
                """))
        .hasSize(charts)
        .containsOnly("true");
    assertThat(
            browser.evaluate(
                "document.querySelector('.cards').getBoundingClientRect().bottom < innerHeight"))
        .isEqualTo(true);
    assertThat(browser.requests()).containsExactly(page.toUri().toString());
    assertThat(browser.console()).isEmpty();
    assertThat(Files.size(page)).isLessThan(5_000_000);
    browser.emulatePrint(PRINTED_WIDTH);
    List<String> tooWide =
        browser.texts(
            "[...document.querySelectorAll('table')].filter(table => table.offsetWidth >"
                + " table.parentNode.offsetWidth + 1).map(table => table.dataset.table)");
    browser.emulateScreen();
    assertThat(tooWide).isEmpty();
  }

  @Test
  void theHeadlineIsTheTablesFigure() throws Exception {
    browser.open(Fixtures.demo().resolve("reports/stress-2023-06-09-es.html"));
    for (Segment segment : Segment.values()) {
      long stored =
          Cli.store(Fixtures.demo())
              .read(Tables.COVER, Partitions.on(LocalDate.of(2023, 6, 9)))
              .stream()
              .filter(row -> row.segment() == segment)
              .mapToLong(Cover::cover2)
              .max()
              .orElseThrow();
      String spanish = String.format(Locale.ROOT, "%,d", stored).replace(',', '.');
      assertThat(
              browser.texts(
                  "['.card[data-segment=S] [data-fact=cover2]', '[data-table=sets][data-segment=S] td:nth-child(6)'].map(selector => document.querySelector(selector).innerText)"
                      .replace("=S]", "=" + segment.code() + "]")))
          .containsExactly("$\u00a0" + spanish, spanish);
    }
  }

  @Test
  void aTableSortsByItsFiguresAndNotTheirText() throws Exception {
    browser.open(Fixtures.demo().resolve("reports/stress-2023-06-09-es.html"));
    String click =
        "(table => { table.tHead.rows[0].cells[3].click(); return"
            + " [...table.tBodies[0].rows].map(row => row.cells[3].innerText);"
            + " })(document.querySelector('[data-table=members]'))";
    assertThat(browser.texts(click).stream().map(Integer::valueOf).toList())
        .isSortedAccordingTo(Comparator.reverseOrder())
        .anyMatch(accounts -> accounts > 9)
        .anyMatch(accounts -> accounts < 9);
    assertThat(browser.texts(click).stream().map(Integer::valueOf).toList()).isSorted();
  }

  @Test
  void namesStayText(@TempDir Path out) throws Exception {
    Fixtures.page(Fixtures.small(), "2022-09-02", out);
    browser.open(out.resolve("stress-2022-09-02-en.html"));
    assertThat(browser.texts("[...document.querySelectorAll('td')].map(cell => cell.textContent)"))
        .contains(Fixtures.MARKUP, Fixtures.FORMULA, "{{title}}");
    assertThat(
            browser.texts(
                "[...document.querySelectorAll('img, script')].map(element => element.tagName)"))
        .containsExactly("SCRIPT");
    assertThat(browser.console()).isEmpty();
    assertThat(browser.requests()).hasSize(1);
  }

  @Test
  void thePagesPolicyForbidsLoadingEvenAFileBesideIt(@TempDir Path out) throws Exception {
    Fixtures.page(Fixtures.small(), "2022-09-02", out);
    Files.writeString(
        out.resolve("dot.svg"), "<svg xmlns='http://www.w3.org/2000/svg' width='1' height='1'/>");
    browser.open(out.resolve("stress-2022-09-02-en.html"));
    assertThat(
            browser.evaluate(
                "new Promise(done => Object.assign(new Image(), {onload: () => done('loaded'),"
                    + " onerror: () => done('refused'), src: 'dot.svg'}))"))
        .isEqualTo("refused");
    assertThat(browser.console()).anyMatch(line -> line.contains("Content Security Policy"));
  }
}
