package co.baluarte.internal.input.bulletin;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.input.edition.RuleTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PdfBulletinTest {
  @TempDir Path folder;

  /** Up to a row that the end of the first page cuts in two. */
  private static SmallPdf opening(SmallPdf pdf) throws IOException {
    return pdf.line("Artículo Primero. Se cambia el artículo 4.9.9.1. por este:")
        .line(
            "Artículo 4.9.9.1. Parámetros para el cálculo de la Garantía en el Segmento de Renta"
                + " Variable.")
        .line("1. Operaciones de contado.")
        .row(
            "Activo|Multiplica~dor|Escenarios|Fluctuaci~ón Total|Fluctuación para~llamados a"
                + " Garantías~Extraordinarias")
        .row("ICOLCAP|1.000.0~00|3|9%|6%")
        .row("ORDINARIA DE~BANCOLOMBIA|1|^|14,5%|^")
        .row("PREFERENCIAL DE|1|3|16~%|8%");
  }

  private Draft finished(SmallPdf pdf) throws IOException {
    pdf.line("2. Orden o prioridad de compensación.")
        .row("Crédito sobre~Garantía|PFBCO~LOMBIA|BCOLOMBIA")
        .row("COLCA~P||20%")
        .row("BCOLOMBIA|60%|")
        .line("Y su orden:")
        .row("Crédito sobre~Garantía|PFBCO~LOMBIA|BCOLOMBIA")
        .row("COLCAP||2")
        .row("BCOLOMBIA|1|")
        .page()
        .line("3. Deltas para formar un Spread.")
        .row("Grupos||Delta para formar~un Spread")
        .row("PFBCOLOM|BCOLOMBIA|100/71")
        .line("Artículo Segundo. Este cambio rige a partir del 3 de febrero de 2031.");
    return Imports.of(pdf.save(folder.resolve("b.pdf")), folder.resolve("out")).drafts().get(0);
  }

  private static SmallPdf twoPages() throws IOException {
    return opening(new SmallPdf().page()).page().row("BANCOLOMBIA||||");
  }

  @Test
  void bordersPlaceWrappedMergedAndBlankCells() throws IOException {
    Draft draft = finished(twoPages());

    assertThat(draft.unread()).isEmpty();
    assertThat(
            Imports.rows(
                draft,
                RuleTable.PARAMETERS,
                "underlying multiplier scenarios fluctuation call_fluctuation article"))
        .containsExactly(
            "ICOLCAP 1000000 3 9% 6% 4.9.9.1 no. 1, p. 1",
            "BCOLOMBIA 1 3 14.5% 6% 4.9.9.1 no. 1, p. 1",
            "PFBCOLOM 1 3 16% 8% 4.9.9.1 no. 1, p. 1");
    assertThat(
            Imports.rows(
                draft,
                RuleTable.OFFSETS,
                "priority leg_a leg_b delta_a delta_b credit formula article"))
        .containsExactly(
            "1 cash:PFBCOLOM cash:BCOLOMBIA 100 71 60% classes 4.9.9.1 offsets no. 2, p. 2; delta_a"
                + " delta_b: 4.9.9.1 offsets no. 3, p. 3",
            "2 cash:BCOLOMBIA cash:ICOLCAP 20% index 4.9.9.1 offsets no. 2, p. 2");
    Imports.importer().check(draft);
  }

  @Test
  void aSharesBlankFigureIsNotTakenFromAnother() throws IOException {
    Draft draft = finished(twoPages().row("ISA|1|3||7%"));

    assertThat(Imports.said(draft.unread()))
        .containsExactly("4.9.9.1 no. 1, p. 2: No fluctuation was found for cash ISA.");
  }

  @Test
  void aPictureAndAStruckRowAreListedWithTheirPage() throws IOException {
    Draft draft = finished(twoPages().row("ISA|1|3|9%|7%").strikeLastRow().picture());

    assertThat(Imports.said(draft.unread()))
        .containsExactly(
            "4.9.9.1 no. 1, p. 2: This text is struck out, and was read as if it were not.",
            "4.9.9.1 no. 1, p. 2: A picture is here, and may hold a table.");
  }

  @Test
  void aScanGivesNoDraftEvenWithOcrOverIt() throws IOException {
    Path bare = new SmallPdf().page().picture().save(folder.resolve("bare.pdf"));
    Path read =
        opening(new SmallPdf().page().picture().invisibly()).save(folder.resolve("ocr.pdf"));

    Imports.assertRefused(bare, folder.resolve("out"), "It is a scan");
    Imports.assertRefused(read, folder.resolve("out"), "It is a scan");
  }

  /** Each of four pages has the given number, or none for 0. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 2 3 4|4|",
        "1 0 3 4|4|",
        "0 2 3 4|4|",
        "1 2 4 5|5|lacks page 3.",
        "2 3 4 5|5|lacks page 1.",
        "1 2 3 4|5|lacks page 5.",
        "1 2 2 4|4|lacks page 3.",
        "1 4 5 7|7|lacks pages 2, 3, 6."
      })
  void aPageThatTheFootersShowToBeMissingBarsTheDraft(
      String numbers, int total, @Nullable String lack) throws IOException {
    SmallPdf pdf = new SmallPdf();
    List<String> pages = List.of(numbers.split(" ", -1));
    for (int at = 0; at < pages.size(); at++) {
      pdf.page();
      if (!pages.get(at).equals("0")) {
        pdf.numbered(Integer.parseInt(pages.get(at)), total);
      }
      if (at == 1) {
        opening(pdf);
      } else if (at == 2) {
        pdf.row("BANCOLOMBIA||||")
            .line("Artículo Segundo. Este cambio rige a partir del 3 de febrero de 2031.");
      }
    }
    Draft draft =
        Imports.of(pdf.save(folder.resolve("b.pdf")), folder.resolve("out")).drafts().get(0);

    assertThat(Imports.said(draft.unread()))
        .hasSize(lack == null ? 0 : 1)
        .allMatch(said -> lack != null && said.contains(lack));
  }

  @Test
  void aMissingPageIsNamedWhenItTookTheDateWithIt() throws IOException {
    SmallPdf pdf = opening(new SmallPdf().page().numbered(1, 3)).page().numbered(2, 3);

    Imports.assertRefused(
        pdf.save(folder.resolve("b.pdf")), folder.resolve("out"), "pages are missing: 3.");
  }

  @Test
  void aBrokenPdfIsRefusedByName() throws IOException {
    Imports.assertRefused(
        Files.writeString(folder.resolve("b.pdf"), "%PDF-1.4\nhalf"),
        folder.resolve("out"),
        "damaged");
  }
}
